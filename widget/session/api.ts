import { createTRPCClient, httpLink, isTRPCClientError, type TRPCClient } from "@trpc/client";
import type { ProblemCode } from "@/server/platform/problems";
import type { CheckoutRouter } from "@/server/trpc/checkout/router";
import type { PlainKey } from "../messages/translate";

export type CheckoutApi = TRPCClient<CheckoutRouter>;

/** Well above the server's own wait, so that only a dead connection reaches it. */
const TIMEOUT_MS = 40_000;

/** With `keepalive`, a call outlives the page that made it. */
export function createApi(sessionId: string, { keepalive = false } = {}): CheckoutApi {
  const link = httpLink({
    url: "/api/checkout",
    headers: { "X-Checkout-Id": sessionId },
    fetch: (url, options) => fetch(url, { ...options, keepalive, signal: AbortSignal.timeout(TIMEOUT_MS) }),
  });
  return createTRPCClient<CheckoutRouter>({ links: [link] });
}

const REFUSALS: Partial<Record<ProblemCode, PlainKey>> = {
  "method-unusable": "methodGone",
  "cardholder-needed": "cardholderNeeded",
  "bank-account-blocked": "decline_accountBlocked",
  "phone-consent-cannot-save": "phoneCannotSave",
  "not-found": "methodGone",
  "same-method-twice": "sameCardTwice",
  "wrong-state": "outOfDate",
  "processor-setup": "decline_merchantSetup",
  "feature-off": "notAllowed",
  "too-many-declines": "tooManyDeclines",
  "attempts-used-up": "noTriesLeft",
  "amount-out-of-range": "amountOutOfRange",
  "above-eligible-amount": "needsOtherCard",
  "bill-balance": "billChanged",
  "transaction-conflict": "alreadyUnderWay",
  "session-finished": "alreadyUnderWay",
};

export function refusalMessage(refusal: ProblemCode): PlainKey {
  return REFUSALS[refusal] ?? "refused";
}

export function errorMessage(error: unknown): PlainKey {
  if (!isTRPCClientError<CheckoutRouter>(error)) return "serverError";
  if (!error.data) return "connectionLost";
  return error.data.httpStatus >= 500 ? "serverError" : "refused";
}
