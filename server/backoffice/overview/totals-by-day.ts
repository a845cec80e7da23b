import type { ReportingDays } from "@/server/core/merchants/reporting-days";
import { addDays } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";
import { readTotals, type Total } from "./daily-totals";

function movementTotals(ctx: Context, merchantId: string | null, days: ReportingDays, day: string): Promise<Total[]> {
  return select(
    ctx,
    sql`
    SELECT ${day}::text AS day, t.measure, t.label, t.channel, t.split, t.partial, sum(t.count)::int AS count, sum(t.cents)::float8 AS cents
    FROM movements m, total_of(m) t
    WHERE m."merchantId" = ${merchantId} AND m."createdAt" >= ${days.startOf(day)} AND m."createdAt" < ${days.startOf(addDays(day, 1))}
    GROUP BY t.measure, t.label, t.channel, t.split, t.partial`,
  );
}

/**
 * Each day's totals, in the zone that it had. The day on which a zone changed is a day of neither zone, so its money is
 * read from the movements, as its close is.
 */
export async function totalsByDay(
  ctx: Context,
  merchantId: string | null,
  days: ReportingDays,
  { from, to }: { from: string; to: string },
): Promise<Total[]> {
  const timeZone = days.zoneOf(from);
  let last = from;
  while (last <= to && days.zoneOf(addDays(last, 1)) === timeZone) last = addDays(last, 1);
  if (last > to) return readTotals(ctx, merchantId, { from, to, timeZone });
  const totals = await readTotals(ctx, merchantId, { from, to: last, timeZone });
  return [
    ...totals.filter(({ day, measure }) => day !== last || measure !== "MOVEMENT"),
    ...(await movementTotals(ctx, merchantId, days, last)),
    ...(last < to ? await totalsByDay(ctx, merchantId, days, { from: addDays(last, 1), to }) : []),
  ];
}
