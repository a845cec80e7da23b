import { merchantById } from "../merchants/merchants";
import { capturedAllocation, mirrorFailedRollback } from "../payments/mirror";
import { paymentForRefund } from "../payments/refunded";
import type { Context } from "../platform/context";
import { isUuid } from "../platform/ids";
import type { ProcessorRefund } from "../processor/types";
import { methodOf } from "./create";
import { outcomeOf, recordOutcomes } from "./engine";
import { loadRefund } from "./model";
import { REFUND_REASONS } from "./requests";
import { insertRefund } from "./store";

/** Throws while our own pending refunds reserve the cents. The processor will refuse those, and a later try finds room. */
async function adopt(ctx: Context, theirs: ProcessorRefund, target: { id: string; paymentId: string }): Promise<void> {
  const { merchantId } = await ctx.db.payment.findUniqueOrThrow({
    where: { id: target.paymentId },
    select: { merchantId: true },
  });
  const merchant = await merchantById(ctx, merchantId);
  await ctx.db.$transaction(async (tx) => {
    const payment = await paymentForRefund(tx, target.paymentId);
    const allocation = payment.allocations.find(({ id }) => id === target.id);
    if (
      allocation?.state !== "COMPLETED" ||
      (await tx.refundAllocation.count({ where: { processorRefundId: theirs.id } }))
    )
      return;
    await insertRefund(
      { tx, merchant, payment, now: ctx.clock.now() },
      {
        merchantTransactionId: theirs.id,
        reason: REFUND_REASONS.find((reason) => reason === theirs.reason) ?? null,
        metadata: {},
        agent: null,
        source: "vendor-portal",
        customerId: payment.customerId,
        method: methodOf(allocation),
        legs: [{ allocationId: target.id, amount: theirs.amount, ...outcomeOf(theirs) }],
      },
    );
  });
}

/** False if it is none of ours. A leg whose reply is still on its way is found by the id that it sent along. */
async function mirrorLeg(ctx: Context, theirs: ProcessorRefund): Promise<boolean> {
  const sent =
    theirs.legId && isUuid(theirs.legId)
      ? [{ id: theirs.legId, status: "PENDING", processorRefundId: null } as const]
      : [];
  const leg = await ctx.db.refundAllocation.findFirst({ where: { OR: [{ processorRefundId: theirs.id }, ...sent] } });
  if (leg) await recordOutcomes(ctx, await loadRefund(ctx.db, leg.refundId), new Map([[leg.id, outcomeOf(theirs)]]));
  return leg !== null;
}

/** Catches up with a refund at the processor: one of ours, a rollback's, or one made in the processor's own dashboard. */
export async function mirrorRefund(ctx: Context, processorRefundId: string): Promise<void> {
  const theirs = await ctx.processor.readRefund(processorRefundId);
  if (await mirrorLeg(ctx, theirs)) return;
  const allocation = await capturedAllocation(ctx, theirs.chargeId);
  if (allocation?.state === "COMPLETED") await adopt(ctx, theirs, allocation);
  else if (allocation && theirs.status === "FAILED") await mirrorFailedRollback(ctx, allocation);
}

/** A credit, like a refund, can fail after it succeeded. */
export async function mirrorCredit(ctx: Context, processorRefundId: string): Promise<void> {
  await mirrorLeg(ctx, await ctx.processor.readCredit(processorRefundId));
}
