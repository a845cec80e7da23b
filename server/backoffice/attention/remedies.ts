import { failUnlistedPayment, recheckPayment } from "@/server/core/payments/remedies";
import { failUnlistedRefund, recheckRefund } from "@/server/core/refunds/remedies";
import { requireProcessor } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { allowedDispute } from "../disputes/list";
import { allowedPayment } from "../payments/detail";
import { allowedRefund } from "../refunds/list";

export type Remedy = "rechecked" | "marked_failed";

export interface RemedyOutcome {
  status: string;
  /** It no longer needs attention. */
  isSettled: boolean;
}

const RECORDS = {
  payment: { find: allowedPayment, rechecked: recheckPayment, marked_failed: failUnlistedPayment },
  refund: { find: allowedRefund, rechecked: recheckRefund, marked_failed: failUnlistedRefund },
};

export async function applyRemedy(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { recordType, id, remedy }: { recordType: keyof typeof RECORDS; id: string; remedy: Remedy },
): Promise<RemedyOutcome> {
  const { merchantId } = await RECORDS[recordType].find(ctx, scope, id);
  requireProcessor(ctx);
  const { status, attention } = await RECORDS[recordType][remedy](ctx, merchantId, id);
  await recordAudit(ctx, actor, {
    action: `${recordType}.${remedy}`,
    merchantId,
    recordType,
    recordId: id,
    detail: { status },
  });
  return { status, isSettled: attention === null };
}

/** The operator has seen the loss, and settles it with the merchant outside Tandem. */
export async function acknowledgeDispute(ctx: Context, actor: Actor, scope: Scope, id: string): Promise<void> {
  const { merchantId, amount } = await allowedDispute(ctx, scope, id);
  await ctx.db.$transaction(async (tx) => {
    const { count } = await tx.dispute.updateMany({
      where: { id, needsAttention: true },
      data: { needsAttention: false },
    });
    const entry = {
      action: "dispute.acknowledged",
      merchantId,
      recordType: "dispute",
      recordId: id,
      detail: { amount },
    };
    if (count > 0) await recordAudit(ctx, actor, entry, tx);
  });
}
