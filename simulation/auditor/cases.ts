import type Stripe from "stripe";
import type { AllocationRow, Books, EventRow, RefundAllocationRow, PaymentRow, RefundRow, SessionRow } from "./books";

/** The books, sorted so that everything about one payment or refund lies together. */

export type Rule =
  | "unknown-at-gateway"
  | "unknown-at-processor"
  | "moved-twice"
  | "amounts-differ"
  | "states-differ"
  | "money-kept"
  | "hold-left"
  | "half-paid"
  | "above-eligible"
  | "left-in-progress"
  | "paid-twice"
  | "caller-paid-twice"
  | "void-too-large"
  | "attempt-not-its-own"
  | "paid-after-ending"
  | "bill-unpayable"
  | "bill-overpaid"
  | "bill-balance-differs"
  | "bill-credit-differs"
  | "bill-misannounced"
  | "event-missing"
  | "event-repeated"
  | "outcome-contradicted"
  | "transaction-missing"
  | "transaction-differs"
  | "entry-unbalanced"
  | "clearing-differs"
  | "books-differ"
  | "payout-differs"
  | "payout-unsummed"
  | "payout-of-another"
  | "payout-misannounced"
  | "lost-in-restore"
  | "webhook-lost"
  | "webhook-unknown";

export type Breach = [rule: Rule, detail: string];

export interface AllocationCase extends AllocationRow {
  intents: Stripe.PaymentIntent[];
  processorRefunds: Stripe.Refund[];
  chargebacks: Stripe.Dispute[];
  refundAllocations: RefundAllocationRow[];
}

export interface PaymentCase extends PaymentRow {
  allocations: AllocationCase[];
  events: EventRow[];
  /** Each session for its bill, whether or not it began an attempt. */
  sessions: SessionRow[];
}

export interface RefundCase extends RefundRow {
  refundAllocations: (RefundAllocationRow & { processorRefunds: Stripe.Refund[] })[];
  events: EventRow[];
}

export function indexBy<Item>(items: Item[], keyOf: (item: Item) => unknown): (key: unknown) => Item[] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return (key) => (key ? (groups.get(key) ?? []) : []);
}

export function total<Item>(items: Item[], centsOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + centsOf(item), 0);
}

const billOf = (row: PaymentRow | SessionRow): string => `${row.merchantId} ${row.merchantTransactionId}`;

/** A declined top-up raises the attempt's number and keeps its first card. Sessions know it by the number it began with. */
export function firstNumberOf({ allocations }: PaymentCase, attempt: number): number {
  return allocations.findLast((allocation) => !allocation.topUp && allocation.attempt <= attempt)?.attempt ?? attempt;
}

export function paymentCases(books: Books): PaymentCase[] {
  const allocationsOf = indexBy(books.allocations, (row) => row.paymentId);
  const intentsOf = indexBy(books.intents, (intent) => intent.metadata.paymentAllocationId);
  const processorRefundsOf = indexBy(books.processorRefunds, (refund) => refund.payment_intent);
  const chargebacksOf = indexBy(books.chargebacks, (dispute) => dispute.payment_intent);
  const refundAllocationsOf = indexBy(books.refundAllocations, (refundAllocation) => refundAllocation.allocationId);
  const eventsOf = indexBy(books.events, (event) => event.resourceId);
  const sessionsOf = indexBy(
    books.sessions.filter(({ bill }) => bill),
    billOf,
  );
  const caseOf = (allocation: AllocationRow): AllocationCase => {
    const intents = intentsOf(allocation.id);
    return {
      ...allocation,
      intents,
      processorRefunds: intents.flatMap(({ id }) => processorRefundsOf(id)),
      chargebacks: intents.flatMap(({ id }) => chargebacksOf(id)),
      refundAllocations: refundAllocationsOf(allocation.id),
    };
  };
  return books.payments.map((payment) => ({
    ...payment,
    allocations: allocationsOf(payment.id).map(caseOf),
    events: eventsOf(payment.id),
    sessions: sessionsOf(billOf(payment)),
  }));
}

export function refundCases(books: Books): RefundCase[] {
  const refundAllocationsOf = indexBy(books.refundAllocations, (refundAllocation) => refundAllocation.refundId);
  const eventsOf = indexBy(books.events, (event) => event.resourceId);
  const sentFor = indexBy(books.processorRefunds, (refund) => refund.metadata?.refundAllocationId);
  const withId = indexBy(books.processorRefunds, (refund) => refund.id);
  return books.refunds.map((refund) => ({
    ...refund,
    events: eventsOf(refund.id),
    refundAllocations: refundAllocationsOf(refund.id).map((refundAllocation) => ({
      ...refundAllocation,
      processorRefunds: [...new Set([...sentFor(refundAllocation.id), ...withId(refundAllocation.processorRefundId)])],
    })),
  }));
}
