import type { PlainKey } from "./translate";

/** The processor's codes behind each reason. Lost, stolen and fraud codes are left out: whoever holds the card is not told. */
const CODES: [PlainKey, string][] = [
  ["decline_funds", "insufficient_funds"],
  ["decline_expired", "expired_card"],
  ["decline_securityCode", "incorrect_cvc invalid_cvc"],
  ["decline_number", "incorrect_number invalid_number"],
  ["decline_expiry", "invalid_expiry_month invalid_expiry_year"],
  ["decline_zip", "incorrect_zip incorrect_address"],
  ["decline_limit", "card_velocity_exceeded withdrawal_count_limit_exceeded"],
  ["decline_unsupported", "card_not_supported currency_not_supported transaction_not_allowed"],
  ["decline_temporary", "processing_error issuer_not_available try_again_later reenter_transaction"],
  ["decline_unverified", "payment_intent_authentication_failure setup_intent_authentication_failure"],
  ["decline_linkEnded", "link_ended"],
  ["decline_needsCardholder", "authentication_required"],
  ["decline_accountClosed", "account_closed no_account"],
];

export interface Decline {
  code?: string | null;
  declineCode?: string | null;
}

export function declineMessage({ code, declineCode }: Decline, type: "CARD" | "BANK_ACCOUNT"): PlainKey {
  const reasonFor = (given?: string | null): PlainKey | undefined =>
    CODES.find(([, codes]) => codes.split(" ").includes(given ?? ""))?.[0];
  return reasonFor(declineCode) ?? reasonFor(code) ?? (type === "CARD" ? "decline_generic" : "decline_debitRefused");
}
