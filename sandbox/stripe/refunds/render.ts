import type Stripe from "stripe";
import type { CreditRecord, RefundRecord } from "../core/records";

/** The sandbox's own object: money sent to a card with no payment behind it. */
export type Credit = Omit<Stripe.Refund, "object"> & { object: "credit" };

export function renderRefund(refund: RefundRecord): Stripe.Refund {
  return {
    ...renderCredit(refund),
    object: "refund",
    charge: refund.charge,
    payment_intent: refund.payment,
    transfer_reversal: refund.reversal ?? null,
  };
}

export function renderCredit(credit: CreditRecord | RefundRecord): Credit {
  return {
    id: credit.id,
    object: "credit",
    amount: credit.amount,
    application: null,
    balance_transaction: credit.transaction ?? null,
    charge: null,
    created: credit.created,
    currency: "usd",
    customer: credit.customer ?? null,
    customer_account: null,
    failure_balance_transaction: credit.failureTransaction,
    failure_reason: credit.failureReason,
    metadata: credit.metadata ?? {},
    payment_intent: null,
    payment_method: credit.method,
    pending_reason: credit.status === "pending" ? "processing" : undefined,
    reason: credit.reason ?? null,
    receipt_number: null,
    source_transfer_reversal: null,
    status: credit.status,
    transfer_reversal: null,
  };
}
