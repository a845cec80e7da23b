import { noteBalances } from "@/server/finance/reader/plan";
import { readEverything } from "@/server/finance/reader/reader";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";
import { backDated, postToSandbox } from "./pay";

const BEFORE_THE_MONTH_MS = 32 * DAY_MS;
/** The reader tells nobody of a payout that was a week old when its balance was first seen. */
const PAST_ALL_NEWS_MS = 8 * DAY_MS;

/** When each charge, refund and dispute moved its money by the back-dated clock, under the processor's id. */
async function timesOfMoney(ctx: Context): Promise<Record<string, number>> {
  const rows = await select<{ id: string; at: Date }>(
    ctx,
    sql`
      SELECT "processorPaymentId" AS id, coalesce(m."createdAt", a."createdAt") AS at
      FROM allocations a LEFT JOIN movements m ON m."allocationId" = a.id AND m.kind IN ('CAPTURE', 'DEBIT')
      UNION ALL SELECT "processorRefundId", r."createdAt" FROM refund_allocations JOIN refunds r ON r.id = "refundId"
      UNION ALL SELECT "processorDisputeId", "createdAt" FROM disputes`,
  );
  return Object.fromEntries(rows.filter(({ id }) => id).map(({ id, at }) => [id, Math.floor(at.getTime() / 1000)]));
}

/** Has the sandbox pay out each day of the month, and reads the fees and payouts as the worker would have. */
export async function seedPayouts(ctx: Context): Promise<void> {
  if (await ctx.db.payout.findFirst({ select: { id: true } })) return;
  await postToSandbox(
    ctx,
    "/_sandbox/balance-transactions/backdate",
    JSON.stringify({ times: await timesOfMoney(ctx) }),
  );
  const now = ctx.clock.now();
  await noteBalances(ctx);
  await ctx.db.balance.updateMany({ data: { createdAt: addMs(now, PAST_ALL_NEWS_MS) } });
  try {
    // No day of the month is closed by this clock, so each journal entry posts to its own.
    await readEverything(backDated(ctx, addMs(now, -BEFORE_THE_MONTH_MS)).ctx);
  } finally {
    await ctx.db.balance.updateMany({ data: { createdAt: now } });
  }
}
