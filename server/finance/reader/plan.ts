import { OPERATOR_BALANCE } from "@/server/outside/processor/balances";
import { addMs, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { allowLongQueries, type Transaction } from "@/server/platform/database";
import { select, sql } from "@/server/platform/sql";
import { ACTIVE_FOR_MS, paceOf, takeTurn } from "./pace";
import { settle, write } from "./write";

/** Decides which balances to read, and when, from Tandem's own records. It makes no call. */

/** A movement gets its time a moment before it is committed. */
const OVERLAP_MS = 2 * SECOND_MS;

/** The accounts that merchants had before, once. It is the only time that all payments are read. */
function noteFormerAccounts(ctx: Context): Promise<void> {
  return ctx.db.$transaction(
    async (tx) => {
      await allowLongQueries(tx, 5 * MINUTE_MS);
      await tx.$executeRaw`
        INSERT INTO balances (id, "ownerId", "lastMovedAt", "createdAt")
        SELECT "connectedAccountId", CASE count(*) WHEN 1 THEN min("merchantId"::text)::uuid END, max(at) - interval '1 ms', ${ctx.clock.now()}
        FROM (
          SELECT "connectedAccountId", "merchantId", max("createdAt") AS at FROM payments WHERE "connectedAccountId" IS NOT NULL GROUP BY 1, 2
        ) paid
        GROUP BY 1 ORDER BY 1 ON CONFLICT DO NOTHING`;
    },
    { timeout: 5 * MINUTE_MS },
  );
}

/**
 * What was read under an earlier owner stays theirs if they were ever paid there. If not, the account was theirs only by
 * a slip in their settings, and they lose sight of it.
 */
async function changeOwner(ctx: Context, tx: Transaction, balanceId: string, ownerId: string | null): Promise<void> {
  await tx.balance.update({ where: { id: balanceId }, data: { ownerId } });
  const othersPayment = { balanceId, paymentId: { not: null }, ...(ownerId && { merchantId: { not: ownerId } }) };
  if (await tx.balanceTransaction.findFirst({ where: othersPayment, select: { id: true } })) return;
  await tx.balanceTransaction.updateMany({
    where: { balanceId, paymentId: null, ofPayoutId: null },
    data: { merchantId: ownerId, needsPosting: true },
  });
  await tx.payoutPart.deleteMany({
    where: { payout: { balanceId }, ...(ownerId && { merchantId: { not: ownerId } }) },
  });
  await tx.payout.updateMany({ where: { balanceId }, data: { ownerId, needsDividing: true } });
  await settle(ctx, tx, balanceId);
}

/** Gives each account a row, and its owner. One that no merchant has any more stays with the last who was paid there. */
async function noteAccounts(ctx: Context): Promise<void> {
  const now = ctx.clock.now();
  const changed = await select<{ id: string; ownerId: string | null }>(
    ctx,
    sql`
      WITH accounts AS (
        SELECT "connectedAccountId" AS id, CASE count(*) WHEN 1 THEN min(id::text)::uuid END AS "ownerId", NULL::timestamptz AS due
        FROM merchants WHERE "connectedAccountId" IS NOT NULL GROUP BY 1
        UNION ALL SELECT ${OPERATOR_BALANCE}, NULL, ${now}
      ),
      added AS (
        INSERT INTO balances (id, "ownerId", "nextCheckAt", "createdAt") SELECT id, "ownerId", due, ${now} FROM accounts ORDER BY id
        ON CONFLICT DO NOTHING
      )
      SELECT b.id, a."ownerId" FROM balances b LEFT JOIN accounts a USING (id)
      WHERE b."ownerId" IS DISTINCT FROM a."ownerId" AND (a.id IS NOT NULL OR b."lastMovedAt" IS NULL)`,
  );
  for (const { id, ownerId } of changed) await write(ctx, (tx) => changeOwner(ctx, tx, id, ownerId));
}

/** A balance is read soon after Tandem has moved money in it. A connected account's payment moves the operator's too. */
async function noteMovements(ctx: Context, since: Date): Promise<void> {
  const now = ctx.clock.now();
  await select(
    ctx,
    sql`
      INSERT INTO balances AS b (id, "ownerId", "lastMovedAt", "nextCheckAt", "createdAt")
      SELECT account, NULL, max(m."createdAt"), ${addMs(now, paceOf(ctx).afterMovementMs)}, ${now}
      FROM movements m,
        unnest(ARRAY[${OPERATOR_BALANCE}, (SELECT "connectedAccountId" FROM payments WHERE id = m."paymentId")]) account
      WHERE m."createdAt" > ${since} AND account IS NOT NULL GROUP BY 1 ORDER BY 1
      ON CONFLICT (id) DO UPDATE SET "lastMovedAt" = excluded."lastMovedAt", "nextCheckAt" = least(b."nextCheckAt", excluded."nextCheckAt")
      WHERE b."lastMovedAt" IS NULL OR b."lastMovedAt" < excluded."lastMovedAt"`,
  );
}

/** An account that no merchant has, and that was never paid, is none of Tandem's business. */
async function wakeOneIdle(ctx: Context): Promise<void> {
  const now = ctx.clock.now();
  await select(
    ctx,
    sql`
      UPDATE balances SET "nextCheckAt" = ${now} WHERE id = (
        SELECT id FROM balances
        WHERE "nextCheckAt" IS NULL AND ("lastReadAt" IS NULL OR "lastReadAt" <= ${addMs(now, -paceOf(ctx).idleEveryMs)})
          AND ("lastMovedAt" IS NOT NULL OR id IN (SELECT "connectedAccountId" FROM merchants))
        ORDER BY "lastReadAt" NULLS FIRST, id LIMIT 1
      )`,
  );
}

/** Brings the list of balances up to date now, whoever's turn it is. */
export async function noteBalances(ctx: Context): Promise<void> {
  const now = ctx.clock.now();
  const turn = await ctx.db.readerTurn.findUnique({ where: { chore: "plan" } });
  if (!turn?.lastAt) await noteFormerAccounts(ctx);
  await noteAccounts(ctx);
  // After a long stop, the newest movements are enough to tell which balances are active.
  const since = Math.max((turn?.lastAt?.getTime() ?? 0) - OVERLAP_MS, now.getTime() - ACTIVE_FOR_MS);
  await noteMovements(ctx, new Date(since));
  await ctx.db.readerTurn.upsert({
    where: { chore: "plan" },
    create: { chore: "plan", nextAt: now, lastAt: now },
    update: { lastAt: now },
  });
}

export async function planReading(ctx: Context): Promise<void> {
  const { planEveryMs, idleTurnMs } = paceOf(ctx);
  if (!(await takeTurn(ctx, "plan", planEveryMs))) return;
  await noteBalances(ctx);
  if (await takeTurn(ctx, "idle", idleTurnMs)) await wakeOneIdle(ctx);
}
