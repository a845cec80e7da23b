import { z } from "zod";
import { queueRequestedReceipt } from "@/server/checkout/receipts/request-email";
import { holderDecline } from "@/server/checkout/views/holder-decline";
import { receiptUrlOf } from "@/server/core/payments/receipt-link";
import type { Context } from "@/server/platform/context";
import { language, text, uuid } from "@/server/platform/fields";
import { invalidField, orNotFound, Problem } from "@/server/platform/problems";
import type { AgentContext } from "@/server/staff/agent-context";
import { type Actor, recordAudit } from "@/server/staff/audit";
import { scopeOf } from "@/server/staff/scope";
import { returnableCents } from "../corrections/give-back";
import { type RequestRow, requestRows } from "../corrections/request-rows";
import { voidDeadline, whyNotVoidable } from "../corrections/void";
import type { MethodLabel } from "../lists/customer-and-method";
import { type AllocationDetail, allowedPayment, describePayment } from "../payments/detail";
import type { RefundRow } from "../refunds/list";
import { managerNames } from "./managers";
import { type ConsolePayment, consolePayments } from "./payment-rows";
import { isGivenBack } from "./references";

/** With those that its checkout sent. */
const MAX_RECEIPT_EMAILS = 10;

export interface ConsolePaymentDetail extends ConsolePayment {
  description: string | null;
  holdExpiresAt: Date | null;
  cards: (MethodLabel & Pick<AllocationDetail, "id" | "amount" | "refundedAmount"> & { decline: string | null })[];
  refunds: Pick<RefundRow, "id" | "amount" | "status" | "reason" | "note" | "madeBy" | "createdAt">[];
  receipt: { url: string; email: string | null; canEmail: boolean } | null;
  /** The cents that a void or a manager could still give back. */
  returnable: number;
  /** Until when this agent can void it, or else why they can't. */
  voidUntil: Date | null;
  whyNoVoid: string | null;
  requests: RequestRow[];
  managers: string[];
  billId: string | null;
  canTakeAgain: boolean;
}

export async function describeConsolePayment(
  ctx: Context,
  agentContext: AgentContext,
  id: string,
): Promise<ConsolePaymentDetail> {
  const { merchant } = agentContext;
  const scope = scopeOf({ merchantId: merchant.id });
  const payment = await describePayment(ctx, scope, id);
  const { status, receiptUrl } = payment;
  const whyNoVoid = whyNotVoidable(ctx, agentContext, payment);
  return {
    ...orNotFound((await consolePayments(ctx, [id]))[0], "payment"),
    description: payment.description,
    holdExpiresAt: status === "AUTHORIZED" ? payment.holdExpiresAt : null,
    cards: payment.allocations
      .filter(({ current }) => current)
      .map(({ id: cardId, method: { brand, last4 }, error, ...cents }) => ({
        id: cardId,
        brand,
        last4,
        amount: status === "COMPLETED" ? cents.capturedAmount : cents.authorizedAmount || cents.amount,
        refundedAmount: cents.refundedAmount,
        decline: error && holderDecline(error).message,
      })),
    refunds: payment.refunds
      .filter(({ legs }) => legs.length > 0)
      .map((refund) => {
        const { amount, reason, note, madeBy, createdAt } = refund;
        return { id: refund.id, status: refund.status, amount, reason, note, madeBy, createdAt };
      }),
    receipt: receiptUrl
      ? { url: receiptUrl, email: payment.customer.email, canEmail: ctx.settings.mail !== null }
      : null,
    returnable: returnableCents(payment),
    voidUntil: whyNoVoid ? null : voidDeadline(merchant, payment),
    whyNoVoid,
    requests: await requestRows(ctx, { paymentId: id }),
    managers: await managerNames(ctx, merchant.id),
    billId: payment.billId,
    canTakeAgain: !payment.billId && (await isGivenBack(ctx, await allowedPayment(ctx, scope, id))),
  };
}

export const receiptOrder = z.object({ id: uuid, email: text(0, 300), language: language.default("en") });

export async function sendReceipt(
  ctx: Context,
  actor: Actor,
  merchantId: string,
  { id, ...order }: z.output<typeof receiptOrder>,
): Promise<void> {
  const payment = await allowedPayment(ctx, scopeOf({ merchantId }), id);
  if (!receiptUrlOf(ctx, payment)) throw new Problem("wrong-state", "This payment has no receipt");
  const result = await queueRequestedReceipt(ctx, payment, { ...order, max: MAX_RECEIPT_EMAILS });
  if (result === "BAD_ADDRESS") throw invalidField("/email", "Enter an e-mail address like name@example.com");
  if (result === "USED_UP")
    throw new Problem("rate-limited", `This receipt has been sent ${MAX_RECEIPT_EMAILS} times, which is the limit`);
  await recordAudit(ctx, actor, { action: "payment.receipt_sent", merchantId, recordType: "payment", recordId: id });
}
