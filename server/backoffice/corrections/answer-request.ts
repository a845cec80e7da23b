import type { Context } from "@/server/platform/context";
import { isUniqueViolation, type Transaction } from "@/server/platform/database";
import { orNotFound, Problem } from "@/server/platform/problems";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { apiCallerForStaff } from "../api-caller-for-staff";
import { describePayment } from "../payments/detail";
import { refundGrounds } from "../refunds/refund-once";
import { giveBack, type GivenBack, isCalledOff } from "./give-back";
import { type RequestRow, requestRows } from "./request-rows";

type Answer = "GRANTED" | "DECLINED";

async function allowedRequest(ctx: Context, { allowed }: Scope, id: string): Promise<RequestRow> {
  return orNotFound((await requestRows(ctx, { id, ...allowed }))[0], "request");
}

/** Of two answers at once, the first stands. The same answer again changes nothing. */
async function storeAnswer(ctx: Context, tx: Transaction, actor: Actor, id: string, status: Answer): Promise<void> {
  const data = { status, answeredById: actor.id, answeredAt: ctx.clock.now() };
  const { count } = await tx.managerRequest.updateMany({ where: { id, status: "OPEN" }, data });
  const { merchantId, paymentId, amount, ...stored } = await tx.managerRequest.findUniqueOrThrow({ where: { id } });
  if (stored.status !== status)
    throw new Problem("wrong-state", `This request has already been ${stored.status.toLowerCase()}`);
  const entry = { merchantId, recordType: "payment", recordId: paymentId, detail: { amount } };
  if (count > 0) await recordAudit(ctx, actor, { ...entry, action: `payment.request_${status.toLowerCase()}` }, tx);
}

export async function declineRequest(ctx: Context, actor: Actor, scope: Scope, id: string): Promise<void> {
  await allowedRequest(ctx, scope, id);
  await ctx.db.$transaction((tx) => storeAnswer(ctx, tx, actor, id, "DECLINED"));
}

/** The processor refused, so the agent must not be told that the money is on its way. */
async function reopenIfNothingMoved(ctx: Context, scope: Scope, { id, paymentId }: RequestRow): Promise<void> {
  if (isCalledOff(await describePayment(ctx, scope, paymentId)) || (await allowedRequest(ctx, scope, id)).due === 0)
    return;
  await ctx.db.managerRequest
    .updateMany({ where: { id, status: "GRANTED" }, data: { status: "OPEN", answeredById: null, answeredAt: null } })
    // A newer request for the payment is open.
    .catch((error: unknown) => (isUniqueViolation(error) ? undefined : Promise.reject(error)));
}

/** The answer is stored with the refund or release. Null if nothing was left to give back. */
export async function grantRequest(ctx: Context, actor: Actor, scope: Scope, id: string): Promise<GivenBack | null> {
  const request = await allowedRequest(ctx, scope, id);
  const payment = await describePayment(ctx, scope, request.paymentId);
  const grant = (tx: Transaction): Promise<void> => storeAnswer(ctx, tx, actor, id, "GRANTED");
  if (request.status !== "OPEN" || request.due === 0 || isCalledOff(payment)) {
    await ctx.db.$transaction(grant);
    return null;
  }
  const grounds = refundGrounds.parse({ reason: request.reason, note: request.note ?? undefined });
  const apiCaller = await apiCallerForStaff(ctx, actor, payment.merchantId, (stored) => ({
    action: stored.id === payment.id ? "payment.cancelled" : "payment.refunded",
    recordType: "payment",
    recordId: payment.id,
    detail: { amount: stored.amount, reason: grounds.reason, ...(stored.id !== payment.id && { refundId: stored.id }) },
  }));
  const audit: typeof apiCaller.audit = (tx, stored) => grant(tx).then(() => apiCaller.audit?.(tx, stored));
  const order = { ...grounds, amount: request.due, merchantTransactionId: `request-${id}` };
  try {
    return await giveBack(ctx, actor, { ...apiCaller, audit }, payment, order);
  } catch (error) {
    if (error instanceof Problem) await reopenIfNothingMoved(ctx, scope, request);
    throw error;
  }
}
