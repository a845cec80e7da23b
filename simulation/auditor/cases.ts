import type Stripe from "stripe";
import type { AllocationRow, Books, EventRow, LegRow, PaymentRow, RefundRow } from "./books";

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
  | "left-in-progress"
  | "event-missing"
  | "event-repeated"
  | "outcome-contradicted"
  | "webhook-lost"
  | "webhook-unknown";

export type Breach = [rule: Rule, detail: string];

export interface Share extends AllocationRow {
  intents: Stripe.PaymentIntent[];
  repayments: Stripe.Refund[];
  chargebacks: Stripe.Dispute[];
  legs: LegRow[];
}

export interface PaymentCase extends PaymentRow {
  shares: Share[];
  events: EventRow[];
  sessions: Books["sessions"];
}

export interface RefundCase extends RefundRow {
  legs: (LegRow & { repayments: Stripe.Refund[] })[];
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

export function paymentCases(books: Books): PaymentCase[] {
  const allocationsOf = indexBy(books.allocations, (row) => row.paymentId);
  const intentsOf = indexBy(books.intents, (intent) => intent.metadata.paymentAllocationId);
  const repaymentsOf = indexBy(books.repayments, (refund) => refund.payment_intent);
  const chargebacksOf = indexBy(books.chargebacks, (dispute) => dispute.payment_intent);
  const legsOf = indexBy(books.legs, (leg) => leg.allocationId);
  const eventsOf = indexBy(books.events, (event) => event.resourceId);
  const sessionsOf = indexBy(books.sessions, (session) => session.paymentId);
  const shareOf = (allocation: AllocationRow): Share => {
    const intents = intentsOf(allocation.id);
    return {
      ...allocation,
      intents,
      repayments: intents.flatMap(({ id }) => repaymentsOf(id)),
      chargebacks: intents.flatMap(({ id }) => chargebacksOf(id)),
      legs: legsOf(allocation.id),
    };
  };
  return books.payments.map((payment) => ({
    ...payment,
    shares: allocationsOf(payment.id).map(shareOf),
    events: eventsOf(payment.id),
    sessions: sessionsOf(payment.id),
  }));
}

export function refundCases(books: Books): RefundCase[] {
  const legsOf = indexBy(books.legs, (leg) => leg.refundId);
  const eventsOf = indexBy(books.events, (event) => event.resourceId);
  const sentFor = indexBy(books.repayments, (refund) => refund.metadata?.refundAllocationId);
  const withId = indexBy(books.repayments, (refund) => refund.id);
  return books.refunds.map((refund) => ({
    ...refund,
    events: eventsOf(refund.id),
    legs: legsOf(refund.id).map((leg) => ({
      ...leg,
      repayments: [...new Set([...sentFor(leg.id), ...withId(leg.processorRefundId)])],
    })),
  }));
}
