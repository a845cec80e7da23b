import { z } from "zod";
import type { ApiCaller } from "@/server/core/merchants/api-caller";
import type { Context } from "@/server/platform/context";
import { formatDollars, sumOf } from "@/server/platform/money";
import type { Actor } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { apiCallerForStaff } from "../api-caller-for-staff";
import { type Refunded, refundFields, refundOnce } from "../refunds/refund-once";
import { allocationAmounts } from "./capture-and-cancel";
import { describePayment, type PaymentDetail } from "./detail";
export const refundInput = refundFields.extend({ cards: allocationAmounts });

export function whyNotRefundable(
  { status, allocations }: PaymentDetail,
  cards: z.output<typeof allocationAmounts>,
): string | null {
  if (status === "AUTHORIZED") return "This payment is only held. Cancel it, or capture less, instead";
  if (status !== "COMPLETED") return "Only a completed payment can be refunded";
  for (const { id, amount } of cards) {
    const allocation = allocations.find((each) => each.id === id && each.current);
    if (!allocation) return "That card is not part of this payment";
    const card = `${allocation.method.type === "CARD" ? "card" : "account"} ending in ${allocation.method.last4}`;
    if (allocation.blockedBy) return `The charge to the ${card} is disputed, so it can’t be refunded`;
    if (allocation.refundable === 0) return `Nothing is left to refund to the ${card}`;
    if (amount > allocation.refundable)
      return `Only ${formatDollars(allocation.refundable)} is left to refund to the ${card}`;
  }
  return null;
}

export function refundingCaller(
  ctx: Context,
  actor: Actor,
  payment: PaymentDetail,
  reason: string,
): Promise<ApiCaller> {
  return apiCallerForStaff(ctx, actor, payment.merchantId, ({ id: refundId, amount }) => ({
    action: "payment.refunded",
    recordType: "payment",
    recordId: payment.id,
    detail: { amount, reason, refundId },
  }));
}

export async function refund(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, cards, ...fields }: z.output<typeof refundInput>,
): Promise<Refunded> {
  const payment = await describePayment(ctx, scope, id);
  const apiCaller = await refundingCaller(ctx, actor, payment, fields.reason);
  const refundAllocations = cards.map(({ id: paymentAllocationId, amount }) => ({ paymentAllocationId, amount }));
  const request = { ...fields, paymentId: id, refundAllocations, amount: sumOf(cards, ({ amount }) => amount) };
  return refundOnce(ctx, actor, apiCaller, request, whyNotRefundable(payment, cards));
}
