import type { Balance } from "@/prisma/generated/client";
import { OPERATOR_BALANCE } from "@/server/outside/processor/balances";
import { refusalOf, setupFaultIn } from "@/server/outside/processor/errors";
import { addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { allowLongQueries } from "@/server/platform/database";
import { select, sql } from "@/server/platform/sql";
import { accountOf } from "./balances";
import { ACTIVE_FOR_MS } from "./reader/pace";
import { readNewTransactions } from "./reader/pages";
import { noteBalances } from "./reader/plan";

/** Checks that what the journal has in clearing, over all books, is what the processor has in the balance. */

/** How many idle balances are compared each day, so that their number does not decide the reads. */
const IDLE_A_DAY = 3;
const SUM_LIMIT_MS = 5 * MINUTE_MS;

interface Snapshot extends Pick<Balance, "id" | "ownerId" | "newestId"> {
  clearing: number;
}

/** Those in use, those that differed, and some others. One whose history is still being read cannot agree yet. */
export async function balancesToCompare(ctx: Context, { withIdle }: { withIdle: boolean }): Promise<string[]> {
  await noteBalances(ctx);
  const balances = await select<{ id: string }>(
    ctx,
    sql`
      SELECT id FROM balances WHERE id = ${OPERATOR_BALANCE} OR "lastMovedAt" > ${addMs(ctx.clock.now(), -ACTIVE_FOR_MS)}
      UNION (
        SELECT id FROM balances WHERE "newestId" IS NOT NULL AND ${withIdle}::boolean
        ORDER BY "clearingAmount" <> "processorAmount" IS TRUE DESC, "lastComparedAt" NULLS FIRST LIMIT ${IDLE_A_DAY}
      )`,
  );
  return balances.map(({ id }) => id);
}

/** One statement, so that each sum is as of its cursor. A payout that is not yet divided has left the balance, but has no entry. */
function snapshotsOf(ctx: Context, ids: string[]): Promise<Snapshot[]> {
  return ctx.db.$transaction(
    async (tx) => {
      await allowLongQueries(tx, SUM_LIMIT_MS);
      return tx.$queryRaw<Snapshot[]>`
        SELECT b.id, b."ownerId", b."newestId", coalesce(sum(counted.amount), 0)::float8 AS clearing
        FROM balances b LEFT JOIN (
          SELECT t."balanceId", sum(l.amount) AS amount FROM journal_lines l
          JOIN journal_entries e ON e.id = l."entryId" JOIN balance_transactions t ON t.id = e."transactionId"
          WHERE l.account = 'CLEARING' GROUP BY 1
          UNION ALL
          SELECT "balanceId", sum("netAmount") FROM balance_transactions t
          WHERE "needsPosting" AND NOT "isForeign" AND NOT EXISTS (SELECT FROM journal_entries WHERE "transactionId" = t.id) GROUP BY 1
        ) counted ON counted."balanceId" = b.id
        WHERE b.id = ANY(${ids}::text[]) AND (b."olderAfter" IS NULL OR b."olderUntil" IS NOT NULL) GROUP BY b.id`;
    },
    { timeout: SUM_LIMIT_MS },
  );
}

/**
 * Payments go on meanwhile, so the balance is read at some moment after the snapshot. They agree if it equals clearing
 * plus the first few of the transactions that have come since. Returns clearing as of that moment, or else as of now.
 */
async function clearingAt(ctx: Context, snapshot: Snapshot, balance: number): Promise<number> {
  let { clearing, newestId: after } = snapshot;
  if (clearing === balance) return clearing;
  do {
    const { items, next } = await ctx.processor.listTransactions(
      accountOf(snapshot),
      after ? { newerThan: after } : {},
    );
    for (const { amount, feeAmount, isForeign } of items.toReversed()) {
      if (!isForeign) clearing += amount - feeAmount;
      if (clearing === balance) return clearing;
    }
    after &&= next;
  } while (after);
  return clearing;
}

/** True if they agree. */
async function compare(ctx: Context, snapshot: Snapshot): Promise<boolean> {
  const { id } = snapshot;
  const processorAmount = await ctx.processor.readBalance(accountOf(snapshot));
  const clearingAmount = await clearingAt(ctx, snapshot, processorAmount);
  const now = ctx.clock.now();
  await ctx.db.balance.update({ where: { id }, data: { processorAmount, clearingAmount, lastComparedAt: now } });
  if (clearingAmount === processorAmount) return true;
  // The likeliest cause is a transaction that joined the list behind the cursor, so the last week is read again.
  await ctx.db.balance.updateMany({
    where: { id, olderAfter: null },
    data: { olderAfter: "", olderUntil: addMs(now, -ACTIVE_FOR_MS) },
  });
  return false;
}

/** A balance that Tandem may not read has a set-up fault of its own, and is no reason to fail the rest. */
function skipIfRefused(error: unknown): void {
  if (!setupFaultIn(error) && !refusalOf(error)) throw error;
}

/** Yields after each few calls. Returns the balances that differ. */
export async function* compareClearing(
  ctx: Context,
  ids: string[],
): AsyncGenerator<void, Pick<Balance, "id" | "ownerId">[]> {
  const readable = [];
  for (const id of ids) {
    try {
      yield yield* readNewTransactions(ctx, id);
      readable.push(id);
    } catch (error) {
      skipIfRefused(error);
    }
  }
  const differing = [];
  for (const snapshot of await snapshotsOf(ctx, readable)) {
    if ((await compare(ctx, snapshot).catch(skipIfRefused)) === false) differing.push(snapshot);
    yield;
  }
  return differing;
}
