import { v5 } from "uuid";
import { canSend, queueMessage } from "@/server/core/messages/queue";
import { wallClock } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { select, sql } from "@/server/platform/sql";
import { composeSummary } from "./summary-text";

/** In the install's time zone. The night's reconciliation has ended by then. */
const SEND_FROM = "07:00";

export interface SummaryChoice {
  isOn: boolean;
  /** The install has a mail server. */
  isAvailable: boolean;
}

export async function getSummaryChoice(ctx: Context, staffId: string): Promise<SummaryChoice> {
  const isOn = (await ctx.db.summarySubscription.count({ where: { staffId } })) > 0;
  return { isOn, isAvailable: canSend(ctx, "EMAIL") };
}

export async function chooseSummary(ctx: Context, staffId: string, isOn: boolean): Promise<void> {
  if (isOn && !canSend(ctx, "EMAIL")) throw new Problem("feature-off", "Tandem sends no e-mail until SMTP_URL is set");
  if (isOn) await ctx.db.summarySubscription.createMany({ data: { staffId }, skipDuplicates: true });
  else await ctx.db.summarySubscription.deleteMany({ where: { staffId } });
}

/** Queues the day's e-mail for each admin who has asked for it. A day on which nothing needs attention has none. */
export async function queueSummaries(ctx: Context): Promise<void> {
  const [day = "", time = ""] = wallClock(ctx.settings.timeZone, ctx.clock.now()).split(" ");
  if (time < SEND_FROM || !canSend(ctx, "EMAIL")) return;
  const due = await select<{ id: string; email: string }>(
    ctx,
    sql`
      SELECT m.id, m.email FROM summary_subscriptions s JOIN staff_members m ON m.id = s."staffId"
      WHERE m.role = 'ADMIN' AND m."disabledAt" IS NULL AND s."lastDay" IS DISTINCT FROM ${day}`,
  );
  if (due.length === 0) return;
  const content = await composeSummary(ctx);
  for (const { id: staffId, email } of due) {
    // The id follows from the admin and the day, so two workers, or one that died here, send one e-mail.
    const message = { id: v5(day, staffId), kind: "DAILY_SUMMARY", channel: "EMAIL", recipient: email } as const;
    if (content) await queueMessage(ctx, ctx.db, { ...message, content });
    await ctx.db.summarySubscription.updateMany({ where: { staffId }, data: { lastDay: day } });
  }
}
