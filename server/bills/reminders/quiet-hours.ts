import { addDays, dayOf, startOfDay, wallClock } from "@/server/platform/calendar";
import { addMs, HOUR_MS, MINUTE_MS } from "@/server/platform/clock";

const OPENS_HOUR = 9;
const CLOSES_HOUR = 20;
/** A carrier needs a moment, so nothing is handed to it in the last minute. */
const MARGIN_MS = MINUTE_MS;

/** A change of clocks falls in the night, so the hours after it are counted back from the day's end. */
const hourOf = (timeZone: string, day: string, hour: number): Date =>
  addMs(startOfDay(timeZone, addDays(day, 1)), (hour - 24) * HOUR_MS);

/** Null if a reminder may go now, and otherwise when it next may. */
export function quietUntil(timeZone: string, now: Date): Date | null {
  const hourAt = (moment: Date): number => Number(wallClock(timeZone, moment).slice(11, 13));
  const today = dayOf(timeZone, now);
  if (hourAt(now) < OPENS_HOUR) return hourOf(timeZone, today, OPENS_HOUR);
  const isLate = hourAt(now) >= CLOSES_HOUR || hourAt(addMs(now, MARGIN_MS)) >= CLOSES_HOUR;
  return isLate ? hourOf(timeZone, addDays(today, 1), OPENS_HOUR) : null;
}

export function closingTime(timeZone: string, now: Date): Date {
  return hourOf(timeZone, dayOf(timeZone, now), CLOSES_HOUR);
}
