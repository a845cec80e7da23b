import type { PlainKey } from "./translate";

/** The processor's codes behind each reason. Lost, stolen and fraud codes are left out: whoever holds the card is not told. */
const CODES: [PlainKey, string][] = [
  ["decline_funds", "insufficient_funds"],
  ["decline_expired", "expired_card expired_payment_method"],
  ["decline_securityCode", "incorrect_cvc invalid_cvc"],
  ["decline_number", "incorrect_number invalid_number"],
  ["decline_expiry", "invalid_expiry_month invalid_expiry_year"],
  ["decline_zip", "incorrect_zip incorrect_postal_code postal_code_invalid"],
  ["decline_address", "incorrect_address"],
  [
    "decline_limit",
    "card_velocity_exceeded withdrawal_count_limit_exceeded charge_exceeds_source_limit charge_exceeds_transaction_limit",
  ],
  ["decline_tooOften", "card_decline_rate_limit_exceeded payment_intent_rate_limit_exceeded"],
  ["decline_unsupported", "card_not_supported currency_not_supported transaction_not_allowed invalid_card_type"],
  [
    "decline_temporary",
    "processing_error issuer_not_available try_again_later reenter_transaction payment_method_not_available payment_method_provider_timeout",
  ],
  [
    "decline_unverified",
    "authentication_failure payment_intent_authentication_failure setup_intent_authentication_failure three_d_secure_authentication_upstream_error",
  ],
  ["decline_cannotVerify", "three_d_secure_authentication_not_supported"],
  ["decline_restricted", "payment_method_restricted"],
  ["decline_linkEnded", "link_ended"],
  ["decline_needsCardholder", "authentication_required"],
  ["decline_accountClosed", "account_closed no_account"],
  ["decline_accountBlocked", "bank_account_unusable bank_account_restricted payment_method_bank_account_blocked"],
];

export interface Decline {
  code?: string | null;
  declineCode?: string | null;
  fault?: keyof typeof FAULT_REASONS;
}

/** Where no bank declined, none is blamed. */
const FAULT_REASONS = {
  SETUP: "decline_merchantSetup",
  OUTAGE: "decline_outage",
  REQUEST: "decline_unusable",
} satisfies Record<string, PlainKey>;

export function declineMessage({ code, declineCode, fault }: Decline, type: "CARD" | "BANK_ACCOUNT"): PlainKey {
  const reasonFor = (given?: string | null): PlainKey | undefined =>
    CODES.find(([, codes]) => codes.split(" ").includes(given ?? ""))?.[0];
  if (fault) return (fault === "REQUEST" && reasonFor(code)) || FAULT_REASONS[fault];
  return reasonFor(declineCode) ?? reasonFor(code) ?? (type === "CARD" ? "decline_generic" : "decline_debitRefused");
}
