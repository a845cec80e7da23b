import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { changePayment, drivePayment } from "./engine/drive";
import { callProcessor } from "./engine/processor-calls";
import { applyProcessorResult, isNews, type ProcessorResult } from "./engine/processor-results";
import type { Allocation, Payment } from "./model";
import { loadPayment } from "./repository";

/**
 * Syncs a payment after a processor event. Unlike `checkPayment`, these throw if the processor does not reply, so that
 * the event is tried again.
 */

type Target = Pick<Allocation, "id" | "paymentId">;

async function commitAndDrive(
  ctx: Context,
  payment: Payment,
  result: ProcessorResult,
  applies: (allocation: Allocation) => boolean,
): Promise<void> {
  const committed = await changePayment(ctx, payment, (draft, now) => {
    const allocation = draft.allocations.find(applies);
    if (allocation) applyProcessorResult(draft, allocation, result, now);
    return allocation !== undefined;
  });
  await drivePayment(ctx, committed);
}

export async function syncCharge(ctx: Context, target: Target, chargeId: string): Promise<void> {
  const charge = await ctx.processor.readCharge(chargeId);
  const payment = await loadPayment(ctx.pool, target.paymentId);
  await commitAndDrive(ctx, payment, { kind: "charge", charge }, ({ id, state, processorPaymentId }) => {
    return id === target.id && (processorPaymentId ?? chargeId) === chargeId && isNews(state, charge.status);
  });
}

/** A rollback's refund has failed: days after it succeeded, or before the reply that says "succeeded" has been recorded. */
export async function syncFailedRollback(ctx: Context, target: Target): Promise<void> {
  const isUndone = ({ id, state }: Allocation): boolean => id === target.id && state.startsWith("REFUND");
  const payment = await loadPayment(ctx.pool, target.paymentId);
  const allocation = payment.allocations.find(isUndone);
  if (!allocation) return;
  // A later refund may have succeeded in place of the one that failed.
  const known = allocation.state === "REFUNDED" ? await callProcessor(ctx, payment, allocation, "resend") : null;
  if (known?.kind === "rollback-refund" && known.done) return;
  await commitAndDrive(ctx, payment, { kind: "rollback-refund", done: false, failed: true }, isUndone);
}

/** The allocation that a refund or dispute is about, brought up to date first in case its own event is late. Null for a charge that Tandem did not make. */
export async function capturedAllocation(
  ctx: Context,
  chargeId: string | null,
): Promise<(Target & Pick<Allocation, "state">) | null> {
  if (!chargeId) return null;
  const select = { id: true, paymentId: true, state: true } as const;
  const find = (): Promise<(Target & Pick<Allocation, "state">) | null> =>
    ctx.db.allocation.findUnique({ where: { processorPaymentId: chargeId }, select });
  const known = await find();
  if (known && !isNews(known.state, "CAPTURED")) return known;
  const id = known?.id ?? (await ctx.processor.readCharge(chargeId)).allocationId;
  const target = id && isUuid(id) ? await ctx.db.allocation.findUnique({ where: { id }, select }) : null;
  if (target) await syncCharge(ctx, target, chargeId);
  return find();
}
