import type { Balance, Payout } from "@/prisma/generated/client";
import type { ProcessorPage, ProcessorTransaction } from "@/server/outside/processor/balances";
import { isMissing, refusalOf } from "@/server/outside/processor/errors";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { accountOf } from "../balances";
import { ACTIVE_FOR_MS } from "./pace";
import { isHistory, storePayouts } from "./store-payouts";
import { storeTransactions } from "./store-transactions";
import { settle, write } from "./write";

/**
 * Each function here reads one page and stores it with its cursor. A cursor moves only from where this read began, so a
 * slow worker cannot move it back.
 */

const current = (ctx: Context, id: string): Promise<Balance> => ctx.db.balance.findUniqueOrThrow({ where: { id } });

/** With no place to go on from, it takes the newest page, and leaves the rest to `readOlderTransactions`, whose result it shares. */
async function readFirstTransactions(ctx: Context, balance: Balance): Promise<boolean> {
  const { id, newestId } = balance;
  const { items, next } = await ctx.processor.listTransactions(accountOf(balance), {});
  if (items.length === 0) return false;
  await write(ctx, async (tx) => {
    await storeTransactions(ctx, tx, id, items);
    const data = { newestId: items[0]?.id, olderAfter: next, olderUntil: null };
    await tx.balance.updateMany({ where: { id, newestId }, data });
  });
  return endsInRecentPast(balance, { items, next });
}

function endsInRecentPast(balance: Balance, { items, next }: ProcessorPage<ProcessorTransaction>): boolean {
  const last = items.at(-1);
  return next !== null && last !== undefined && !isHistory(balance, last.createdAt);
}

/** True if the next older page is recent too, and so worth reading at once. */
export async function readOlderTransactions(ctx: Context, id: string): Promise<boolean> {
  const balance = await current(ctx, id);
  const { olderAfter, olderUntil } = balance;
  if (olderAfter === null) return false;
  const { items, next } = await ctx.processor.listTransactions(accountOf(balance), { olderThan: olderAfter });
  const isFarEnough = olderUntil !== null && items.some(({ createdAt }) => createdAt < olderUntil);
  await write(ctx, async (tx) => {
    await storeTransactions(ctx, tx, id, items);
    await tx.balance.updateMany({ where: { id, olderAfter }, data: { olderAfter: isFarEnough ? null : next } });
  });
  return !isFarEnough && endsInRecentPast(balance, { items, next });
}

/** Yields after each page. */
export async function* readNewTransactions(ctx: Context, id: string): AsyncGenerator<void> {
  for (;;) {
    const balance = await current(ctx, id);
    const { newestId } = balance;
    const page = newestId
      ? await ctx.processor.listTransactions(accountOf(balance), { newerThan: newestId }).catch((error: unknown) => {
          // A test account's data can be deleted, and the cursor with it.
          if (!isMissing(error)) throw error;
        })
      : undefined;
    if (!page) {
      if (await readFirstTransactions(ctx, balance)) while (await readOlderTransactions(ctx, id)) yield;
      return;
    }
    if (page.items.length === 0) return;
    await write(ctx, async (tx) => {
      await storeTransactions(ctx, tx, id, page.items);
      await tx.balance.updateMany({ where: { id, newestId }, data: { newestId: page.items[0]?.id } });
    });
    if (!page.next) return;
    yield;
  }
}

/** The newest page, which shows a late failure or trace id as well as what is new. */
export async function readNewPayouts(ctx: Context, id: string): Promise<void> {
  const { items, next } = await ctx.processor.listPayouts(accountOf({ id }));
  if (items.length === 0 && !next) return;
  await write(ctx, async (tx) => {
    const added = await storePayouts(ctx, tx, id, items);
    if (next && added.includes(items.at(-1)?.id ?? ""))
      await tx.balance.update({ where: { id }, data: { olderPayoutsAfter: next } });
  });
}

export async function readOlderPayouts(ctx: Context, id: string): Promise<void> {
  const { olderPayoutsAfter } = await current(ctx, id);
  if (olderPayoutsAfter === null) return;
  const { items, next } = await ctx.processor.listPayouts(accountOf({ id }), olderPayoutsAfter);
  await write(ctx, async (tx) => {
    await storePayouts(ctx, tx, id, items);
    await tx.balance.updateMany({ where: { id, olderPayoutsAfter }, data: { olderPayoutsAfter: next } });
  });
}

/** The processor does not know a payout that a transaction names, so nothing is known of that transaction either. */
async function disownPayout(ctx: Context, tx: Transaction, balanceId: string, payoutId: string): Promise<void> {
  const { ownerId: merchantId } = await tx.balance.findUniqueOrThrow({ where: { id: balanceId } });
  const data = { kind: "UNKNOWN", ofPayoutId: null, merchantId, needsPosting: true, needsAttention: true } as const;
  await tx.balanceTransaction.updateMany({ where: { ofPayoutId: payoutId }, data });
  await settle(ctx, tx, balanceId);
}

/** Reads, one by one, the payouts that transactions tell of and that the newest page no longer has. */
export async function* readUnlistedPayouts(ctx: Context, id: string): AsyncGenerator<void> {
  const unlisted = await ctx.db.$queryRaw<{ id: string; processorId: string }[]>`
    SELECT DISTINCT t."ofPayoutId" AS id, t.source ->> 'payoutId' AS "processorId"
    FROM balance_transactions t LEFT JOIN payouts p ON p.id = t."ofPayoutId"
    WHERE t."balanceId" = ${id} AND (t."needsPosting" OR t.kind = 'PAYOUT_RETURN') AND t."ofPayoutId" IS NOT NULL AND CASE
      WHEN p.id IS NULL THEN (SELECT "olderPayoutsAfter" IS NULL FROM balances WHERE id = ${id})
      ELSE t.kind = 'PAYOUT_RETURN' AND p.status NOT IN ('FAILED', 'CANCELLED')
    END
    LIMIT 10`;
  for (const payout of unlisted) {
    const read = await ctx.processor.readPayout(accountOf({ id }), payout.processorId).catch((error: unknown) => {
      if (!isMissing(error)) throw error;
    });
    yield await write(ctx, async (tx) => {
      if (read) await storePayouts(ctx, tx, id, [read]);
      else await disownPayout(ctx, tx, id, payout.id);
    });
  }
}

/** The next page of a payout's transactions. After the last, it is divided. */
export async function readItems(ctx: Context, { id, balanceId, processorId, itemsAfter }: Payout): Promise<void> {
  if (itemsAfter === null) return;
  const page = await ctx.processor
    .listTransactions(accountOf({ id: balanceId }), { payoutId: processorId, olderThan: itemsAfter })
    .catch((error: unknown) => {
      if (!refusalOf(error)) throw error;
    });
  await write(ctx, async (tx) => {
    const data = page ? { itemsAfter: page.next } : ({ itemsAfter: null, itemization: "UNAVAILABLE" } as const);
    const { count } = await tx.payout.updateMany({ where: { id, itemsAfter }, data });
    if (count === 0) return;
    await storeTransactions(ctx, tx, balanceId, page?.items ?? [], id);
    if (data.itemsAfter === null) await settle(ctx, tx, balanceId);
  });
}

/** All that is new in one balance. An unchanged one costs two reads. Yields after each page. */
export async function* readBalance(ctx: Context, id: string): AsyncGenerator<void> {
  yield* readNewTransactions(ctx, id);
  yield await readNewPayouts(ctx, id);
  yield* readUnlistedPayouts(ctx, id);
  for (;;) {
    const where = { balanceId: id, itemsAfter: { not: null }, historicStatus: null };
    const payout = await ctx.db.payout.findFirst({ where, orderBy: { createdAt: "asc" } });
    if (!payout) break;
    yield await readItems(ctx, payout);
  }
  await ctx.db.balance.update({ where: { id }, data: { upToDateAt: ctx.clock.now() } });
}

/** The processor's list may have been short when it was read, so a recent payout that does not add up is listed again. */
export async function askForMismatchesAgain(ctx: Context): Promise<void> {
  const createdAt = { gt: addMs(ctx.clock.now(), -ACTIVE_FOR_MS) };
  await write(ctx, (tx) =>
    tx.payout.updateMany({
      where: { itemization: "MISMATCH", itemsAfter: null, createdAt },
      data: { itemsAfter: "", needsDividing: true },
    }),
  );
}
