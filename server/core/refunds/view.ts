import { z } from "zod";
import { RefundStatus } from "@/prisma/generated/enums";
import { errorReply, errorView } from "@/server/outside/processor/views";
import type { Context } from "@/server/platform/context";
import { metadata } from "@/server/platform/fields";
import { sumOf } from "@/server/platform/money";
import { agent } from "../merchants/agent";
import type { Merchant } from "../merchants/merchants";
import type { Payment } from "../payments/model";
import { loadPayment, loadPayments } from "../payments/repository";
import { allocationReply, allocationView, paymentReply, paymentView } from "../payments/view";
import { usedMethodReply, usedMethodView } from "../wallet/view";
import { partsOfLine } from "./line-balances";
import type { Refund } from "./model";
import { type Refusal, REFUSAL_FOR_DECLINE } from "./refusals";

export const refundReply = z
  .object({
    id: z.guid(),
    refundId: z.guid().describe("The same as id."),
    status: z.enum(RefundStatus),
    amount: z.int().describe("In cents, over all allocations."),
    reason: z.string().nullable(),
    merchantTransactionId: z.string(),
    metadata: metadata.nullable(),
    createdAt: z.iso.datetime(),
    payment: paymentReply.nullable().describe("Null for a credit."),
    customer: z.object({ id: z.guid() }).nullable(),
    paymentMethod: usedMethodReply.nullable().describe("The first allocation's."),
    agent: agent.nullable(),
    error: z.object({ code: z.string().optional(), description: z.string() }).nullable(),
    lineItems: z
      .array(z.object({ id: z.string(), amount: z.int() }))
      .optional()
      .describe("In a refund by line, what was asked of each."),
    refundAllocations: z.array(
      z.object({
        id: z.guid(),
        amount: z.int(),
        status: z.enum(RefundStatus),
        error: errorReply.nullable(),
        paymentAllocation: allocationReply.nullable(),
      }),
    ),
  })
  .meta({ id: "Refund" });
export type RefundView = z.output<typeof refundReply>;

/** Why the refund, or its first failed allocation, failed. */
export function failureOf({ refusal, allocations }: Refund): Refusal | null {
  const decline = allocations.find(({ error }) => error)?.error;
  if (refusal || !decline) return refusal;
  return REFUSAL_FOR_DECLINE[decline.code] ?? { problem: "declined", detail: decline.message, code: "VENDOR_ERROR" };
}

function linesAsked({ allocations }: Refund, lines: { id: string }[] = []): NonNullable<RefundView["lineItems"]> {
  return lines
    .map(({ id }, position) => ({ id, amount: sumOf(partsOfLine(allocations, position), ({ amount }) => amount) }))
    .filter(({ amount }) => amount > 0);
}

export function refundView(ctx: Context, refund: Refund, payment: Payment | null, merchant: Merchant): RefundView {
  const failure = failureOf(refund);
  const shownPayment = payment && paymentView(ctx, payment, merchant);
  const lineItems = linesAsked(refund, shownPayment?.lineItems);
  return {
    id: refund.id,
    refundId: refund.id,
    status: refund.status,
    amount: refund.amount,
    reason: refund.reason,
    merchantTransactionId: refund.merchantTransactionId,
    metadata: Object.keys(refund.metadata).length > 0 ? refund.metadata : null,
    createdAt: refund.createdAt.toISOString(),
    payment: shownPayment,
    customer: refund.customerId ? { id: refund.customerId } : null,
    paymentMethod: refund.method && usedMethodView(refund.method.id, refund.method),
    agent: refund.agent,
    error: failure && { code: failure.code, description: failure.description ?? failure.detail },
    ...(lineItems.length > 0 && { lineItems }),
    refundAllocations: refund.allocations.map(({ id, amount, status, error, allocationId }) => {
      const charged = payment?.allocations.find((each) => each.id === allocationId);
      const paymentAllocation = payment && charged ? allocationView(ctx, charged, payment) : null;
      return { id, amount, status, error: error && errorView(error), paymentAllocation };
    }),
  };
}

export async function refundViews(ctx: Context, merchant: Merchant, refunds: Refund[]): Promise<RefundView[]> {
  const payments = await loadPayments(
    ctx,
    refunds.flatMap(({ paymentId }) => paymentId ?? []),
  );
  return refunds.map((refund) =>
    refundView(ctx, refund, payments.find(({ id }) => id === refund.paymentId) ?? null, merchant),
  );
}

export async function viewOfRefund(ctx: Context, merchant: Merchant, refund: Refund): Promise<RefundView> {
  return refundView(ctx, refund, refund.paymentId ? await loadPayment(ctx.pool, refund.paymentId) : null, merchant);
}
