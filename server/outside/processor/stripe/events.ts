import type Stripe from "stripe";
import { OPERATOR_BALANCE } from "../balances";
import type { EventSubject, ProcessorEvent } from "../types";
import { toChargeStatus, toRefund } from "./from-stripe";

/** Payments work without these, so an endpoint that lacks them is only warned of. */
export const OPTIONAL_EVENT_TYPES: Stripe.Event.Type[] = [
  "radar.early_fraud_warning.created",
  "review.closed",
  "review.opened",
];

/** The events that Stripe's webhook endpoint must be subscribed to. */
export const STRIPE_EVENT_TYPES = [
  "payment_intent.canceled",
  "payment_intent.payment_failed",
  "payment_intent.processing",
  "payment_intent.succeeded",
  "setup_intent.setup_failed",
  "setup_intent.succeeded",
  "payment_method.automatically_updated",
  "payment_method.detached",
  "payment_method.updated",
  "refund.created",
  "refund.failed",
  "refund.updated",
  "charge.dispute.closed",
  "charge.dispute.created",
  "charge.dispute.updated",
  ...OPTIONAL_EVENT_TYPES,
] satisfies Stripe.Event.Type[];

/** These only have a balance read sooner. They are not read from the list of events, which takes at most 20 types. */
export const PAYOUT_EVENT_TYPES = [
  "payout.canceled",
  "payout.created",
  "payout.failed",
  "payout.paid",
  "payout.reconciliation_completed",
] satisfies Stripe.Event.Type[];

/** A processor that can credit a card also sends this. */
export const CREDIT_EVENT_TYPE = "credit.updated";

export const PROCESSOR_EVENT_TYPES: string[] = [...STRIPE_EVENT_TYPES, ...PAYOUT_EVENT_TYPES, CREDIT_EVENT_TYPE];

/**
 * Read from the processor's list of events, but not subscribed to. Every hold would cost a webhook request, and the
 * call's reply or the sweep nearly always reports the hold first. A deleted customer is also found when they next pay.
 */
export const LISTED_ONLY_TYPES: Stripe.Event.Type[] = ["payment_intent.amount_capturable_updated", "customer.deleted"];

function toEventSubject({ type, account, data: { object } }: Stripe.Event): EventSubject | null {
  if (type.startsWith("credit.") && "id" in object) return { about: "credit", id: object.id };
  switch (object.object) {
    case "payment_intent": {
      const allocationId = object.metadata.paymentAllocationId ?? null;
      return { about: "charge", id: object.id, allocationId, status: toChargeStatus(object) };
    }
    case "refund": {
      const { id, refundAllocationId, status } = toRefund(object);
      return { about: "refund", id, refundAllocationId, status };
    }
    case "customer":
      return { about: "customer", id: object.id };
    case "dispute":
      return { about: "dispute", id: object.id };
    case "radar.early_fraud_warning":
      return { about: "warning", id: object.id };
    case "review":
      return { about: "review", id: object.id };
    case "payment_method":
      return { about: "method", id: object.id };
    case "payout":
      return { about: "balance", id: account ?? OPERATOR_BALANCE };
    case "setup_intent":
      return { about: "setup", id: object.id };
    default:
      return null;
  }
}

export function toEvent(event: Stripe.Event): ProcessorEvent {
  const isOfInterest = LISTED_ONLY_TYPES.includes(event.type) || PROCESSOR_EVENT_TYPES.includes(event.type);
  // A connected account's own charges and customers are not on the operator's account, and cannot be read there.
  const isOthers = Boolean(event.account) && !event.type.startsWith("payout.");
  return { id: event.id, hint: isOfInterest && !isOthers ? toEventSubject(event) : null };
}
