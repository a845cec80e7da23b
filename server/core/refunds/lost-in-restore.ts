import type { Transaction } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";

/**
 * Version 0.1.0 did not tell the processor a refund's `merchantTransactionId`. So when a restore has lost such a
 * refund, only its payment and its amount can tell a repeat of it. A split's refund has a part on each card.
 */
export async function refuseRepeatOfLostRefund(tx: Transaction, paymentId: string, amount: number): Promise<void> {
  const lost = await tx.$queryRaw<{ allocationId: string; amount: number }[]>`
    SELECT part."allocationId", part.amount
    FROM refunds refund
    JOIN refund_allocations part ON part."refundId" = refund.id
    JOIN reported_losses loss ON loss.id = part."processorRefundId"
    WHERE refund."paymentId" = ${paymentId}::uuid AND part.status <> 'FAILED'`;
  const isRepeat = lost.some(
    (one) =>
      one.amount === amount ||
      lost.some((other) => other.allocationId !== one.allocationId && one.amount + other.amount === amount),
  );
  if (isRepeat)
    throw new Problem(
      "transaction-conflict",
      "This payment has a refund of this amount whose merchantTransactionId was lost in a restore, so this may be a repeat. If it is another refund, make it in the dashboard",
    );
}
