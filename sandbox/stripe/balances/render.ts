import type Stripe from "stripe";
import type { Account } from "../core/account";
import { netOf } from "../core/balances";
import { type Owner, PLATFORM, type TransactionRecord } from "../core/money-records";

/** The application that connected accounts see as taking the application fee. */
export const APPLICATION_ID = "ca_sandbox";

/** A type that is not listed is its own category. */
const CATEGORIES: Partial<Record<string, string>> = {
  payment: "charge",
  payment_refund: "refund",
  payment_failure_refund: "charge_failure",
  transfer_refund: "transfer_reversal",
  application_fee: "platform_earning",
  application_fee_refund: "platform_earning_refund",
  payout_failure: "payout_reversal",
  payout_cancel: "payout_reversal",
  stripe_fee: "fee",
  adjustment: "other_adjustment",
};

export function renderTransaction(account: Account, row: TransactionRecord): Stripe.BalanceTransaction {
  return {
    id: row.id,
    object: "balance_transaction",
    amount: row.amount,
    available_on: row.availableOn,
    balance_type: "payments",
    created: row.created,
    currency: "usd",
    description: row.description ?? null,
    exchange_rate: null,
    fee: row.fee,
    fee_details: row.fee === 0 ? [] : [renderFee(row)],
    net: row.amount - row.fee,
    reporting_category: row.category ?? CATEGORIES[row.type] ?? row.type,
    source: row.source ?? null,
    status: row.availableOn <= account.clock.now() ? "available" : "pending",
    type: row.type,
  };
}

export function renderBalance(account: Account, owner: Owner): Stripe.Balance {
  const { available, pending } = account.balances.of(owner);
  return {
    object: "balance",
    available: [{ amount: netOf(available), currency: "usd" }],
    livemode: false,
    pending: [{ amount: netOf(pending), currency: "usd" }],
  };
}

function renderFee({ owner, fee: amount, category }: TransactionRecord): Stripe.BalanceTransaction.FeeDetail {
  if (owner !== PLATFORM) {
    const description = "Application fee";
    return { amount, application: APPLICATION_ID, currency: "usd", description, type: "application_fee" };
  }
  const description = category === "dispute" ? "Dispute fee" : "Stripe processing fees";
  return { amount, application: null, currency: "usd", description, type: "stripe_fee" };
}
