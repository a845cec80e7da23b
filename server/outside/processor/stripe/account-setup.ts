import Stripe from "stripe";
import type { CapabilityStatus, EventEndpoint, ProcessorAccount, WalletDomain } from "../account-setup";
import { OPTIONAL_EVENT_TYPES, PAYOUT_EVENT_TYPES, STRIPE_EVENT_TYPES } from "./events";

const CAPABILITY_STATUS: Record<string, CapabilityStatus> = { active: "ACTIVE", pending: "PENDING" };

const toStatus = (status: string | undefined): CapabilityStatus =>
  status === undefined ? "UNKNOWN" : (CAPABILITY_STATUS[status] ?? "INACTIVE");

export function toAccount(account: Stripe.Account): ProcessorAccount {
  const { id, country, charges_enabled, capabilities, business_profile, settings } = account;
  return {
    id,
    name: business_profile?.name || null,
    statementName: settings?.payments.statement_descriptor || null,
    country: country ?? null,
    canCharge: charges_enabled,
    cards: toStatus(capabilities?.card_payments),
    debits: toStatus(capabilities?.us_bank_account_ach_payments),
    transfers: toStatus(capabilities?.transfers),
  };
}

/** Versions such as 2026-12-16.endive are compatible within their name. Older ones are a date alone. */
const majorOf = (version: string): string | undefined => version.split(".")[1];

export function toEndpoint({ url, status, enabled_events, api_version }: Stripe.WebhookEndpoint): EventEndpoint {
  const wanted = Stripe.API_VERSION;
  const optional: string[] = [...OPTIONAL_EVENT_TYPES, ...PAYOUT_EVENT_TYPES];
  const missing = [...STRIPE_EVENT_TYPES, ...PAYOUT_EVENT_TYPES].filter(
    (type) => !enabled_events.includes(type) && !enabled_events.includes("*"),
  );
  return {
    url,
    isEnabled: status === "enabled",
    isThin: false,
    missingEvents: missing.filter((type) => !optional.includes(type)),
    missingOptionalEvents: missing.filter((type) => optional.includes(type)),
    otherVersion: api_version && majorOf(api_version) !== majorOf(wanted) ? { sent: api_version, wanted } : null,
  };
}

export function toThinEndpoint({ webhook_endpoint, status }: Stripe.V2.Core.EventDestination): EventEndpoint {
  return {
    url: webhook_endpoint?.url ?? "",
    isEnabled: status === "enabled",
    isThin: true,
    missingEvents: STRIPE_EVENT_TYPES,
    missingOptionalEvents: [],
    otherVersion: null,
  };
}

export function toDomain({ enabled, apple_pay, google_pay }: Stripe.PaymentMethodDomain): WalletDomain {
  return { isEnabled: enabled, applePay: apple_pay.status === "active", googlePay: google_pay.status === "active" };
}
