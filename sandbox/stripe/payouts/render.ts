import type Stripe from "stripe";
import { startOfDay } from "../core/clock";
import type { PayoutRecord } from "../core/money-records";

const FAILURES: Record<string, string> = {
  account_closed: "The bank account has been closed.",
  account_frozen: "The bank account has been frozen.",
  could_not_process: "The bank could not process this payout.",
  debit_not_authorized: "The bank account does not allow debits.",
  insufficient_funds: "The account has insufficient funds to cover the payout.",
  no_account: "The bank account could not be found.",
};

export const FAILURE_CODES = Object.keys(FAILURES);

/** A payout's rows can be listed only once this is `completed`. */
export function reconciliationOf(payout: PayoutRecord): Stripe.Payout.ReconciliationStatus {
  if (!payout.isAutomatic) return "not_applicable";
  return payout.status === "pending" ? "in_progress" : "completed";
}

export function renderPayout(payout: PayoutRecord): Stripe.Payout {
  const withoutTrace = payout.failureTransaction ? "unsupported" : "pending";
  return {
    id: payout.id,
    object: "payout",
    amount: payout.amount,
    application_fee: null,
    application_fee_amount: null,
    arrival_date: startOfDay(payout.created),
    automatic: payout.isAutomatic,
    balance_transaction: payout.transaction,
    created: payout.created,
    currency: "usd",
    description: payout.description ?? null,
    destination: `ba_${payout.owner.replace("acct_", "")}`,
    failure_balance_transaction: payout.failureTransaction ?? null,
    failure_code: payout.failureCode ?? null,
    failure_message: FAILURES[payout.failureCode ?? ""] ?? null,
    livemode: false,
    metadata: payout.metadata ?? {},
    method: "standard",
    original_payout: null,
    payout_method: null,
    reconciliation_status: reconciliationOf(payout),
    reversed_by: null,
    source_type: "card",
    statement_descriptor: null,
    status: payout.status,
    trace_id: { status: payout.traceId ? "supported" : withoutTrace, value: payout.traceId ?? null },
    type: "bank_account",
  };
}
