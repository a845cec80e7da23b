import type { Context } from "@/server/platform/context";
import { Problem, unavailable } from "@/server/platform/problems";
import { reportSetupFault } from "@/server/platform/setup-faults";
import { ProcessorError, setupFaultIn } from "./errors";
import type { Decline } from "./types";

const RETRY_DELAYS_MS = [100, 400];
const NOT_ANSWERING = "The payment processor is not answering. No money has moved; try again shortly.";

export function requireProcessor(ctx: Context): void {
  if (!ctx.processor.isReachable()) throw unavailable(NOT_ANSWERING);
}

/**
 * For calls that move no money and are safe to repeat. A request is waiting, so it retries briefly and then throws a
 * `Problem`.
 */
export async function callWithRetries<T>(
  ctx: Context,
  call: () => Promise<T>,
  ifRefused: (refusal: Decline) => Problem = ({ message }) => new Problem("declined", message),
): Promise<T> {
  for (let tries = 0; ; tries++) {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof ProcessorError)) throw error;
      if (error.setupFault) throw new Problem("processor-setup");
      if (error.refusal) throw ifRefused(error.refusal);
      ctx.log.warn({ err: error }, "A processor call gave no outcome");
      // After 429s, the pacer has already resent the call for as long as anyone would wait.
      const delayMs = error.busy ? undefined : RETRY_DELAYS_MS[tries];
      if (delayMs === undefined || !ctx.processor.isReachable()) throw unavailable(NOT_ANSWERING);
      await ctx.clock.sleep(delayMs);
    }
  }
}

/** For a call that can involve the merchant's connected account. Any other set-up fault is reported as it is met. */
export async function forMerchant<T>(ctx: Context, merchantId: string, call: Promise<T>): Promise<T> {
  try {
    return await call;
  } catch (error) {
    const fault = setupFaultIn(error);
    if (fault?.concernsMerchant) await reportSetupFault(ctx, { ...fault, service: "PROCESSOR", merchantId });
    throw error;
  }
}

/** Null if the call gave no outcome, which is logged with the ids in `about`. */
export async function nullIfUnknown<T>(ctx: Context, about: object, call: Promise<T>): Promise<T | null> {
  try {
    return await call;
  } catch (error) {
    if (!(error instanceof ProcessorError)) throw error;
    ctx.log.warn({ err: error, ...about }, "A processor call gave no outcome");
    return null;
  }
}

/**
 * Whether a call that moves money may have been sent before.
 * - `send`: this process has just stored the intent, so it has not.
 * - `resend`: it may have, so the processor's records are read first.
 * - `force`: a resend that an admin asks for, after the engine has stopped retrying.
 * - `read-only`: only read the processor's records.
 */
export type SendMode = "send" | "resend" | "force" | "read-only";
