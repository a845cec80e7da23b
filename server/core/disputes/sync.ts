import type { Dispute } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { newId } from "@/server/platform/ids";
import { newEvent, storeEvents } from "../events/outbox";
import { lockAndLoadPayment } from "../payments/refunded-amounts";
import { capturedAllocation } from "../payments/sync";
import { invalidateIfUnusable } from "../wallet/invalidate";
import { disputeView } from "./view";

/**
 * Syncs a dispute from the processor. DISPUTE_INITIATED is sent even if the dispute is first seen when it has closed.
 */
export async function syncDispute(ctx: Context, processorDisputeId: string): Promise<void> {
  const { chargeId, amount, reason, status, isInquiry } = await ctx.processor.readDispute(processorDisputeId);
  const target = await capturedAllocation(ctx, chargeId);
  if (!target) return;
  await ctx.db.$transaction(async (tx) => {
    const payment = await lockAndLoadPayment(tx, target.paymentId);
    const now = ctx.clock.now();
    const emitEvent = (dispute: Dispute): Promise<void> =>
      storeEvents(tx, [newEvent(`DISPUTE_${dispute.status}`, payment, disputeView({ ...dispute, payment }), now)]);

    let dispute = await tx.dispute.findUnique({ where: { processorDisputeId } });
    if (!dispute) {
      const about = {
        merchantId: payment.merchantId,
        paymentId: payment.id,
        allocationId: target.id,
        processorDisputeId,
      };
      dispute = await tx.dispute.create({
        data: { ...about, id: newId(), amount, reason, isInquiry, status: "INITIATED", createdAt: now, updatedAt: now },
      });
      await emitEvent(dispute);
      const allocation = payment.allocations.find(({ id }) => id === target.id);
      if (allocation?.method.type === "BANK_ACCOUNT" && allocation.paymentMethodId) {
        await invalidateIfUnusable(ctx, tx, payment.merchantId, allocation.paymentMethodId, ["disputed"]);
      }
    }
    if (isInquiry !== dispute.isInquiry) await tx.dispute.update({ where: { id: dispute.id }, data: { isInquiry } });
    if (status === "INITIATED" || status === dispute.status) return;
    // Stripe takes a lost dispute from the operator's balance, even when a connected account was paid.
    const needsAttention = status === "LOST" && payment.connectedAccountId !== null;
    await emitEvent(
      await tx.dispute.update({ where: { id: dispute.id }, data: { status, needsAttention, updatedAt: now } }),
    );
  });
}
