import type { z } from "zod";
import { sealNote } from "@/server/core/refunds/staff-notes";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { requiredText, uuid } from "@/server/platform/fields";
import { newId } from "@/server/platform/ids";
import { cents, formatDollars } from "@/server/platform/money";
import { invalidField, Problem } from "@/server/platform/problems";
import type { AgentContext } from "@/server/staff/agent-context";
import { type Actor, recordAudit } from "@/server/staff/audit";
import { scopeOf } from "@/server/staff/scope";
import { describePayment } from "../payments/detail";
import { MAX_NOTE_LENGTH, refundGrounds } from "../refunds/refund-once";
import { returnableCents } from "./give-back";
import { type RequestRow, requestRows } from "./request-rows";

/** Long enough that an answer given over a weekend is seen. */
const ANSWER_SHOWN_MS = 4 * DAY_MS;

export const askInput = refundGrounds.extend({
  id: uuid,
  amount: cents(),
  reason: refundGrounds.shape.reason.default("WRONG_AMOUNT"),
  note: requiredText(MAX_NOTE_LENGTH),
});

/** Asks for `amount` of any payment of the merchant to be given back. Sending the same request again changes nothing. */
export async function askManager(
  ctx: Context,
  actor: Actor,
  { merchant: { id: merchantId }, staffId }: AgentContext,
  { id: paymentId, amount, reason, note }: z.output<typeof askInput>,
): Promise<void> {
  const payment = await describePayment(ctx, scopeOf({ merchantId }), paymentId);
  const left = returnableCents(payment);
  if (left === 0) throw new Problem("wrong-state", "Nothing of this payment can be given back now");
  if (amount > left) throw invalidField("/amount", `Only ${formatDollars(left)} can be given back`);
  if (payment.status === "AUTHORIZED" && amount < left)
    throw invalidField(
      "/amount",
      `A hold is released whole. Ask for ${formatDollars(left)}, then take the right amount`,
    );
  const request = { merchantId, paymentId, askedById: staffId, amount, reason, status: "OPEN" } as const;
  await ctx.db.$transaction(async (tx) => {
    const data = { ...request, id: newId(), sealedNote: sealNote(ctx, note), createdAt: ctx.clock.now() };
    const { count } = await tx.managerRequest.createMany({ data, skipDuplicates: true });
    const entry = { merchantId, recordType: "payment", recordId: paymentId, detail: { amount, reason } };
    if (count > 0) await recordAudit(ctx, actor, { ...entry, action: "payment.manager_asked" }, tx);
    else if (!(await tx.managerRequest.count({ where: request })))
      throw new Problem("wrong-state", "A manager has already been asked about this payment. Wait for the answer");
  });
}

/** This agent's requests that wait, or were answered lately. */
export function ownRequests(ctx: Context, { merchant, staffId }: AgentContext): Promise<RequestRow[]> {
  const lately = { gt: addMs(ctx.clock.now(), -ANSWER_SHOWN_MS) };
  return requestRows(ctx, {
    merchantId: merchant.id,
    askedById: staffId,
    OR: [{ status: "OPEN" }, { answeredAt: lately }],
  });
}
