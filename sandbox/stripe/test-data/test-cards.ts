import type { DeclineName } from "./declines";

/** How a card's issuer treats it. A card without a behavior is always approved. */
export interface CardBehavior {
  /** Declines payments, and also refuses to be saved unless `canBeSaved`. */
  decline?: DeclineName;
  canBeSaved?: true;
  /** When it asks for 3-D Secure. Only `always` includes phone orders. */
  challenge?: "always" | "online" | "until_set_up";
  /** Approves 70% of a payment, or no more than its eligible healthcare amount. */
  limit?: "partial" | "healthcare";
  dispute?: "fraudulent" | "product_not_received" | "inquiry";
  /** Draws an early fraud warning, or is placed in review. */
  fraud?: "warning" | "review";
  refund?: "pending" | "fails";
}

export interface TestCard {
  number: string;
  /** Each is an id after `pm_card_`, and a token after `tok_`. */
  names: string[];
  funding?: "debit" | "prepaid";
  behavior?: CardBehavior;
}

function card(number: string, names: string, behavior?: CardBehavior): TestCard {
  return { number, names: names.split(" "), funding: names.includes("debit") ? "debit" : undefined, behavior };
}

export const TEST_CARDS: TestCard[] = [
  card("4242424242424242", "visa"),
  card("4000056655665556", "visa_debit"),
  card("5555555555554444", "mastercard"),
  card("5200828282828210", "mastercard_debit"),
  { number: "5105105105105100", names: ["mastercard_prepaid"], funding: "prepaid" },
  card("378282246310005", "amex"),
  card("6011111111111117", "discover"),
  card("3056930009020004", "diners"),
  card("3566002020360505", "jcb"),
  card("6200000000000005", "unionpay"),
  card("4000051230000072", "debit_visaFsaProductCode debit_visaHsaProductCode", { limit: "healthcare" }),
  card("5200828282828897", "mastercard_debit_mastercardFsaProductCode", { limit: "healthcare" }),
  card("4000058400000071", "debit_partialAuthorization", { limit: "partial" }),
  card("4000000000000002", "visa_chargeDeclined chargeDeclined", { decline: "generic_decline" }),
  card("4000000000009995", "visa_chargeDeclinedInsufficientFunds chargeDeclinedInsufficientFunds", {
    decline: "insufficient_funds",
  }),
  card("4000000000009987", "visa_chargeDeclinedLostCard chargeDeclinedLostCard", { decline: "lost_card" }),
  card("4000000000009979", "visa_chargeDeclinedStolenCard chargeDeclinedStolenCard", { decline: "stolen_card" }),
  card("4000000000006975", "visa_chargeDeclinedVelocityLimitExceeded", { decline: "card_velocity_exceeded" }),
  card("4000000000000069", "chargeDeclinedExpiredCard", { decline: "expired_card" }),
  card("4000000000000127", "chargeDeclinedIncorrectCvc", { decline: "incorrect_cvc" }),
  card("4000000000000119", "chargeDeclinedProcessingError", { decline: "processing_error" }),
  card("4000000000000341", "chargeCustomerFail", { decline: "generic_decline", canBeSaved: true }),
  card("4100000000000019", "radarBlock", { decline: "blocked", canBeSaved: true }),
  card("4000000000003220", "threeDSecure2Required", { challenge: "online" }),
  card("4000008400001629", "threeDSecureRequiredChargeDeclined", {
    challenge: "online",
    decline: "generic_decline",
    canBeSaved: true,
  }),
  card("4000002760003184", "authenticationRequired", { challenge: "always" }),
  card("4000002500003155", "authenticationRequiredOnSetup", { challenge: "until_set_up" }),
  card("4000000000000259", "createDispute", { dispute: "fraudulent" }),
  card("4000000000002685", "createDisputeProductNotReceived", { dispute: "product_not_received" }),
  card("4000000000001976", "createDisputeInquiry", { dispute: "inquiry" }),
  card("4000000000005423", "createIssuerFraudRecord", { fraud: "warning" }),
  card("4000000000009235", "riskLevelElevated", { fraud: "review" }),
  card("4000000000007726", "pendingRefund", { refund: "pending" }),
  card("4000000000005126", "refundFail", { refund: "fails" }),
];
