import Stripe from "stripe";
import { ProcessorError } from "../errors";
import type { Decline } from "../types";
import { toDecline } from "./from-stripe";
import { setupFaultOf } from "./setup-faults";

/** These say nothing of the request itself, under whichever status they come. */
const TRY_AGAIN_CODES = ["idempotency_key_in_use", "lock_timeout", "rate_limit"];

function refusalFrom(operation: string, error: Stripe.errors.StripeError): Decline | null {
  if (error.statusCode === 402) return toDecline(error);
  if (error.statusCode !== 400 && error.statusCode !== 404) return null;
  // A refund of more than remains may come with no code.
  const isOverRefund = operation === "refund" && error.param === "amount" && !error.code;
  return { ...toDecline(error), ...(isOverRefund && { code: "amount_too_large" }), fault: "REQUEST" };
}

/** Sorts a call that went wrong: the issuer's decline, another refusal, a set-up fault, or an unknown outcome. */
export function classify(operation: string, error: unknown): ProcessorError {
  if (!(error instanceof Stripe.errors.StripeError)) return new ProcessorError(String(error));
  const isReplay = error.headers?.["idempotent-replayed"] === "true";
  const message = `${error.type} ${error.statusCode ?? "with no reply"}: ${error.message}`;
  if (error.type === "StripeRateLimitError" && !isReplay)
    return Object.assign(new ProcessorError(message), { busy: error.code === "lock_timeout" ? "object" : "account" });
  if (error.rawType === "idempotency_error" || TRY_AGAIN_CODES.includes(error.code ?? ""))
    return new ProcessorError(message, null, isReplay);
  const setupFault = setupFaultOf(operation, error);
  if (setupFault) return new ProcessorError(setupFault.cause, null, isReplay, setupFault);
  return new ProcessorError(message, refusalFrom(operation, error), isReplay);
}
