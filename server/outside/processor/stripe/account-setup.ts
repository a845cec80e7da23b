import type Stripe from "stripe";
import type { AccountSetupReads, CapabilityStatus, ProcessorAccount } from "../account-setup";
import type { Connection } from "./connection";

const CAPABILITY_STATUS: Record<string, CapabilityStatus> = { active: "ACTIVE", pending: "PENDING" };

const toStatus = (status: string | undefined): CapabilityStatus =>
  status === undefined ? "UNKNOWN" : (CAPABILITY_STATUS[status] ?? "INACTIVE");

function toAccount({ id, country, charges_enabled, capabilities }: Stripe.Account): ProcessorAccount {
  return {
    id,
    country: country ?? null,
    canCharge: charges_enabled,
    cards: toStatus(capabilities?.card_payments),
    debits: toStatus(capabilities?.us_bank_account_ach_payments),
    transfers: toStatus(capabilities?.transfers),
  };
}

export function accountSetupReads({ stripe, call }: Connection): AccountSetupReads {
  return {
    readAccount: async () => toAccount(await call("read_account", () => stripe.accounts.retrieveCurrent())),
  };
}
