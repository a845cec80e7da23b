import type { Message, PatientBill } from "@/prisma/generated/client";
import type { Merchant } from "@/server/core/merchants/merchants";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { hasOptedOut } from "@/server/core/messages/opt-outs";
import type { SendFailure } from "@/server/outside/messages/send-result";
import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";
import { REMINDER_KIND } from "./model";
import { quietUntil } from "./quiet-hours";
import { isAutomatic } from "./release";
import { isReachableSql } from "./send-bills";

const MAX_SHOWN = 100;

export interface BillMessage extends Pick<Message, "id" | "channel" | "recipient" | "status"> {
  failure: SendFailure | null;
  at: Date;
}

export interface BillMessages {
  /** Newest first. */
  messages: BillMessage[];
  /** When it is next sent, if it is still unpaid then. */
  nextAt: Date | null;
  /** The patient has unsubscribed, or has replied STOP. */
  optedOut: { email: boolean; text: boolean };
}

export async function billMessages(ctx: Context, merchant: Merchant, bill: PatientBill): Promise<BillMessages> {
  // The schedule is read first, so that a release between the two reads shows in one of them.
  const row = await ctx.db.billReminder.findUnique({ where: { billId: bill.id } });
  const messages = await select<BillMessage>(
    ctx,
    sql`
      SELECT id, channel, recipient, status, failure, coalesce("calledAt", "createdAt") AS at FROM messages
      WHERE kind = ${REMINDER_KIND} AND facts -> 'billIds' ? ${bill.id} AND "merchantId" = ${merchant.id}
      ORDER BY at DESC LIMIT ${MAX_SHOWN}`,
  );
  const isOut = async (recipient: string | null): Promise<boolean> =>
    recipient !== null && hasOptedOut(ctx.db, { recipient, merchantId: merchant.id });
  const [email, text, reachable] = await Promise.all([
    isOut(bill.email),
    isOut(bill.phone),
    select(ctx, sql`SELECT 1 FROM patient_bills b WHERE b.id = ${bill.id}::uuid AND ${isReachableSql(ctx)}`),
  ]);
  const canGo = bill.status === "OPEN" && reachable.length > 0;
  const dueAt = row && canGo && (row.isAsked || isAutomatic(merchant, row)) ? row.dueAt : null;
  return {
    messages,
    nextAt: dueAt && (quietUntil(timeZoneOf(ctx, merchant), dueAt) ?? dueAt),
    optedOut: { email, text },
  };
}
