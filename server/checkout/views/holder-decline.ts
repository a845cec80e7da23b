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

export function holderDecline(decline: Decline): Decline {
  return HIDDEN_CODES.has(decline.declineCode ?? decline.code) ? GENERAL_DECLINE : decline;
}
