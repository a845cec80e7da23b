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

interface Snapshot extends Pick<Balance, "id" | "newestId"> {
  clearing: number;
  acceptedGap: number;
}

/** The condition on `balances` that its last comparison left a gap which nobody has accepted. */
export const DIFFERS = sql`coalesce("processorAmount" - "clearingAmount" NOT IN (0, "acceptedGap"), false)`;

/** Those in use, and a few of the others, beginning with those that differed. */
export async function balancesToCompare(ctx: Context, { withIdle }: { withIdle: boolean }): Promise<string[]> {
  await noteBalances(ctx);
  const balances = await select<{ id: string }>(
    ctx,
    sql`
      SELECT id FROM balances WHERE id = ${OPERATOR_BALANCE} OR "lastMovedAt" > ${addMs(ctx.clock.now(), -ACTIVE_FOR_MS)}
      UNION (
        SELECT id FROM balances WHERE "newestId" IS NOT NULL AND (${withIdle}::boolean OR ${DIFFERS})
        ORDER BY ${DIFFERS} DESC, "lastComparedAt" NULLS FIRST LIMIT ${IDLE_A_DAY}
      )`,
  );
  return balances.map(({ id }) => id);
}

/**
 * One statement, so that each sum is as of its cursor. A payout that is not yet divided has left the balance, but has no
 * entry. A balance whose history is still being read cannot agree yet, and is left out.
 */
function snapshotsOf(ctx: Context, ids: string[]): Promise<Snapshot[]> {
  return ctx.db.$transaction(
    async (tx) => {
      await allowLongQueries(tx, SUM_LIMIT_MS);
      return tx.$queryRaw<Snapshot[]>`
        SELECT b.id, b."newestId", b."acceptedGap"::float8, coalesce(sum(counted.amount), 0)::float8 AS clearing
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

const agrees = ({ acceptedGap }: Snapshot, gap: number): boolean => gap === 0 || gap === acceptedGap;

/**
 * Payments go on meanwhile, so the balance is read at some moment after the snapshot. They agree if it equals clearing
 * plus the first few of the transactions that have come since. Returns clearing as of that moment, or else as of now.
 */
async function clearingAt(ctx: Context, snapshot: Snapshot, balance: number): Promise<number> {
  let { clearing, newestId: after } = snapshot;
  if (agrees(snapshot, balance - clearing)) return clearing;
  do {
    const { items, next } = await ctx.processor.listTransactions(
      accountOf(snapshot),
      after ? { newerThan: after } : {},
    );
    for (const { amount, feeAmount, isForeign } of items.toReversed()) {
      if (!isForeign) clearing += amount - feeAmount;
      if (agrees(snapshot, balance - clearing)) return clearing;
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
  if (agrees(snapshot, processorAmount - clearingAmount)) return true;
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

/** Yields after each few calls. Returns how many balances differ. */
export async function* compareClearing(ctx: Context, ids: string[]): AsyncGenerator<void, number> {
  const readable = [];
  for (const id of ids) {
    try {
      yield yield* readNewTransactions(ctx, id);
      readable.push(id);
    } catch (error) {
      skipIfRefused(error);
    }
  }
  let differing = 0;
  for (const snapshot of await snapshotsOf(ctx, readable)) {
    if ((await compare(ctx, snapshot).catch(skipIfRefused)) === false) differing += 1;
    yield;
  }
  return differing;
}
