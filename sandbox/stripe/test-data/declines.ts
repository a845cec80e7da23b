import type { ErrorBody } from "../errors";

type Decline = Omit<ErrorBody, "payment_intent" | "payment_method" | "setup_intent"> & { code: string };

const DECLINED = "Your card was declined.";
/** What Stripe advises, with the card network's code for the same advice. */
const ADVICE = { confirm_card_data: "01", try_again_later: "02", do_not_try_again: "03" };

function byIssuer(declineCode: string, networkCode: string, advice: keyof typeof ADVICE, message = DECLINED): Decline {
  return {
    type: "card_error",
    code: "card_declined",
    decline_code: declineCode,
    network_decline_code: networkCode,
    advice_code: advice,
    network_advice_code: ADVICE[advice],
    message,
  };
}

/** A decline whose reason is the error's `code` too. */
function named(code: string, networkCode: string, advice: keyof typeof ADVICE, message: string): Decline {
  return { ...byIssuer(code, networkCode, advice, message), code };
}

function byBank(code: string, returnCode: string, message: string): Decline {
  return { type: "card_error", code, network_decline_code: returnCode, message };
}

function unverified(code: string, message: string): Decline {
  return { type: "invalid_request_error", code, message };
}

const NOT_AUTHENTICATED = "We are unable to authenticate your payment method. Choose a different one and try again.";

/** Each way in which an attempt can fail, as the error that reports it. */
export const DECLINES = {
  generic_decline: byIssuer("generic_decline", "05", "try_again_later"),
  insufficient_funds: byIssuer("insufficient_funds", "51", "try_again_later", "Your card has insufficient funds."),
  lost_card: byIssuer("lost_card", "41", "do_not_try_again"),
  stolen_card: byIssuer("stolen_card", "43", "do_not_try_again"),
  pickup_card: byIssuer("pickup_card", "04", "do_not_try_again"),
  revocation_of_authorization: byIssuer("revocation_of_authorization", "R1", "do_not_try_again"),
  transaction_not_allowed: byIssuer("transaction_not_allowed", "57", "do_not_try_again"),
  do_not_honor: byIssuer("do_not_honor", "05", "do_not_try_again"),
  card_velocity_exceeded: byIssuer(
    "card_velocity_exceeded",
    "61",
    "try_again_later",
    "Your card was declined for making repeated attempts too frequently or exceeding its amount limit.",
  ),
  expired_card: { ...named("expired_card", "54", "confirm_card_data", "Your card has expired."), param: "exp_month" },
  incorrect_cvc: {
    ...named("incorrect_cvc", "N7", "confirm_card_data", "Your card's security code is incorrect."),
    param: "cvc",
  },
  processing_error: named(
    "processing_error",
    "96",
    "try_again_later",
    "An error occurred while processing your card. Try again in a little bit.",
  ),
  authentication_required: named(
    "authentication_required",
    "1A",
    "confirm_card_data",
    "Your card was declined. This transaction requires authentication.",
  ),
  // Since 2026, Stripe may report these in place of the codes that only cards have.
  expired_payment_method: named(
    "expired_payment_method",
    "54",
    "confirm_card_data",
    "Your payment method has expired.",
  ),
  incorrect_postal_code: named("incorrect_postal_code", "05", "confirm_card_data", "Your postal code is incorrect."),
  authentication_failure: { type: "card_error", code: "authentication_failure", message: NOT_AUTHENTICATED },
  payment_method_restricted: named(
    "payment_method_restricted",
    "43",
    "do_not_try_again",
    "The issuer has restricted this payment method.",
  ),
  blocked: { type: "card_error", code: "card_declined", decline_code: "fraudulent", message: DECLINED },

  payment_challenge_failed: unverified("payment_intent_authentication_failure", NOT_AUTHENTICATED),
  setup_challenge_failed: unverified("setup_intent_authentication_failure", NOT_AUTHENTICATED),

  account_closed: byBank("account_closed", "R02", "The customer's bank account has been closed."),
  no_account: byBank("no_account", "R03", "The customer's bank account could not be located."),
  bank_insufficient_funds: byBank(
    "insufficient_funds",
    "R01",
    "The customer's account has insufficient funds to cover this payment.",
  ),
  debit_not_authorized: byBank(
    "debit_not_authorized",
    "R10",
    "The customer has notified their bank that this payment was unauthorized.",
  ),
  bank_account_blocked: {
    type: "card_error",
    code: "bank_account_unusable",
    message: "This bank account is blocked after a returned debit, and cannot be debited.",
  },

  microdeposits_failed: unverified("payment_method_microdeposit_failed", "The bank refused the micro-deposits."),
  microdeposits_exceeded: unverified(
    "payment_method_microdeposit_verification_attempts_exceeded",
    "You have exceeded the number of allowed verification attempts.",
  ),
  microdeposits_timed_out: unverified(
    "payment_method_microdeposit_verification_timeout",
    "The bank account was not verified within 10 days.",
  ),
} satisfies Record<string, Decline>;

export type DeclineName = keyof typeof DECLINES;

export function declineOf(name: DeclineName): Decline {
  return DECLINES[name];
}
