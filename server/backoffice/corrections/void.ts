import type { z } from "zod";
import type { Merchant } from "@/server/core/merchants/merchants";
import { addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";
import { Problem } from "@/server/platform/problems";
import { type AgentContext, CONSOLE_SOURCE } from "@/server/staff/agent-context";
import type { Actor } from "@/server/staff/audit";
import { scopeOf } from "@/server/staff/scope";
import { apiCallerForStaff } from "../api-caller-for-staff";
import { describePayment, type PaymentDetail } from "../payments/detail";
import { refundGrounds } from "../refunds/refund-once";
import { giveBack, type GivenBack, isCalledOff, returnableCents } from "./give-back";

export const voidInput = refundGrounds
  .extend({ id: uuid, reason: refundGrounds.shape.reason.default("WRONG_AMOUNT") })
  .strict();

export function voidDeadline({ voidMinutes }: Merchant, { paidAt }: PaymentDetail): Date {
  return addMs(paidAt, voidMinutes * MINUTE_MS);
}

export function whyNotVoidable(ctx: Context, { merchant, agent }: AgentContext, payment: PaymentDetail): string | null {
  if (merchant.voidMinutes === 0) return `${merchant.name} does not let agents void payments`;
  if (payment.agent?.userId !== agent.userId) return "Only the agent who took a payment can void it";
  if (ctx.clock.now() > voidDeadline(merchant, payment))
    return `A payment can be voided for ${merchant.voidMinutes} minute${merchant.voidMinutes === 1 ? "" : "s"} only`;
  if (payment.allocations.some(({ isDisputed }) => isDisputed)) return "A disputed payment can’t be voided";
  if (payment.status === "PENDING" && !payment.canCancel) return "This payment is still being processed";
  if (returnableCents(payment) === 0) return "Nothing of this payment is left to give back";
  if (payment.refunds.some(({ status }) => status !== "FAILED"))
    return "Part of this payment has been refunded already";
  return null;
}

/** Gives back the whole of the agent's own payment. A repeat changes nothing, and says how the first one went. */
export async function voidPayment(
  ctx: Context,
  actor: Actor,
  agentContext: AgentContext,
  { id, ...grounds }: z.output<typeof voidInput>,
): Promise<GivenBack> {
  const merchantId = agentContext.merchant.id;
  const payment = await describePayment(ctx, scopeOf({ merchantId }), id);
  // A trigger knows a void by this id, and has a patient's bill ask for the money again.
  const merchantTransactionId = `void-${id}`;
  const earlier = payment.refunds.find(
    (each) => each.merchantTransactionId === merchantTransactionId && each.status !== "FAILED",
  );
  if (payment.agent?.userId === agentContext.agent.userId) {
    if (earlier) return { how: "REFUNDED", amount: earlier.amount, status: earlier.status };
    if (isCalledOff(payment))
      return {
        how: "RELEASED",
        amount: payment.amount,
        status: payment.status === "PENDING" ? "PENDING" : "COMPLETED",
      };
  }
  const refusal = whyNotVoidable(ctx, agentContext, payment);
  if (refusal) throw new Problem("wrong-state", refusal);
  const amount = returnableCents(payment);
  const apiCaller = await apiCallerForStaff(ctx, actor, merchantId, (stored) => ({
    action: "payment.voided",
    recordType: "payment",
    recordId: id,
    detail: { amount, reason: grounds.reason, ...(stored.id !== id && { refundId: stored.id }) },
  }));
  const order = { ...grounds, amount, merchantTransactionId };
  return giveBack(ctx, actor, { ...apiCaller, source: CONSOLE_SOURCE }, payment, order);
}
