import type { ProcessorRefund } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { merchantById } from "../merchants/merchants";
import { lockAndLoadPayment } from "../payments/refunded-amounts";
import { capturedAllocation, syncFailedRollback } from "../payments/sync";
import { commitOutcomes, outcomeOf } from "./engine";
import { loadRefund, methodOf } from "./model";
import { insertRefund } from "./repository";
import { REFUND_REASONS } from "./requests";

/**
 * Stores a refund that was made outside Tandem. It throws while Tandem's own pending refunds reserve the cents: the
 * processor will refuse those, and then a later try succeeds.
 */
async function importExternalRefund(
  ctx: Context,
  processorRefund: ProcessorRefund,
  target: { id: string; paymentId: string },
): Promise<void> {
  const { merchantId } = await ctx.db.payment.findUniqueOrThrow({
    where: { id: target.paymentId },
    select: { merchantId: true },
  });
  const merchant = await merchantById(ctx, merchantId);
  await ctx.db.$transaction(async (tx) => {
    const payment = await lockAndLoadPayment(tx, target.paymentId);
    const paymentAllocation = payment.allocations.find(({ id }) => id === target.id);
    if (
      paymentAllocation?.state !== "COMPLETED" ||
      (await tx.refundAllocation.count({ where: { processorRefundId: processorRefund.id } }))
    )
      return;
    await insertRefund(
      { ctx, tx, merchant, payment, now: ctx.clock.now() },
      {
        merchantTransactionId: processorRefund.id,
        reason: REFUND_REASONS.find((reason) => reason === processorRefund.reason) ?? null,
        metadata: {},
        agent: null,
        // The API's name for the processor's own dashboard.
        source: "vendor-portal",
        customerId: payment.customerId,
        method: methodOf(paymentAllocation),
        allocations: [{ allocationId: target.id, amount: processorRefund.amount, ...outcomeOf(processorRefund) }],
      },
    );
  });
}

/**
 * False if Tandem has no allocation for this refund. One whose reply is still on its way is found by the id that it
 * sent along.
 */
async function syncRefundAllocation(ctx: Context, processorRefund: ProcessorRefund): Promise<boolean> {
  const sent =
    processorRefund.refundAllocationId && isUuid(processorRefund.refundAllocationId)
      ? [{ id: processorRefund.refundAllocationId, status: "PENDING", processorRefundId: null } as const]
      : [];
  const allocation = await ctx.db.refundAllocation.findFirst({
    where: { OR: [{ processorRefundId: processorRefund.id }, ...sent] },
  });
  if (allocation)
    await commitOutcomes(
      ctx,
      await loadRefund(ctx.db, allocation.refundId),
      new Map([[allocation.id, outcomeOf(processorRefund)]]),
    );
  return allocation !== null;
}

/**
 * Syncs a refund from the processor: one that a merchant requested, a rollback's, or one made in the processor's own
 * dashboard.
 */
export async function syncRefund(ctx: Context, processorRefundId: string): Promise<void> {
  const processorRefund = await ctx.processor.readRefund(processorRefundId);
  if (await syncRefundAllocation(ctx, processorRefund)) return;
  const paymentAllocation = await capturedAllocation(ctx, processorRefund.chargeId);
  if (paymentAllocation?.state === "COMPLETED") await importExternalRefund(ctx, processorRefund, paymentAllocation);
  else if (paymentAllocation && processorRefund.status === "FAILED") await syncFailedRollback(ctx, paymentAllocation);
}

/** A credit, like a refund, can fail after it succeeded. */
export async function syncCredit(ctx: Context, processorRefundId: string): Promise<void> {
  await syncRefundAllocation(ctx, await ctx.processor.readCredit(processorRefundId));
}
