import { addDays, dayOf, startOfDay } from "@/server/platform/calendar";
import { addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { checkDays, type DayRange } from "@/server/platform/day-range";

const FIRST_DAY = "0001-01-01";
/** An outcome that got its time just before midnight is committed just after it. */
const LAST_COMMIT_MS = MINUTE_MS;

interface ZonePeriod {
  fromDay: string;
  timeZone: string;
}

/**
 * The days by which a merchant's money is counted. Each begins at midnight in the zone that the merchant then had, and
 * ends where the next begins. So the day of a change is longer or shorter, and every moment is in exactly one day.
 */
export interface ReportingDays {
  zoneOf(day: string): string;
  startOf(day: string): Date;
  dayAt(moment: Date): string;
  /** From the start of the first day to the end of the last, as a Prisma condition. */
  timeRangeOf(range: DayRange): { gte?: Date; lt?: Date };
  /** No more money can count on it. */
  isClosed(day: string, now: Date): boolean;
}

/** `periods` are in order of time, and the first has no beginning. */
function daysOf(periods: [ZonePeriod, ...ZonePeriod[]]): ReportingDays {
  const zoneOf = (day: string): string => (periods.findLast(({ fromDay }) => fromDay <= day) ?? periods[0]).timeZone;
  const startOf = (day: string): Date => startOfDay(zoneOf(day), day);
  const later = periods.slice(1).map((period) => ({ ...period, start: startOf(period.fromDay) }));
  return {
    zoneOf,
    startOf,
    dayAt(moment) {
      const day = dayOf((later.findLast(({ start }) => start <= moment) ?? periods[0]).timeZone, moment);
      const next = later.find(({ start }) => start > moment);
      return next && day >= next.fromDay ? addDays(next.fromDay, -1) : day;
    },
    timeRangeOf({ from, to }) {
      checkDays({ from, to });
      return { ...(from && { gte: startOf(from) }), ...(to && { lt: startOf(addDays(to, 1)) }) };
    },
    isClosed: (day, now) => now >= addMs(startOf(addDays(day, 1)), LAST_COMMIT_MS),
  };
}

/**
 * Reading them also notes the merchant's present zone if it is new, to hold from tomorrow. That covers a change of the
 * install's zone too, which no request announces. Until money has moved there is nothing to keep, and all days follow
 * the present zone, as do those of all merchants together.
 */
export async function reportingDays(
  ctx: Context,
  merchantId: string | null | undefined,
  tx: Transaction = ctx.db,
): Promise<ReportingDays> {
  // One statement, and not the cached merchant, so that the zone and the periods are of the same moment.
  const [stored] = merchantId
    ? await tx.$queryRaw<{ timeZone: string | null; periods: ZonePeriod[] | null; hasMoved: boolean }[]>`
      SELECT "timeZone", EXISTS (SELECT FROM movements WHERE "merchantId" = ${merchantId}::uuid) AS "hasMoved",
        (SELECT json_agg(z ORDER BY "fromDay") FROM day_zones z WHERE z."merchantId" = m.id) AS periods
      FROM merchants m WHERE id = ${merchantId}::uuid`
    : [];
  const timeZone = stored?.timeZone ?? ctx.settings.timeZone;
  if (!merchantId || !stored?.hasMoved) return daysOf([{ fromDay: FIRST_DAY, timeZone }]);

  const [first, ...rest] = stored.periods ?? [];
  if (!first) {
    await tx.dayZone.createMany({ data: { merchantId, fromDay: FIRST_DAY, timeZone }, skipDuplicates: true });
    return reportingDays(ctx, merchantId, tx);
  }
  const days = daysOf([first, ...rest]);
  if ((rest.at(-1) ?? first).timeZone === timeZone) return days;
  const fromDay = addDays(days.dayAt(ctx.clock.now()), 1);
  await tx.$executeRaw`
    INSERT INTO day_zones ("merchantId", "fromDay", "timeZone") VALUES (${merchantId}::uuid, ${fromDay}, ${timeZone})
    ON CONFLICT ("merchantId", "fromDay") DO UPDATE SET "timeZone" = EXCLUDED."timeZone"`;
  return daysOf([first, ...rest.filter((period) => period.fromDay < fromDay), { fromDay, timeZone }]);
}
