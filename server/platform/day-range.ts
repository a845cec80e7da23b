import { z } from "zod";
import { addDays, countDays, startOfDay } from "./calendar";
import { isoDay } from "./fields";
import { invalidField } from "./problems";

export const day = isoDay("must be a day, such as 2027-01-31").refine(
  (given) => given >= "1970" && given < "9000",
  "must be a day, such as 2027-01-31",
);

export const dayRange = z.object({ from: day.optional(), to: day.optional() });
export type DayRange = z.output<typeof dayRange>;

export function checkDays({ from, to }: DayRange, max = Infinity): void {
  if (!from || !to) return;
  if (to < from) throw invalidField("/to", "The last day must not be before the first");
  if (countDays(from, to) > max) throw invalidField("/to", `Choose ${max} days or fewer`);
}

/** From the start of the first day to the end of the last, as a Prisma condition. */
export function timeRangeOf(timeZone: string, { from, to }: DayRange): { gte?: Date; lt?: Date } {
  checkDays({ from, to });
  return { ...(from && { gte: startOfDay(timeZone, from) }), ...(to && { lt: startOfDay(timeZone, addDays(to, 1)) }) };
}
