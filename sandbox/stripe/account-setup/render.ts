import type Stripe from "stripe";
import { API_VERSION } from "../core/api-version";
import type { DomainChoices, EndpointChoices, Standing } from "../core/account-setup";

/** 1 January 2026. Nothing that is set up here has a time of its own. */
const CREATED = 1_767_225_600;

export function renderAccount(id: string, standing: Standing = {}): Stripe.Account {
  const { chargesEnabled = true, cardPayments = "active", achPayments = "active", transfers = "active" } = standing;
  const { businessName = "Sandbox Health", statementDescriptor = "SANDBOX" } = standing;
  return {
    id,
    object: "account",
    business_profile: { name: businessName } as Stripe.Account.BusinessProfile,
    capabilities: {
      card_payments: cardPayments ?? undefined,
      us_bank_account_ach_payments: achPayments ?? undefined,
      transfers: transfers ?? undefined,
    },
    charges_enabled: chargesEnabled,
    country: standing.country ?? "US",
    default_currency: "usd",
    details_submitted: true,
    email: null,
    payouts_enabled: chargesEnabled,
    settings: { payments: { statement_descriptor: statementDescriptor } } as Stripe.Account.Settings,
    type: "standard",
  };
}

export function renderEndpoint(endpoint: EndpointChoices, index: number): Stripe.WebhookEndpoint {
  return {
    id: `we_sandbox${index}`,
    object: "webhook_endpoint",
    api_version: endpoint.apiVersion ?? API_VERSION,
    application: null,
    created: CREATED,
    description: null,
    enabled_events: endpoint.events ?? ["*"],
    livemode: false,
    metadata: {},
    status: endpoint.isEnabled === false ? "disabled" : "enabled",
    url: endpoint.url ?? "",
  };
}

/** The same endpoint as the v2 API shows it, which gives its address only when asked. */
export function renderDestination(
  endpoint: EndpointChoices,
  index: number,
  withUrl: boolean,
): Stripe.V2.Core.EventDestination {
  const { id, api_version, enabled_events, url } = renderEndpoint(endpoint, index);
  const { payload = "snapshot", isEnabled = true } = endpoint;
  const created = new Date(CREATED * 1000).toISOString();
  return {
    id: payload === "thin" ? `ed_test_sandbox${index}` : id,
    object: "v2.core.event_destination",
    created,
    description: "",
    enabled_events,
    event_payload: payload,
    events_from: ["self"],
    livemode: false,
    name: "Tandem",
    snapshot_api_version: payload === "thin" ? undefined : (api_version ?? undefined),
    status: isEnabled ? "enabled" : "disabled",
    type: "webhook_endpoint",
    updated: created,
    webhook_endpoint: withUrl ? { url } : {},
  };
}

export function renderDomain(name: string, domain: DomainChoices = {}): Stripe.PaymentMethodDomain {
  const wallet = (isActive = true): Stripe.PaymentMethodDomain.ApplePay =>
    isActive
      ? { status: "active" }
      : { status: "inactive", status_details: { error_message: "The domain could not be verified." } };
  return {
    id: `pmd_${Buffer.from(name).toString("hex")}`,
    object: "payment_method_domain",
    amazon_pay: wallet(),
    apple_pay: wallet(domain.applePay),
    created: CREATED,
    domain_name: name,
    enabled: domain.isEnabled ?? true,
    google_pay: wallet(domain.googlePay),
    klarna: wallet(),
    link: wallet(),
    livemode: false,
    paypal: wallet(),
  };
}
