import { z } from "zod";
import type { Caller } from "../payments/create";
import { sumOf } from "../payments/model";
import type { Context } from "../platform/context";
import { cents, text, uuid } from "../platform/fields";
import { Problem } from "../platform/problems";
import { createRefund } from "../refunds/create";
import { REFUND_REASONS, type RefundRequest } from "../refunds/requests";
import type { Actor } from "../staff/audit";
import type { Scope } from "../staff/scope";
import { inDollars, staffCaller } from "./acting";
import { creditTerms } from "./customer-detail";
import { cardAmounts } from "./holds";
import { describePayment, type PaymentDetail } from "./payment-detail";
import { allowedCustomer } from "./records";

/** The dialog makes the transaction id once, so that sending again after a lost reply finds the first refund. */
const common = z.object({ id: uuid, merchantTransactionId: text(1, 50), reason: z.enum(REFUND_REASONS) });
export const refundOrder = common.extend({ cards: cardAmounts });
export const creditOrder = common.extend({ paymentMethodId: uuid, amount: cents() });

export interface Refunded {
  id: string;
  status: string;
  amount: number;
}

/**
 * The API stores and announces even a refund that it refuses. Staff are told `refusal` instead, and nothing changes,
 * unless this is a repeat of a refund that was made.
 */
async function refundOnce(
  ctx: Context,
  caller: Caller,
  request: RefundRequest & { amount: number },
  refusal: string | null,
): Promise<Refunded> {
  const { merchantTransactionId, paymentId = null, amount } = request;
  async function earlier(): Promise<Refunded | null> {
    const where = { merchantId: caller.merchant.id, merchantTransactionId, status: { not: "FAILED" } } as const;
    const made = await ctx.db.refund.findFirst({ where });
    if (made && (made.amount !== amount || made.paymentId !== paymentId))
      throw new Problem(
        "duplicate-refund",
        `An earlier try already refunded ${inDollars(made.amount)}. Close this dialog and start again to refund more`,
      );
    return made && { id: made.id, status: made.status, amount };
  }
  try {
    if (refusal) throw new Problem("wrong-state", refusal);
    const { id, status } = await createRefund(ctx, caller, request);
    return { id, status, amount };
  } catch (error) {
    return (error instanceof Problem && (await earlier())) || Promise.reject(error);
  }
}

function whyNotRefundable({ status, allocations }: PaymentDetail, cards: z.output<typeof cardAmounts>): string | null {
  if (status === "AUTHORIZED") return "This payment is only held. Cancel it, or capture less, instead";
  if (status !== "COMPLETED") return "Only a completed payment can be refunded";
  for (const { id, amount } of cards) {
    const allocation = allocations.find((each) => each.id === id && each.current);
    if (!allocation) return "That card is not part of this payment";
    const card = `${allocation.method.type === "CARD" ? "card" : "account"} ending in ${allocation.method.last4}`;
    if (allocation.isDisputed) return `The charge to the ${card} is disputed, so it can’t be refunded`;
    if (allocation.refundable === 0) return `Nothing is left to refund to the ${card}`;
    if (amount > allocation.refundable)
      return `Only ${inDollars(allocation.refundable)} is left to refund to the ${card}`;
  }
  return null;
}

export async function refund(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, cards, ...order }: z.output<typeof refundOrder>,
): Promise<Refunded> {
  const payment = await describePayment(ctx, scope, id);
  const caller = await staffCaller(ctx, actor, payment.merchantId, ({ id: refundId, amount }) => ({
    action: "payment.refunded",
    recordType: "payment",
    recordId: id,
    detail: { amount, reason: order.reason, refundId },
  }));
  const refundAllocations = cards.map(({ id: paymentAllocationId, amount }) => ({ paymentAllocationId, amount }));
  const request = { ...order, paymentId: id, refundAllocations, amount: sumOf(cards, ({ amount }) => amount) };
  return refundOnce(ctx, caller, request, whyNotRefundable(payment, cards));
}

export async function credit(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, ...order }: z.output<typeof creditOrder>,
): Promise<Refunded> {
  const terms = await creditTerms(ctx, scope, await allowedCustomer(ctx, scope, id));
  const caller = await staffCaller(ctx, actor, terms.merchantId, ({ id: refundId, amount }) => ({
    action: "customer.credited",
    recordType: "customer",
    recordId: id,
    detail: { amount, reason: order.reason, refundId },
  }));
  const refusal =
    terms.whyNot ??
    (terms.cardIds.includes(order.paymentMethodId)
      ? null
      : "A credit needs an active card in this customer’s wallet") ??
    (order.amount > terms.limit ? `A credit can be ${inDollars(terms.limit)} at most` : null);
  return refundOnce(ctx, caller, { ...order, customer: terms.customer }, refusal);
}
