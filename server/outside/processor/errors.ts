import type { Decline } from "./types";

/** The processor refuses calls for a reason that only the operator can mend. It holds no secret. */
export interface SetupFault {
  code: string;
  cause: string;
  remedy: string;
  /** It lies in one merchant's connected account, and not in the whole install. */
  concernsMerchant: boolean;
  /** The call was turned away at the door, where nothing is known of its idempotency key. */
  deniesAccess: boolean;
}

/**
 * A call that gave no result. With a `refusal` it did nothing and never will. With a `setupFault` this send did nothing,
 * but an earlier one may have, and a later one may work. With neither, its outcome is unknown.
 */
export class ProcessorError extends Error {
  override readonly name = "ProcessorError";
  /** Set for a 429, which says that this send did nothing: the account is over its limit, or the object is locked. */
  busy?: "account" | "object";

  constructor(
    message: string,
    readonly refusal: Decline | null = null,
    /** The error is stored under the call's idempotency key, so no resend will ever run. */
    readonly isReplay = false,
    readonly setupFault: SetupFault | null = null,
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

/** The processor does not know an id that the call named. */
export function isMissing(error: unknown): boolean {
  return refusalOf(error)?.code === "resource_missing";
}

export function setupFaultIn(error: unknown): SetupFault | null {
  return error instanceof ProcessorError ? error.setupFault : null;
}

/** A failure in the processor's shape, for the cases that Tandem decides itself. */
export function plainDecline(code: string, message: string): Decline {
  return { code, message, declineCode: null, networkAdviceCode: null, networkDeclineCode: null };
}

/** What everyone but an admin is told of a set-up fault. */
export const SETUP_ERROR: Decline = {
  ...plainDecline(
    "processor_setup_error",
    "The processor refused this because of how the merchant's account is set up. The payment method is not at fault.",
  ),
  fault: "SETUP",
};

/** The processor lost or dropped the call, so no issuer has judged it. */
export function outageError(message: string): Decline {
  return { ...plainDecline("processing_error", message), fault: "OUTAGE" };
}
