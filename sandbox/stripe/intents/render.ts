import type Stripe from "stripe";
import type { Account } from "../core/account";
import type { IntentRecord } from "../core/records";
import type { ErrorBody } from "../errors";
import { declineOf } from "../test-data/declines";
import { renderMethod } from "../methods/render";
import { clientSecretOf } from "./client-secret";

type NextAction = Pick<
  Stripe.SetupIntent.NextAction,
  "type" | "redirect_to_url" | "use_stripe_sdk" | "verify_with_microdeposits"
>;
type SharedFields = Pick<
  Stripe.PaymentIntent,
  "id" | "client_secret" | "created" | "description" | "livemode" | "metadata" | "payment_method_types"
> & {
  allowed_payment_method_types: ("card" | "us_bank_account")[] | null;
  application: null;
  automatic_payment_methods: { enabled: true; allow_redirects: "always" | "never" } | null;
  customer: string | null;
  customer_account: null;
  excluded_payment_method_types: null;
  next_action: NextAction | null;
  on_behalf_of: string | null;
  payment_method: string | null;
  payment_method_configuration_details: null;
};

export function renderSharedFields(account: Account, intent: IntentRecord): SharedFields {
  return {
    id: intent.id,
    allowed_payment_method_types: intent.allowedTypes ?? null,
    application: null,
    automatic_payment_methods: intent.allowedTypes
      ? null
      : { enabled: true, allow_redirects: intent.allowRedirects ?? "always" },
    client_secret: clientSecretOf(intent),
    created: intent.created,
    customer: intent.customer ?? null,
    customer_account: null,
    description: intent.description ?? null,
    excluded_payment_method_types: null,
    livemode: false,
    metadata: intent.metadata ?? {},
    next_action: renderNextAction(account, intent),
    on_behalf_of: intent.onBehalfOf ?? null,
    payment_method: intent.method ?? null,
    payment_method_configuration_details: null,
    payment_method_types: intent.allowedTypes ?? ["card", "us_bank_account"],
  };
}

export function renderLastError(account: Account, { error }: IntentRecord): ErrorBody | null {
  if (!error) return null;
  const method = renderMethod(account.methods.get(error.method));
  return { ...declineOf(error.decline), charge: error.charge, payment_method: method };
}

function renderNextAction(account: Account, intent: IntentRecord): NextAction | null {
  const { action } = intent;
  if (!action) return null;
  const page = `${intent.id}?client_secret=${clientSecretOf(intent)}`;
  if (action.type === "microdeposits") {
    return {
      type: "verify_with_microdeposits",
      verify_with_microdeposits: {
        arrival_date: action.arrival,
        hosted_verification_url: `${account.url}/microdeposits/${page}`,
        microdeposit_type: "descriptor_code",
      },
    };
  }
  const url = `${account.url}/challenges/${page}`;
  return action.returnUrl
    ? { type: "redirect_to_url", redirect_to_url: { url, return_url: action.returnUrl } }
    : { type: "use_stripe_sdk", use_stripe_sdk: { type: "three_d_secure_redirect", stripe_js: url } };
}
