import { ProcessorError } from "@/server/outside/processor/errors";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";
import { paceOf, takeTurn } from "./pace";
import { readItems, readOlderPayouts, readOlderTransactions } from "./pages";

/** Fills in what happened before Tandem began to read, one page at each turn, from the newest back. */

const MONTH_MS = 30 * DAY_MS;
/** Of the 500 reads that each payment earns. */
const READS_PER_PAYMENT = 50;

/** Null if no history is left. The pick is random, so that an account which cannot be read holds up no other. */
export async function nextHistory(ctx: Context): Promise<(() => Promise<unknown>) | null> {
  const [next] = await select<{ list: "payouts" | "transactions" | "items"; id: string }>(
    ctx,
    sql`
      SELECT * FROM (
        SELECT 'payouts' AS list, id FROM balances WHERE "olderPayoutsAfter" IS NOT NULL
        UNION ALL SELECT 'transactions', id FROM balances WHERE "olderAfter" IS NOT NULL
        UNION ALL (
          SELECT DISTINCT ON ("balanceId") 'items', id::text FROM payouts
          WHERE "itemsAfter" IS NOT NULL AND "historicStatus" IS NOT NULL ORDER BY "balanceId", "createdAt" DESC
        )
      ) unread ORDER BY random() LIMIT 1`,
  );
  if (!next) return null;
  const { list, id } = next;
  if (list === "items") return async () => readItems(ctx, await ctx.db.payout.findUniqueOrThrow({ where: { id } }));
  return () => (list === "payouts" ? readOlderPayouts(ctx, id) : readOlderTransactions(ctx, id));
}

/** A busy install has a longer history, and a larger allowance with which to read it. */
async function turnLengthMs(ctx: Context): Promise<number> {
  const { min, max } = paceOf(ctx).historyTurnMs;
  if (min === max) return max;
  const payments = await ctx.db.movement.count({
    where: { createdAt: { gt: addMs(ctx.clock.now(), -MONTH_MS) }, countsPayment: true },
    take: Math.ceil(MONTH_MS / min / READS_PER_PAYMENT),
  });
  return Math.max(min, Math.min(max, MONTH_MS / (payments * READS_PER_PAYMENT)));
}

/** True if it read a page. */
export async function readHistory(ctx: Context): Promise<boolean> {
  const readPage = await nextHistory(ctx);
  const { historyTurnMs, afterOutageMs } = paceOf(ctx);
  if (!readPage || !(await takeTurn(ctx, "history", historyTurnMs.max))) return false;
  let pauseMs = Math.max(afterOutageMs, historyTurnMs.max);
  try {
    await readPage();
    pauseMs = await turnLengthMs(ctx);
  } catch (error) {
    if (!(error instanceof ProcessorError)) throw error;
    ctx.log.warn({ err: error }, "A page of earlier fees and payouts could not be read");
  } finally {
    await ctx.db.readerTurn.update({ where: { chore: "history" }, data: { nextAt: addMs(ctx.clock.now(), pauseMs) } });
  }
  return true;
}
