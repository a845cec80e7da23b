import type { BillReminder, MessageChannel, PatientBill } from "@/prisma/generated/client";
import type { Merchant } from "@/server/core/merchants/merchants";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { hasOptedOut } from "@/server/core/messages/opt-outs";
import { queueMessage } from "@/server/core/messages/queue";
import { addMs, DAY_MS, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { awaitsPayment, CONTACT_HASH, recipientOf, REMINDER_KIND, type ReminderFacts, REMINDERS_LOCK } from "./model";
import { quietUntil } from "./quiet-hours";
import { newUnsubscribeSecret } from "./unsubscribe";

/** Turns due bills into messages. A message and its bills' next dates are one commit, so a crash sends nothing twice. */

const MAX_AUTOMATIC = 3;
const WEEK_MS = 7 * DAY_MS;
/** A bill that is due this soon joins its patient's message. It is the wait of `schedule_first_reminders`. */
const GATHER_MS = 10 * MINUTE_MS;
/** Reminders enter the outbox a few at a time, so that a receipt never waits behind 100,000 of them. */
const BATCH = 50;
/** A text holds 1,600 characters. */
const MAX_BILLS: Record<MessageChannel, number> = { EMAIL: 50, TEXT: 10 };

/** False once only a manager can send the bill again. */
export function isAutomatic(merchant: Merchant, { sentCount }: Pick<BillReminder, "sentCount">): boolean {
  return merchant.autoReminders && sentCount < MAX_AUTOMATIC;
}

/** Gives the ids of the bills that a message was queued for. */
async function queueReminders(
  ctx: Context,
  tx: Transaction,
  merchantId: string,
  bills: PatientBill[],
  channel: MessageChannel,
): Promise<string[]> {
  const byRecipient = new Map<string, PatientBill[]>();
  for (const bill of bills) {
    const key = recipientOf(bill, channel)?.toLowerCase();
    if (key && !byRecipient.get(key)?.push(bill)) byRecipient.set(key, [bill]);
  }
  const sent: string[] = [];
  for (const [key, theirs] of byRecipient) {
    if (await hasOptedOut(tx, { recipient: key, merchantId })) continue;
    for (let first = theirs[0]; first; first = theirs[0]) {
      const billIds = theirs.splice(0, MAX_BILLS[channel]).map(({ id }) => id);
      const facts: ReminderFacts = { billIds, secret: newUnsubscribeSecret() };
      const to = { channel, recipient: recipientOf(first, channel) ?? key, customerId: first.customerId };
      if (await queueMessage(ctx, tx, { kind: REMINDER_KIND, merchantId, facts, ...to })) sent.push(...billIds);
    }
  }
  return sent;
}

async function releaseFor(ctx: Context, tx: Transaction, merchant: Merchant, first: BillReminder[]): Promise<void> {
  const [merchantId, now] = [merchant.id, ctx.clock.now()];
  const theirs = { merchantId, contactHash: { in: first.flatMap(({ contactHash }) => contactHash ?? []) } };
  const due = await tx.billReminder.findMany({
    where: {
      OR: [{ billId: { in: first.map(({ billId }) => billId) } }, theirs],
      dueAt: { lte: addMs(now, GATHER_MS) },
    },
  });
  const idsOf = (rows: BillReminder[]): string[] => rows.map(({ billId }) => billId);
  const wanted = idsOf(due.filter((row) => merchant.active && (row.isAsked || isAutomatic(merchant, row))));
  const bills = await tx.patientBill.findMany({
    where: { id: { in: wanted }, merchantId, status: "OPEN" },
    orderBy: [{ createdAt: "asc" }, { reference: "asc" }],
  });
  const payable = bills.filter(awaitsPayment);
  const sent = [
    ...(await queueReminders(ctx, tx, merchantId, payable, "EMAIL")),
    ...(await queueReminders(ctx, tx, merchantId, payable, "TEXT")),
  ];
  await tx.billReminder.updateMany({ where: { billId: { in: idsOf(due) } }, data: { dueAt: null, isAsked: false } });
  await tx.$executeRaw`
    UPDATE bill_reminders SET "sentCount" = "sentCount" + 1, "sentAt" = ${now}, "contactHash" = ${CONTACT_HASH}
    FROM patient_bills b WHERE b.id = "billId" AND "billId" = ANY(${sent}::uuid[])`;
  if (!merchant.autoReminders) return;
  // A payment that is under way may still fail.
  const pending = bills.filter(({ pendingAmount }) => pendingAmount > 0).map(({ id }) => id);
  const automatic = { sentCount: { lt: MAX_AUTOMATIC } };
  await tx.billReminder.updateMany({
    where: { ...automatic, billId: { in: pending } },
    data: { dueAt: addMs(now, DAY_MS) },
  });
  // The patient's other bills move to the same day, so that they hear once a week, and not once for each bill.
  await tx.$executeRaw`
    UPDATE bill_reminders SET "dueAt" = ${addMs(now, WEEK_MS)} WHERE "sentCount" < ${MAX_AUTOMATIC} AND "billId" IN (
      SELECT unnest(${sent}::uuid[]) UNION
      SELECT other."billId" FROM bill_reminders own JOIN bill_reminders other USING ("merchantId", "contactHash")
      WHERE own."billId" = ANY(${sent}::uuid[]) AND other."dueAt" IS NOT NULL AND other."sentCount" > 0 AND NOT other."isAsked")`;
}

async function isOutboxBusy(ctx: Context, now: Date): Promise<boolean> {
  const waiting = { isUrgent: false, status: "QUEUED", tries: 0, nextCheckAt: { lte: addMs(now, MINUTE_MS) } } as const;
  return (await ctx.db.message.count({ where: waiting, take: BATCH })) === BATCH;
}

/** True if more is probably due. */
export async function releaseReminders(ctx: Context): Promise<boolean> {
  const now = ctx.clock.now();
  const isDue = { dueAt: { lte: now } };
  const next = await ctx.db.billReminder.findFirst({ where: isDue, orderBy: { dueAt: "asc" } });
  if (!next || (await isOutboxBusy(ctx, now))) return false;
  return ctx.db.$transaction(async (tx) => {
    const [lock] = await tx.$queryRaw<
      { isHeld: boolean }[]
    >`SELECT pg_try_advisory_xact_lock(${REMINDERS_LOCK}) AS "isHeld"`;
    if (!lock?.isHeld) return false;
    const merchant = await tx.merchant.findUniqueOrThrow({ where: { id: next.merchantId } });
    const where = { ...isDue, merchantId: merchant.id };
    const opensAt = quietUntil(timeZoneOf(ctx, merchant), now);
    if (opensAt) await tx.billReminder.updateMany({ where, data: { dueAt: opensAt } });
    else {
      const first = await tx.billReminder.findMany({ where, orderBy: { dueAt: "asc" }, take: BATCH });
      await releaseFor(ctx, tx, merchant, first);
    }
    return true;
  });
}
