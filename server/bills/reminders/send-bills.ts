import type { Merchant } from "@/server/core/merchants/merchants";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { hasOptedOutSql } from "@/server/core/messages/opt-outs";
import { canSend } from "@/server/core/messages/queue";
import { addMs, DAY_MS, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { sql, type Sql } from "@/server/platform/sql";
import { CONTACT_HASH, REMINDERS_LOCK } from "./model";
import { quietUntil } from "./quiet-hours";

/** A manager's act of sending. It only makes bills due; release.ts turns them into messages. */

export type SkipReason =
  | "PAID_OR_VOID"
  | "PAYMENT_PENDING"
  /** The install has no settings for the only way that would reach the patient. */
  | "NOT_SET_UP"
  | "OPTED_OUT"
  /** A phone, but no consent to texts and no e-mail address. */
  | "NO_CONSENT"
  | "NO_ADDRESS"
  | "JUST_SENT";

export interface Sending {
  /** Bills, and not messages: a patient's several bills share one. */
  queued: number;
  /** The addresses and the numbers that get a message. */
  emails: number;
  texts: number;
  skipped: Partial<Record<SkipReason, number>>;
  /** Set during quiet hours. Otherwise they go at once. */
  heldUntil: Date | null;
}

export interface SendOptions {
  /** All the merchant's open bills, if left out. */
  billIds?: string[];
  /** Only says what would happen. */
  dryRun?: boolean;
  /** The last message is known to have failed, so it is no reason to wait. */
  isResend?: boolean;
}

/** A second press sends nothing twice. Sending all again, as after a second import, spares those sent that day. */
const REPEAT_GAP_MS = { chosen: MINUTE_MS, all: DAY_MS };

const TEXT_NUMBER = sql`(CASE WHEN b."textConsent" THEN b.phone END)`;

function reaches(ctx: Context, channel: "EMAIL" | "TEXT"): Sql {
  const recipient = channel === "EMAIL" ? sql`b.email` : TEXT_NUMBER;
  return sql`(${canSend(ctx, channel)} AND ${recipient} IS NOT NULL AND NOT ${hasOptedOutSql(recipient, sql`b."merchantId"`)})`;
}

/** True of a row `b` of patient_bills that a message can reach. The others need a printed statement. */
export function isReachableSql(ctx: Context): Sql {
  return sql`(${reaches(ctx, "EMAIL")} OR ${reaches(ctx, "TEXT")})`;
}

function judgedBills(ctx: Context, merchantId: string, { billIds, isResend }: SendOptions): Sql {
  const gapMs = isResend ? 0 : REPEAT_GAP_MS[billIds ? "chosen" : "all"];
  return sql`
    SELECT b.id, b.email, b.phone, ${CONTACT_HASH} AS "contactHash", ways.*, CASE
      WHEN b.status <> 'OPEN' THEN 'PAID_OR_VOID'
      WHEN b."pendingAmount" > 0 THEN 'PAYMENT_PENDING'
      WHEN "byEmail" OR "byText" THEN
        CASE WHEN r."sentAt" > ${addMs(ctx.clock.now(), -gapMs)} AND r."contactHash" = ${CONTACT_HASH} THEN 'JUST_SENT' END
      WHEN ${canSend(ctx, "EMAIL")} AND b.email IS NOT NULL OR ${canSend(ctx, "TEXT")} AND ${TEXT_NUMBER} IS NOT NULL THEN 'OPTED_OUT'
      WHEN b.email IS NOT NULL OR ${TEXT_NUMBER} IS NOT NULL THEN 'NOT_SET_UP'
      WHEN b.phone IS NOT NULL THEN 'NO_CONSENT'
      ELSE 'NO_ADDRESS' END AS reason
    FROM patient_bills b LEFT JOIN bill_reminders r ON r."billId" = b.id,
      LATERAL (SELECT ${reaches(ctx, "EMAIL")} AS "byEmail", ${reaches(ctx, "TEXT")} AS "byText" OFFSET 0) ways
    WHERE b."merchantId" = ${merchantId}::uuid AND ${billIds ? sql`b.id = ANY(${billIds}::uuid[])` : sql`b.status = 'OPEN'`}`;
}

/** Pass the transaction that holds the audit entry. */
export async function sendBills(
  ctx: Context,
  tx: Transaction,
  merchant: Merchant,
  options: SendOptions = {},
): Promise<Sending> {
  const now = ctx.clock.now();
  const heldUntil = quietUntil(timeZoneOf(ctx, merchant), now);
  if (!options.dryRun) await tx.$executeRaw`SELECT pg_advisory_xact_lock(${REMINDERS_LOCK})`;
  const groups = await tx.$queryRaw<{ reason: SkipReason | null; bills: number; emails: number; texts: number }[]>`
    WITH judged AS (${judgedBills(ctx, merchant.id, options)}),
    asked AS (
      INSERT INTO bill_reminders ("billId", "merchantId", "contactHash", "dueAt", "isAsked")
      SELECT id, ${merchant.id}::uuid, "contactHash", ${heldUntil ?? now}::timestamptz, true
      FROM judged WHERE reason IS NULL AND ${!options.dryRun}
      ON CONFLICT ("billId") DO UPDATE SET "contactHash" = excluded."contactHash", "dueAt" = excluded."dueAt", "isAsked" = true
    )
    SELECT reason, count(*)::int AS bills, (count(DISTINCT lower(email)) FILTER (WHERE "byEmail"))::int AS emails,
      (count(DISTINCT phone) FILTER (WHERE "byText"))::int AS texts
    FROM judged GROUP BY reason`;
  const { bills: queued = 0, emails = 0, texts = 0 } = groups.find(({ reason }) => !reason) ?? {};
  const skipped = Object.fromEntries(groups.flatMap(({ reason, bills }) => (reason ? [[reason, bills]] : [])));
  return { queued, emails, texts, skipped, heldUntil };
}
