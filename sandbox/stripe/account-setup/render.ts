import type Stripe from "stripe";
import type { Standing } from "./setup";

export function renderAccount(id: string, standing: Standing = {}): Stripe.Account {
  const { chargesEnabled = true, cardPayments = "active", achPayments = "active", transfers = "active" } = standing;
  return {
    id,
    object: "account",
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
    type: "standard",
  };
}
