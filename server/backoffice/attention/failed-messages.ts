import type { Message } from "@/prisma/generated/client";
import { billIdsOf, REMINDER_KIND } from "@/server/bills/reminders/model";
import { sendBills } from "@/server/bills/reminders/send-bills";
import { canSend, queueMessage } from "@/server/core/messages/queue";
import { MAIL_ANSWER_TIMEOUT_MS } from "@/server/outside/messages/mail-transport";
import type { SendFailure } from "@/server/outside/messages/send-result";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { fromJson, type Transaction } from "@/server/platform/database";
import { orNotFound, Problem } from "@/server/platform/problems";
import { allOf, select, sql, type Sql } from "@/server/platform/sql";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { ofMerchant } from "../lists/read-list";
import { MESSAGE_KINDS } from "../message-kinds";
import { type PaymentRow, paymentRows } from "../payments/list";

/** A message with no merchant, of its own or through its payment, is for admins alone. */
const MESSAGES = sql`(
  SELECT m.id, m.kind, m.channel, m.recipient, m.status, m.failure, m.facts, m."customerId", m."paymentId", m."isUrgent",
    m."calledAt", m."settledAt", m."nextCheckAt", m."createdAt", coalesce(m."merchantId", p."merchantId") AS "merchantId"
  FROM messages m LEFT JOIN payments p ON p.id = m."paymentId") t`;

/** These go to whatever address the customer has now, so that a wrong one can be corrected first. */
const TO_THE_CUSTOMER = ["PAYMENT_RECEIPT", "REFUND_RECEIPT"];

type OwnedMessage = Pick<
  Message,
  "id" | "kind" | "channel" | "recipient" | "facts" | "customerId" | "paymentId" | "merchantId" | "isUrgent"
>;

export interface FailedMessageRow extends Pick<Message, "id" | "kind" | "channel" | "recipient" | "code"> {
  /** Null if it may have arrived. */
  failure: SendFailure | null;
  payment: PaymentRow | null;
  /** The first that a reminder was about. */
  billId: string | null;
  canResend: boolean;
}

/** Leaves out links, whose agents were told at once, and whatever a late answer could still settle. */
export function failedMessages(ctx: Context, scope: Scope): Sql {
  const lastAnswerable = addMs(ctx.clock.now(), -MAIL_ANSWER_TIMEOUT_MS);
  const isOpen = sql`
    t.status IN ('FAILED', 'UNKNOWN') AND NOT t."isUrgent" AND t."settledAt" IS NULL AND t."nextCheckAt" IS NULL
    AND (t.status = 'FAILED' OR t."calledAt" < ${lastAnswerable})`;
  return sql`SELECT t.*, t."createdAt" AS at FROM ${MESSAGES} WHERE ${allOf([ofMerchant(scope.merchantId), isOpen])}`;
}

/** Stored words are erased when a message fails, so only those that can be built anew can go again. */
const canResend = (ctx: Context, { kind, channel, isUrgent }: OwnedMessage): boolean =>
  kind in MESSAGE_KINDS && !isUrgent && canSend(ctx, channel);

export async function failedMessageRows(ctx: Context, ids: string[]): Promise<FailedMessageRow[]> {
  const messages = await ctx.db.message.findMany({ where: { id: { in: ids } } });
  const paymentIds = messages.flatMap(({ paymentId }) => paymentId ?? []);
  const payments = paymentIds.length > 0 ? await paymentRows(ctx, [...new Set(paymentIds)]) : [];
  return messages.map((message) => {
    const { id, kind, channel, recipient, code } = message;
    const payment = payments.find((each) => each.id === message.paymentId) ?? null;
    const failure = message.failure as SendFailure | null;
    const billId = billIdsOf(message)[0] ?? null;
    return { id, kind, channel, recipient, code, failure, payment, billId, canResend: canResend(ctx, message) };
  });
}

async function allowedMessage(ctx: Context, scope: Scope, id: string): Promise<OwnedMessage> {
  const where = allOf([sql`t.id = ${id}`, ofMerchant(scope.allowed.merchantId)]);
  const [message] = await select<OwnedMessage>(ctx, sql`SELECT * FROM ${MESSAGES} WHERE ${where}`);
  return orNotFound(message ?? null, "message");
}

/** False if it has been settled already, so that a second press sends no second copy. */
async function settle(
  ctx: Context,
  tx: Transaction,
  actor: Actor,
  { id, kind, paymentId, merchantId }: OwnedMessage,
  action: "message.resent" | "message.dismissed",
): Promise<boolean> {
  const { count } = await tx.message.updateMany({
    where: { id, status: { in: ["FAILED", "UNKNOWN"] }, settledAt: null },
    data: { settledAt: ctx.clock.now() },
  });
  const record = { recordType: paymentId ? "payment" : "message", recordId: paymentId ?? id };
  if (count > 0) await recordAudit(ctx, actor, { action, merchantId, ...record, detail: { kind } }, tx);
  return count > 0;
}

/** The copy is a new message, so that no late word about the first is taken for its own. */
function resend(ctx: Context, actor: Actor, message: OwnedMessage): Promise<boolean> {
  const { kind, channel, customerId, paymentId } = message;
  return ctx.db.$transaction(async (tx) => {
    if (!(await settle(ctx, tx, actor, message, "message.resent"))) return false;
    if (kind === REMINDER_KIND) {
      const merchant = await tx.merchant.findUniqueOrThrow({ where: { id: message.merchantId ?? "" } });
      return (await sendBills(ctx, tx, merchant, { billIds: billIdsOf(message), isResend: true })).queued > 0;
    }
    const customer =
      customerId && TO_THE_CUSTOMER.includes(kind) ? await tx.customer.findUnique({ where: { id: customerId } }) : null;
    return queueMessage(ctx, tx, {
      kind,
      channel,
      recipient: customer?.email ?? message.recipient,
      customerId: customerId ?? undefined,
      paymentId: paymentId ?? undefined,
      facts: fromJson<object | null>(message.facts) ?? undefined,
    });
  });
}

export async function resendMessage(ctx: Context, actor: Actor, scope: Scope, id: string): Promise<void> {
  const message = await allowedMessage(ctx, scope, id);
  if (!canResend(ctx, message)) throw new Problem("wrong-state", "This message cannot be sent again");
  await resend(ctx, actor, message);
}

/** Sends again each listed message that an outage or a set-up fault lost, and says how many there were. */
export async function resendUndelivered(ctx: Context, actor: Actor, scope: Scope): Promise<number> {
  const lost = await select<OwnedMessage>(
    ctx,
    sql`SELECT * FROM (${failedMessages(ctx, scope)}) listed WHERE failure IN ('REFUSED', 'UNAVAILABLE') ORDER BY at`,
  );
  let count = 0;
  for (const message of lost) if (canResend(ctx, message) && (await resend(ctx, actor, message))) count += 1;
  return count;
}

export async function dismissMessage(ctx: Context, actor: Actor, scope: Scope, id: string): Promise<void> {
  const message = await allowedMessage(ctx, scope, id);
  await ctx.db.$transaction((tx) => settle(ctx, tx, actor, message, "message.dismissed"));
}
