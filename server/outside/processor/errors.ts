import type { Decline } from "./types";

/** A call that gave no result. With a `refusal` it did nothing and never will; without one, its outcome is unknown. */
export class ProcessorError extends Error {
  override readonly name = "ProcessorError";
  /** Set for a 429, which says that this send did nothing: the account is over its limit, or the object is locked. */
  busy?: "account" | "object";

  constructor(
    message: string,
    readonly refusal: Decline | null = null,
    /** The error is stored under the call's idempotency key, so no resend will ever run. */
    readonly isReplay = false,
  ) {
    super(message);
  }

  /** Next.js gives each bundle its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "ProcessorError";
  }
}

export function refusalOf(error: unknown): Decline | null {
  return error instanceof ProcessorError ? error.refusal : null;
}

/** A failure in the processor's shape, for the cases that Tandem decides itself. */
export function plainDecline(code: string, message: string): Decline {
  return { code, message, declineCode: null, networkAdviceCode: null, networkDeclineCode: null };
}
