import type { FraudWarningKind } from "@/prisma/generated/enums";
import { addMs, DAY_MS, elapsedMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { newId } from "@/server/platform/ids";
import { capturedAllocation } from "../payments/sync";

/** About as long as a cardholder has to dispute a charge. */
const WATCH_MS = 120 * DAY_MS;

/** Syncs an early fraud warning or a review. One that has closed never opens again, whichever reading is stored last. */
export async function syncWarning(ctx: Context, kind: FraudWarningKind, processorWarningId: string): Promise<void> {
  const { chargeId, reason, isOpen } = await ctx.processor.readWarning(kind, processorWarningId);
  const target = await capturedAllocation(ctx, chargeId);
  if (!target) return;
  const { merchantId } = await ctx.db.payment.findUniqueOrThrow({
    where: { id: target.paymentId },
    select: { merchantId: true },
  });
  const now = ctx.clock.now();
  const about = { id: newId(), merchantId, paymentId: target.paymentId, allocationId: target.id, processorWarningId };
  // A review can be closed in the processor's dashboard. An early warning ends by a refund or dispute, which Tandem sees.
  const nextCheckAt = isOpen && kind === "REVIEW" ? addMs(now, DAY_MS) : null;
  await ctx.db.fraudWarning.createMany({
    data: { ...about, kind, reason, isOpen, nextCheckAt, createdAt: now },
    skipDuplicates: true,
  });
  if (!isOpen) await ctx.db.fraudWarning.update({ where: { processorWarningId }, data: { isOpen, nextCheckAt } });
}

/** For the sweep, which reads an open review each day in case the event of its closing was lost. */
export async function checkWarning(ctx: Context, id: string): Promise<void> {
  const now = ctx.clock.now();
  const { kind, processorWarningId, createdAt } = await ctx.db.fraudWarning.findUniqueOrThrow({ where: { id } });
  const nextCheckAt = elapsedMs(createdAt, now) < WATCH_MS ? addMs(now, DAY_MS) : null;
  await ctx.db.fraudWarning.updateMany({ where: { id, nextCheckAt: { not: null } }, data: { nextCheckAt } });
  await syncWarning(ctx, kind, processorWarningId);
}
