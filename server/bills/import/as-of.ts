import { addDays, dayOf, startOfDay, wallClock } from "@/server/platform/calendar";
import { MINUTE_MS } from "@/server/platform/clock";
import { Fault } from "./errors";
import type { FileDate } from "./values/dates";

/** When a balance was taken. A bare day is any time from `from` up to `until`; a time has no `until`. */
export interface AsOf {
  from: Date;
  until?: Date;
}

/** The sender's clock may run a little ahead. */
const CLOCK_SKEW_MS = 5 * MINUTE_MS;

/** The moment at which the zone's clocks show this. The second round corrects for a change of the clocks nearby. */
function momentOf(timeZone: string, local: string): Date {
  const shown = Date.parse(`${local}Z`);
  const wholeSeconds = shown - (shown % 1000);
  let moment = wholeSeconds;
  for (let round = 0; round < 2; round++)
    moment += wholeSeconds - Date.parse(`${wallClock(timeZone, moment).replace(" ", "T")}Z`);
  return new Date(moment + (shown % 1000));
}

/** Reads days and times in the merchant's zone. A file repeats a few of them, and each is costly to work out. */
export function createAsOfReader(timeZone: string, now: Date): (date: FileDate) => AsOf | Fault {
  const days = new Map<string, AsOf>();
  const future = new Fault("A balance cannot be dated in the future.");
  const today = dayOf(timeZone, now);
  return ({ day, time, offset }) => {
    if (day < "2000") return new Fault("A balance cannot be dated so long ago.");
    // Spreadsheets and databases write a bare day as its midnight.
    if (offset || /[1-9]/.test(time ?? "")) {
      const from = offset ? new Date(`${day}T${time}${offset}`) : momentOf(timeZone, `${day}T${time}`);
      return from.getTime() > now.getTime() + CLOCK_SKEW_MS ? future : { from };
    }
    if (day > today) return future;
    const known = days.get(day) ?? { from: startOfDay(timeZone, day), until: startOfDay(timeZone, addDays(day, 1)) };
    days.set(day, known);
    return known;
  };
}
