import type { Mark } from "@/server/outside/processor/types";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { toJson, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { sumOf } from "@/server/platform/money";
import { LEASE_MS } from "@/server/platform/schedule";
import type { EventName } from "../events/event-names";
import { newEvent, storeEvents } from "../events/outbox";
import { withSecretsSealed } from "../events/sealed-body";
import { installIdOf } from "../install/install";
import type { Merchant } from "../merchants/merchants";
import type { Payment } from "../payments/model";
import { queueRefundEmail } from "../payments/receipt-emails";
import { moveRefundedCents, type RefundMovement } from "../payments/refunded-amounts";
import { refundableLines } from "./line-balances";
import { markOfRefund } from "./mark";
import { type Refund, type RefundAllocation, type RefundStatus, statusOfAllocations } from "./model";
import { refundView } from "./view";

/** The writes of a refund. Each moves its allocations' cents on the payment and stores its event, in the given transaction. */

const EVENT_FOR_STATUS: Partial<Record<RefundStatus, EventName>> = {
  COMPLETED: "REFUND_SUCCESS",
  PARTIAL_SUCCESS: "REFUND_PARTIAL_SUCCESS",
  FAILED: "REFUND_FAILED",
};

export interface RefundWrite {
  ctx: Context;
  tx: Transaction;
  merchant: Merchant;
  /** From `lockAndLoadPayment`; null for a credit. */
  payment: Payment | null;
  now: Date;
}

/** A pending allocation reserves its amount, a completed one has taken it, and a failed one holds nothing. */
function movementOf({ allocationId, amount, status }: RefundAllocation, sign: 1 | -1): RefundMovement {
  return {
    allocationId,
    refunding: status === "PENDING" ? sign * amount : 0,
    refunded: status === "COMPLETED" ? sign * amount : 0,
  };
}

async function withLinesRecounted(ctx: Context, tx: Transaction, payment: Payment): Promise<Payment> {
  const lines = await refundableLines(ctx, tx, payment);
  return lines.length > 0 ? { ...payment, refundedByLine: lines.map(({ refundedAmount }) => refundedAmount) } : payment;
}

async function updatePaymentAndEmit(
  { ctx, tx, merchant, payment, now }: RefundWrite,
  before: Refund | null,
  after: Refund,
): Promise<void> {
  const movements = [
    ...(before?.allocations ?? []).map((allocation) => movementOf(allocation, -1)),
    ...after.allocations.map((allocation) => movementOf(allocation, 1)),
  ];
  const hasMoved = after.allocations.some(({ status }, index) => status !== before?.allocations[index]?.status);
  const current =
    payment && hasMoved
      ? await moveRefundedCents(tx, await withLinesRecounted(ctx, tx, payment), movements, now)
      : payment;
  const name = after.status === before?.status ? undefined : EVENT_FOR_STATUS[after.status];
  if (name)
    await storeEvents(tx, [
      withSecretsSealed(ctx, newEvent(name, after, refundView(ctx, after, current, merchant), now)),
    ]);
  if (name && payment) {
    const amount = sumOf(after.allocations, (each) => (each.status === "COMPLETED" ? each.amount : 0));
    await queueRefundEmail(ctx, tx, merchant, payment, { id: after.id, amount, createdAt: now });
  }
}

export type NewRefundAllocation = Pick<RefundAllocation, "allocationId" | "amount" | "status"> &
  Partial<Pick<RefundAllocation, "id" | "error" | "processorRefundId" | "lineParts">>;

export type NewRefund = Pick<
  Refund,
  "merchantTransactionId" | "reason" | "metadata" | "agent" | "source" | "customerId" | "method"
> &
  Partial<Pick<Refund, "id" | "createdAt" | "staffId" | "staffReason" | "sealedNote">> &
  ({ allocations: NewRefundAllocation[] } | { refusal: Refund["refusal"]; amount: number });

/** `sealRequestOf` gives the request of each allocation that is yet to be sent. A refund that we only mirror has none. */
export async function insertRefund(
  write: RefundWrite,
  given: NewRefund,
  sealRequestOf: ((allocation: RefundAllocation, mark: Mark) => string) | null = null,
): Promise<Refund> {
  const { ctx, tx, merchant, payment, now } = write;
  const id = given.id ?? newId();
  const allocations = ("allocations" in given ? given.allocations : []).map(
    (allocation, position): RefundAllocation => ({
      error: null,
      processorRefundId: null,
      sealedRequest: null,
      lineParts: null,
      ...allocation,
      id: allocation.id ?? newId(),
      refundId: id,
      position,
    }),
  );
  const status = statusOfAllocations(allocations);
  const row = {
    refusal: null,
    staffId: null,
    staffReason: null,
    sealedNote: null,
    amount: sumOf(allocations, ({ amount }) => amount),
    ...given,
    id,
    merchantId: merchant.id,
    paymentId: payment?.id ?? null,
    status,
    attention: null,
    nextCheckAt: status === "PENDING" ? addMs(now, LEASE_MS) : null,
    createdAt: given.createdAt ?? now,
    updatedAt: now,
  };
  const refund = { ...row, allocations };
  if (sealRequestOf && status === "PENDING") {
    const mark = markOfRefund(await installIdOf(ctx), merchant, payment, refund);
    for (const allocation of allocations)
      if (allocation.status === "PENDING") allocation.sealedRequest = sealRequestOf(allocation, mark);
  }
  await tx.refund.create({
    data: {
      ...row,
      allocations: undefined,
      agent: toJson(row.agent),
      method: toJson(row.method),
      refusal: toJson(row.refusal),
    },
  });
  await tx.refundAllocation.createMany({
    data: allocations.map((allocation) => ({
      ...allocation,
      error: toJson(allocation.error),
      lineParts: toJson(allocation.lineParts),
    })),
  });
  await updatePaymentAndEmit(write, null, refund);
  return refund;
}

export async function updateRefund(
  write: RefundWrite,
  before: Refund,
  changes: Pick<Refund, "allocations" | "attention" | "nextCheckAt">,
): Promise<Refund> {
  const { tx, now } = write;
  const { allocations, attention, nextCheckAt } = changes;
  const status = statusOfAllocations(allocations);
  for (const allocation of allocations.filter((each) => !before.allocations.includes(each))) {
    const data = {
      status: allocation.status,
      processorRefundId: allocation.processorRefundId,
      sealedRequest: allocation.sealedRequest,
      error: toJson(allocation.error),
    };
    await tx.refundAllocation.update({ where: { id: allocation.id }, data });
  }
  await tx.refund.update({ where: { id: before.id }, data: { status, attention, nextCheckAt, updatedAt: now } });
  const refund = { ...before, ...changes, status, updatedAt: now };
  await updatePaymentAndEmit(write, before, refund);
  return refund;
}

export type RefundDetails = Pick<
  NewRefund,
  "merchantTransactionId" | "reason" | "metadata" | "agent" | "source" | "staffId" | "staffReason" | "sealedNote"
>;
