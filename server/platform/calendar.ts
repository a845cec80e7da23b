/** Days of a named time zone, written YYYY-MM-DD. Shared with the browser, so it imports nothing. */

const HOUR_MS = 3_600_000;
/** Each zone's offset, and so each day's start, is a whole number of quarter hours. */
const STEP_MS = HOUR_MS / 4;
const WIDEST_OFFSET_MS = 15 * HOUR_MS;

const TWO_DIGITS = { month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit", second: "2-digit" } as const;
const formats = new Map<string, Intl.DateTimeFormat>();

/** What a clock in the zone shows, such as "2027-01-31 14:30:00". */
export function wallClock(timeZone: string, moment: Date | number): string {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat("en-US", { ...TWO_DIGITS, year: "numeric", hourCycle: "h23", timeZone });
  formats.set(timeZone, format);
  const [month, day, year, ...time] = format.format(moment).split(/\D+/);
  return `${year}-${month}-${day} ${time.join(":")}`;
}

export function dayOf(timeZone: string, moment: Date | number): string {
  return wallClock(timeZone, moment).slice(0, 10);
}

export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * 24 * HOUR_MS).toISOString().slice(0, 10);
}

/** Includes both `from` and `to`. */
export function countDays(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / (24 * HOUR_MS) + 1;
}

/** Searched for rather than worked out, because some zones skip or repeat midnight when their clocks change. */
export function startOfDay(timeZone: string, day: string): Date {
  let [before, within] = [Date.parse(day) - WIDEST_OFFSET_MS, Date.parse(day) + WIDEST_OFFSET_MS];
  while (within - before > STEP_MS) {
    const middle = before + Math.floor((within - before) / STEP_MS / 2) * STEP_MS;
    if (dayOf(timeZone, middle) < day) before = middle;
    else within = middle;
  }
  return new Date(within);
}

/** American Samoa, the last part of the US to see a day end, is this far behind UTC all year. */
const WESTERNMOST_OFFSET_MS = 11 * HOUR_MS;

/** A day that is promised to someone whose zone is unknown lasts until it has ended in every US zone. */
export function hasDayEnded(day: string, now: Date): boolean {
  return now.getTime() >= Date.parse(addDays(day, 1)) + WESTERNMOST_OFFSET_MS;
}

/** The one rule for a card's expiry. `month` counts from 1. */
export function hasMonthEnded(year: number, month: number, now: Date): boolean {
  const lastDay = new Date(Date.UTC(year, month, 0)).toISOString().slice(0, 10);
  return hasDayEnded(lastDay, now);
}
