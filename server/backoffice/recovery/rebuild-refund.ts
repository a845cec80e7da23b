import type { RefundMark } from "@/server/core/install/marks";
import { merchantById } from "@/server/core/merchants/merchants";
import type { Payment } from "@/server/core/payments/model";
import { lockAndLoadPayment } from "@/server/core/payments/refunded-amounts";
import {
  type AllocationOutcome,
  commitOutcomes,
  failedWith,
  outcomeOf,
  sendOrFindRefund,
} from "@/server/core/refunds/engine";
import { refundableLines } from "@/server/core/refunds/line-balances";
import { methodOf, type PlannedAllocation, refundFrom, WITH_ALLOCATIONS } from "@/server/core/refunds/model";
import { allocationsByLine } from "@/server/core/refunds/plan-by-line";
import { NEVER_MADE } from "@/server/core/refunds/remedies";
import { insertRefund, type NewRefundAllocation } from "@/server/core/refunds/repository";
import type { ProcessorRefund } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import { findMethod, restoreOwners } from "./owners";

/**
 * A refund in the backup may have failed since, and the lost one have taken its place. So each that shares its payment or
 * its id is read again, and one that never reached the processor is failed rather than sent.
 */
async function settleEarlierRefunds(ctx: Context, mark: RefundMark): Promise<void> {
  const { merchantId, merchantTransactionId, paymentId } = mark;
  const earlier = await ctx.db.refund.findMany({
    where: {
      merchantId,
      status: { not: "FAILED" },
      OR: [{ merchantTransactionId }, ...(paymentId ? [{ paymentId }] : [])],
    },
    include: WITH_ALLOCATIONS,
  });
  for (const refund of earlier.map(refundFrom)) {
    const outcomes = new Map<string, AllocationOutcome>();
    for (const allocation of refund.allocations.filter(({ status }) => status !== "FAILED")) {
      const found = await sendOrFindRefund(ctx, refund, allocation, "read-only");
      outcomes.set(allocation.id, found ?? failedWith(NEVER_MADE));
    }
    await commitOutcomes(ctx, refund, outcomes);
  }
}

/** What each card gave back of each line. Empty if the payment's lines are lost, or have no room for it. */
async function sharesByLine(
  ctx: Context,
  tx: Transaction,
  payment: Payment,
  mark: RefundMark,
): Promise<PlannedAllocation[]> {
  const lines = await refundableLines(ctx, tx, payment);
  const named = mark.lines.flatMap(([position, amount]) => {
    const line = lines[position];
    return line && amount <= line.left ? { id: line.id, amount } : [];
  });
  if (named.length === 0 || named.length < mark.lines.length) return [];
  const cards = mark.allocations.flatMap(({ allocationId, amount }) => {
    const paymentAllocation = payment.allocations.find(({ id }) => id === allocationId);
    return paymentAllocation ? { paymentAllocation, amount, blocked: null } : [];
  });
  const shares = allocationsByLine(cards, lines, named);
  return Array.isArray(shares) ? shares : [];
}

/** A part that the processor lacks is failed. It may have been refused, and paid by another refund since. */
export function markedAllocations(mark: RefundMark, made: ProcessorRefund[]): NewRefundAllocation[] {
  return mark.allocations.map((allocation) => {
    const found = made.find(({ refundAllocationId }) => refundAllocationId === allocation.id);
    return { ...allocation, ...(found ? outcomeOf(found) : failedWith(NEVER_MADE)) };
  });
}

export async function rebuildRefund(ctx: Context, mark: RefundMark, made: ProcessorRefund[]): Promise<void> {
  const { id, paymentId, merchantTransactionId, reason, source, customerId } = mark;
  if (paymentId && (await ctx.db.payment.count({ where: { id: paymentId } })) === 0)
    throw new Problem("not-found", `Its payment ${paymentId} could not be rebuilt.`);
  const card = mark.method && (await findMethod(ctx, mark.method));
  await restoreOwners(ctx, mark, made[0]?.processorCustomerId ?? null);
  await settleEarlierRefunds(ctx, mark);
  const merchant = await merchantById(ctx, mark.merchantId);
  await ctx.db.$transaction(async (tx) => {
    const payment = paymentId ? await lockAndLoadPayment(tx, paymentId) : null;
    const shares = payment ? await sharesByLine(ctx, tx, payment, mark) : [];
    const allocations = markedAllocations(mark, made).map((allocation) => ({
      ...allocation,
      lineParts:
        shares.find(({ paymentAllocation }) => paymentAllocation.id === allocation.allocationId)?.lineParts ?? null,
    }));
    const method = card
      ? { ...card.method, id: card.paymentMethodId }
      : methodOf(payment?.allocations.find((each) => each.id === allocations[0]?.allocationId));
    const details = { id, merchantTransactionId, reason, source, customerId, metadata: {}, agent: null };
    await insertRefund(
      { ctx, tx, merchant, payment, now: ctx.clock.now() },
      { ...details, method, allocations, createdAt: new Date(mark.createdAt) },
    );
  });
}
