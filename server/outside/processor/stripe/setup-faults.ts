import type Stripe from "stripe";
import type { SetupFault } from "../errors";
import { toDecline } from "./from-stripe";

/** Tells a fault of the account, its keys or Tandem's request from a refusal that concerns one card, charge or refund. */

type Refused = Pick<Stripe.errors.StripeError, "statusCode" | "code" | "param" | "message" | "requestId">;

const ADVICE = {
  key_rejected: [
    "Stripe does not accept the secret key.",
    "Set STRIPE_SECRET_KEY to a current key from Stripe's dashboard, and restart the app and the worker.",
  ],
  key_not_permitted: [
    "The secret key lacks a permission that Tandem needs.",
    "In Stripe's dashboard, give the restricted key that permission, and check any limit on its IP addresses.",
  ],
  wrong_mode: [
    "Stripe has the object in its other mode: test and live are mixed.",
    "Take STRIPE_SECRET_KEY and STRIPE_PUBLISHABLE_KEY from one mode, and give each mode a database of its own.",
  ],
  connected_account: [
    "The merchant's connected account cannot be paid through Stripe.",
    "Check its id in the merchant's settings. In Stripe's dashboard, complete what it requires until card payments and transfers are active.",
  ],
  account_restricted: [
    "The Stripe account is restricted or not activated.",
    "Open Stripe's dashboard and complete what it asks for under the account's status.",
  ],
  method_not_activated: [
    "A kind of payment method is not activated on the Stripe account.",
    "Turn on cards and ACH Direct Debit in Stripe's payment method settings, or stop offering the one that is off.",
  ],
  feature_not_enabled: [
    "Tandem asked for a feature that the Stripe account does not have.",
    "Ask Stripe to enable it, or turn off STRIPE_PARTIAL_AUTHORIZATION, STRIPE_PHONE_ORDERS or STRIPE_TEL_DEBITS.",
  ],
  balance_too_low: [
    "The balance at Stripe is too low to pay a refund.",
    "Add funds to the balance in Stripe's dashboard, then make the refund again.",
  ],
  request_refused: [
    "Stripe refuses a request of Tandem's.",
    "Find the request in Stripe's request log, which says why. Check STRIPE_API_URL if it is not there.",
  ],
} satisfies Record<string, [cause: string, remedy: string]>;

type Kind = keyof typeof ADVICE;
type Signs = Partial<Record<"code" | "param" | "message", RegExp>>;

/** The first that fits counts. Several of these refusals come with no code, and so are known by their words. */
const SIGNS: [Kind, Signs][] = [
  ["wrong_mode", { code: /^livemode_mismatch$/ }],
  ["balance_too_low", { code: /^balance_insufficient$/ }],
  [
    "connected_account",
    {
      code: /^(account_invalid|insufficient_capabilities_for_transfer|transfers_not_allowed)$/,
      param: /^(transfer_data|on_behalf_of|reverse_transfer|application_fee)/,
      message: /(connect|connected|destination) account/i,
    },
  ],
  [
    "method_not_activated",
    { code: /^payment_method_unactivated$/, param: /payment_method_types/, message: /payment method type.*activated/i },
  ],
  [
    "account_restricted",
    {
      code: /^(testmode_charges_only|capability_not_active)$/,
      message: /cannot currently make|your account (is|has been) (restricted|disabled|suspended)/i,
    },
  ],
  ["feature_not_enabled", { param: /^(payment_method_options|mandate_data\[customer_acceptance\]\[type\])/ }],
];

const IN_OTHER_MODE = /^No such \w+: '\w+'; a similar object exists in (test|live) mode/;

const OBJECT_CODES = [
  /^(resource_missing|account_closed|no_account|debit_not_authorized|insufficient_funds|postal_code_invalid)$/,
  /^(amount|bank_account|capture|card|charge|customer|expired|incorrect|invalid|payment_method|refund|token)_/,
  /_(unexpected_state|invalid_state|mandate_invalid)$/,
];

const ABOUT_ONE_OBJECT: Signs = {
  param: /^(amount|amount_to_capture|customer|mandate|payment_method)$/,
  message: /PaymentMethod|payment method you/,
};

/** Stripe refuses these with no code when a dispute or review has closed, or its evidence is over a limit. */
const ANSWERING = ["upload_evidence", "submit_evidence", "accept_dispute", "approve_review"];

function shows(error: Refused, signs: Signs): boolean {
  return (["code", "param", "message"] as const).some((field) => signs[field]?.test(error[field] ?? ""));
}

function kindOf(operation: string, error: Refused): Kind | null {
  if (error.statusCode === 401) return "key_rejected";
  if (error.statusCode === 403) return error.code === "account_invalid" ? "connected_account" : "key_not_permitted";
  if (error.statusCode !== 400 && error.statusCode !== 404) return null;
  if (IN_OTHER_MODE.test(toDecline(error).message)) return "wrong_mode";
  const hasObjectCode = OBJECT_CODES.some((pattern) => pattern.test(error.code ?? ""));
  // The message for an unknown token suggests looking in a connected account, so a code outweighs the words.
  const evidence = hasObjectCode ? { ...error, message: "" } : error;
  const known = SIGNS.find(([, signs]) => shows(evidence, signs));
  if (known) return known[0];
  // A call about a method carries what a shopper typed, which must not be able to raise an alarm.
  const isAboutInput = operation.endsWith("_method") || ANSWERING.includes(operation);
  return hasObjectCode || isAboutInput || shows(error, ABOUT_ONE_OBJECT) ? null : "request_refused";
}

/** Stripe's message can quote a key or a patient's data, so only its identifiers are passed on. */
export function setupFaultOf(operation: string, error: Refused): SetupFault | null {
  const kind = kindOf(operation, error);
  if (!kind) return null;
  const [cause, remedy] = ADVICE[kind];
  const permission = /\brak_[a-z_]+/.exec(error.message)?.[0];
  const facts = [`HTTP ${error.statusCode}`, error.code, error.param, permission, error.requestId].filter(Boolean);
  const isPerCall = kind === "key_not_permitted" || kind === "request_refused";
  return {
    code: isPerCall ? `${kind}:${operation}` : kind,
    cause: `${cause} The last call refused was “${operation.replaceAll("_", " ")}” (${facts.join(", ")}).`,
    remedy: /balance|payout/.test(operation) ? `${remedy} Until then, fees and payouts are not read.` : remedy,
    concernsMerchant: kind === "connected_account",
    deniesAccess: error.statusCode === 401 || error.statusCode === 403,
  };
}
