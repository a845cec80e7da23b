/**
 * Every webhook event, by the kind of its payload. To add one, name it here, describe it in rest/openapi/webhooks.ts, and
 * store it with `storeEvents` in the transaction that makes the change. A payment's events are stored by
 * payments/engine/commit.ts, and a bill's by a trigger. No endpoint that exists is sent the new name until it chooses it.
 */
export const EVENT_NAMES = {
  payment: ["PAYMENT_AUTHORIZED", "PAYMENT_ACCEPTED", "PAYMENT_SUCCEEDED", "PAYMENT_FAILED", "PAYMENT_CANCELED"],
  refund: ["REFUND_SUCCESS", "REFUND_PARTIAL_SUCCESS", "REFUND_FAILED"],
  paymentMethod: ["PAYMENT_METHOD_CREATED", "PAYMENT_METHOD_UPDATED", "PAYMENT_METHOD_DELETED"],
  replacement: ["PAYMENT_METHOD_REPLACED"],
  dispute: ["DISPUTE_INITIATED", "DISPUTE_WON", "DISPUTE_LOST"],
  bill: ["BILL_PAID", "BILL_REOPENED"],
  payout: ["PAYOUT_PAID", "PAYOUT_FAILED"],
  test: ["TEST_EVENT"],
} as const;

export type EventName = (typeof EVENT_NAMES)[keyof typeof EVENT_NAMES][number];

export const ALL_EVENT_NAMES: EventName[] = Object.values(EVENT_NAMES).flat();

/** What an endpoint can choose from. A test event goes to the endpoint that it was asked for, whatever that has chosen. */
export const CHOOSABLE_EVENT_NAMES: EventName[] = ALL_EVENT_NAMES.filter((name) => name !== "TEST_EVENT");

/** The names of version 0.1.0. Its clients may fail on any other, so this list never grows. */
export const ORIGINAL_EVENT_NAMES: EventName[] = [
  "PAYMENT_AUTHORIZED",
  "PAYMENT_ACCEPTED",
  "PAYMENT_SUCCEEDED",
  "PAYMENT_FAILED",
  "PAYMENT_CANCELED",
  "REFUND_SUCCESS",
  "REFUND_PARTIAL_SUCCESS",
  "REFUND_FAILED",
  "PAYMENT_METHOD_CREATED",
  "PAYMENT_METHOD_UPDATED",
  "PAYMENT_METHOD_DELETED",
  "DISPUTE_INITIATED",
  "DISPUTE_WON",
  "DISPUTE_LOST",
  "TEST_EVENT",
];
