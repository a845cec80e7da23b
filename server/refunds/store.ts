import type { Merchant } from "../merchants/merchants";
import { type Payment, sumOf } from "../payments/model";
import { moveRefundedCents, type RefundMovement } from "../payments/refunded";
import { later } from "../platform/clock";
import { toJson, type Transaction } from "../platform/database";
import { newId } from "../platform/ids";
import { LEASE_MS } from "../platform/schedule";
import { type EventName, newEvent, storeEvents } from "../webhooks/events";
import { type Leg, type Refund, type RefundStatus, statusOfLegs } from "./model";
import { refundView } from "./view";

/** The writes of a refund. Each moves its legs' cents on the payment and stores its event, in the caller's transaction. */

const EVENT_FOR_STATUS: Partial<Record<RefundStatus, EventName>> = {
  COMPLETED: "REFUND_SUCCESS",
  PARTIAL_SUCCESS: "REFUND_PARTIAL_SUCCESS",
  FAILED: "REFUND_FAILED",
};

export interface Setting {
  tx: Transaction;
  merchant: Merchant;
  /** From `paymentForRefund`; null for a credit. */
  payment: Payment | null;
  now: Date;
}

/** A pending leg reserves its amount, a completed one has taken it, and a failed one holds nothing. */
function centsHeld({ allocationId, amount, status }: Leg, sign: 1 | -1): RefundMovement {
  return {
    allocationId,
    refunding: status === "PENDING" ? sign * amount : 0,
    refunded: status === "COMPLETED" ? sign * amount : 0,
  };
}

async function settle({ tx, merchant, payment, now }: Setting, before: Refund | null, after: Refund): Promise<void> {
  const movements = [
    ...(before?.legs ?? []).map((leg) => centsHeld(leg, -1)),
    ...after.legs.map((leg) => centsHeld(leg, 1)),
  ];
  const hasMoved = after.legs.some(({ status }, index) => status !== before?.legs[index]?.status);
  const current = payment && hasMoved ? await moveRefundedCents(tx, payment, movements, now) : payment;
  const name = after.status === before?.status ? undefined : EVENT_FOR_STATUS[after.status];
  if (name) await storeEvents(tx, [newEvent(name, after, refundView(after, current, merchant), now)]);
}

export type NewLeg = Pick<Leg, "allocationId" | "amount" | "status"> &
  Partial<Pick<Leg, "error" | "processorRefundId">>;

export type NewRefund = Pick<
  Refund,
  "merchantTransactionId" | "reason" | "metadata" | "agent" | "source" | "customerId" | "method"
> &
  ({ legs: NewLeg[] } | { refusal: Refund["refusal"]; amount: number });

export async function insertRefund(setting: Setting, given: NewRefund): Promise<Refund> {
  const { tx, merchant, payment, now } = setting;
  const id = newId();
  const legs = ("legs" in given ? given.legs : []).map((leg, position): Leg => ({
    error: null,
    processorRefundId: null,
    ...leg,
    id: newId(),
    refundId: id,
    position,
  }));
  const status = statusOfLegs(legs);
  const row = {
    refusal: null,
    amount: sumOf(legs, ({ amount }) => amount),
    ...given,
    id,
    merchantId: merchant.id,
    paymentId: payment?.id ?? null,
    status,
    attention: null,
    nextCheckAt: status === "PENDING" ? later(now, LEASE_MS) : null,
    createdAt: now,
    updatedAt: now,
  };
  await tx.refund.create({
    data: {
      ...row,
      legs: undefined,
      agent: toJson(row.agent),
      method: toJson(row.method),
      refusal: toJson(row.refusal),
    },
  });
  await tx.refundAllocation.createMany({ data: legs.map((leg) => ({ ...leg, error: toJson(leg.error) })) });
  const refund = { ...row, legs };
  await settle(setting, null, refund);
  return refund;
}

export async function updateRefund(
  setting: Setting,
  before: Refund,
  changes: Pick<Refund, "legs" | "attention" | "nextCheckAt">,
): Promise<Refund> {
  const { tx, now } = setting;
  const { legs, attention, nextCheckAt } = changes;
  const status = statusOfLegs(legs);
  for (const leg of legs.filter((each) => !before.legs.includes(each))) {
    const data = { status: leg.status, processorRefundId: leg.processorRefundId, error: toJson(leg.error) };
    await tx.refundAllocation.update({ where: { id: leg.id }, data });
  }
  await tx.refund.update({ where: { id: before.id }, data: { status, attention, nextCheckAt, updatedAt: now } });
  const refund = { ...before, ...changes, status, updatedAt: now };
  await settle(setting, before, refund);
  return refund;
}
