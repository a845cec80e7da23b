import { plainDecline } from "@/server/outside/processor/errors";
import type { Decline } from "@/server/outside/processor/types";

/** Whoever holds a card that was reported lost, stolen or fraudulent must not learn that the bank knows. */
const HIDDEN_CODES = new Set([
  "fraudulent",
  "lost_card",
  "merchant_blacklist",
  "pickup_card",
  "restricted_card",
  "security_violation",
  "stolen_card",
  // Rewritten too, so that its network codes cannot tell it from the others.
  "generic_decline",
]);

const GENERAL_DECLINE: Decline = {
  code: "card_declined",
  message: "Your card was declined.",
  declineCode: "generic_decline",
  networkAdviceCode: null,
  networkDeclineCode: null,
};

/** This code has harmless causes too, but its network codes would say which were a loss or a theft. */
const RESTRICTED = plainDecline("payment_method_restricted", "This payment method cannot be used.");

export function holderDecline(decline: Decline): Decline {
  const { code, declineCode, fault } = decline;
  if (HIDDEN_CODES.has(declineCode ?? code)) return GENERAL_DECLINE;
  return [code, declineCode].includes(RESTRICTED.code) ? { ...RESTRICTED, ...(fault && { fault }) } : decline;
}
