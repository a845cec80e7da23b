import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { recordAudit } from "@/server/staff/audit";
import type { Staff } from "@/server/staff/authorize";
import type { Scope } from "@/server/staff/scope";
import { isOperatorsLoss } from "./detail";
import { entryAbout, lockDispute, requireUnanswered } from "./draft";
import { allowedDispute } from "./list";
import { beginSend, carryOut, renewSend, type Send, type SendOutcome } from "./sending";

/** Concedes a dispute for good. A repeat gets the first one's outcome. */
export async function acceptLoss(ctx: Context, staff: Staff, scope: Scope, id: string): Promise<SendOutcome> {
  const row = await allowedDispute(ctx, scope, id);
  if (staff.role !== "ADMIN" && (await isOperatorsLoss(ctx, row)))
    throw new Problem(
      "forbidden",
      "This loss would come out of the operator’s balance, so only an admin can accept it",
    );
  const send = await ctx.db.$transaction(async (tx): Promise<Send | SendOutcome> => {
    const dispute = await lockDispute(tx, row);
    if (dispute.status === "LOST") return { outcome: "DONE" };
    if (dispute.sending === "ACCEPT") return { outcome: "UNKNOWN" };
    requireUnanswered(dispute);
    if (dispute.isInquiry)
      throw new Problem(
        "wrong-state",
        "An inquiry has taken no money, so there is no loss to accept. Answer it or refund",
      );
    return beginSend(ctx, tx, dispute, "ACCEPT");
  });
  if ("outcome" in send) return send;
  return carryOut(ctx, send, async () => {
    await ctx.db.$transaction(async (tx) => {
      await renewSend(ctx, send, tx);
      await recordAudit(ctx, staff, entryAbout(row, "loss_accepted", { amount: row.amount }), tx);
    });
    return () => ctx.processor.acceptDispute(row.processorDisputeId, send.sendId);
  });
}
