import type { Measure } from "@/prisma/generated/enums";
import type { Context } from "@/server/platform/context";
import { allowLongQueries, lockNames, type Transaction } from "@/server/platform/database";
import { allOf, raw, select, sql, type Sql } from "@/server/platform/sql";
import { ofMerchant } from "../lists/read-list";

/** The daily totals plus the changes not yet folded into them equal the records, at every moment. */

const FOLD_BATCH = 20_000;
/** Counting from scratch reads every payment. */
const RECOUNT_LIMITS = { timeout: 30 * 60_000, maxWait: 60_000 };

const KEY = raw(`"merchantId", measure, label, channel, split, partial`);
const INSERT = sql`INSERT INTO daily_totals ("timeZone", day, ${KEY}, count, cents)`;

/** The colon keeps PostgreSQL from reading a name such as CET as a fixed offset. */
const dayIn = (zone: Sql): Sql => sql`("createdAt" AT TIME ZONE (':' || ${zone}))::date`;

/** Two spellings of one zone share their totals. */
function canonical(timeZone: string): string {
  return new Intl.DateTimeFormat("en-US", { timeZone }).resolvedOptions().timeZone;
}

const lock = (tx: Transaction): Promise<void> => lockNames(tx, ["daily totals"]);

/**
 * Counts a new time zone's totals from the records. Changes that wait to be folded are subtracted, since the fold will
 * add them, and one statement reads both so that they agree.
 */
async function ensureZoneTotals(ctx: Context, timeZone: string): Promise<void> {
  if (await ctx.db.totalZone.count({ where: { timeZone } })) return;
  await ctx.db.$transaction(async (tx) => {
    await allowLongQueries(tx, RECOUNT_LIMITS.timeout);
    await lock(tx);
    const { count } = await tx.totalZone.createMany({ data: { timeZone }, skipDuplicates: true });
    if (count === 0) return;
    await tx.$executeRaw`
      ${INSERT} SELECT ${timeZone}, ${dayIn(sql`${timeZone}::text`)}, ${KEY}, sum(count), sum(cents) FROM (
        SELECT "createdAt", ${KEY}, count, cents FROM counted_records
        UNION ALL SELECT "createdAt", ${KEY}, -count, -cents FROM total_changes
      ) counted GROUP BY 2, ${KEY}`;
  }, RECOUNT_LIMITS);
}

/** Moves a batch of changes into the totals. True if there may be more. */
export async function foldTotals(ctx: Context): Promise<boolean> {
  await ensureZoneTotals(ctx, canonical(ctx.settings.timeZone));
  return ctx.db.$transaction(async (tx) => {
    await lock(tx);
    const [{ moved }] = await tx.$queryRaw<[{ moved: number }]>`
      WITH moved AS (
        DELETE FROM total_changes WHERE ctid = ANY(ARRAY(SELECT ctid FROM total_changes LIMIT ${FOLD_BATCH})) RETURNING *
      ), added AS (
        ${INSERT} SELECT "timeZone", ${dayIn(sql`"timeZone"`)}, ${KEY}, sum(count), sum(cents)
        FROM moved, total_zones GROUP BY 1, 2, ${KEY}
        ON CONFLICT ("timeZone", day, ${KEY})
        DO UPDATE SET count = daily_totals.count + excluded.count, cents = daily_totals.cents + excluded.cents
      )
      SELECT count(*)::int AS moved FROM moved`;
    return moved === FOLD_BATCH;
  });
}

export interface Total {
  day: string;
  measure: Measure;
  label: string;
  channel: string;
  split: boolean;
  partial: boolean;
  count: number;
  cents: number;
}

export async function readTotals(
  ctx: Context,
  merchantId: string | null,
  { from, to, ...days }: { from: string; to: string; timeZone: string },
): Promise<Total[]> {
  const timeZone = canonical(days.timeZone);
  await ensureZoneTotals(ctx, timeZone);
  return select(
    ctx,
    sql`
    SELECT to_char(day, 'YYYY-MM-DD') AS day, measure, label, channel, split, partial, sum(count)::int AS count, sum(cents)::float8 AS cents
    FROM (
      SELECT day, ${KEY}, count, cents FROM daily_totals WHERE "timeZone" = ${timeZone}
      UNION ALL SELECT ${dayIn(sql`${timeZone}::text`)}, ${KEY}, count, cents FROM total_changes
    ) t
    WHERE ${allOf([sql`t.day BETWEEN ${from} AND ${to}`, ofMerchant(merchantId)])}
    GROUP BY t.day, measure, label, channel, split, partial HAVING sum(count) <> 0 OR sum(cents) <> 0`,
  );
}
