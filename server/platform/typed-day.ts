import { trimPasted } from "./pasted-text";

/** A day that exists, as YYYY-MM-DD, or null. It may be written that way or, as in the United States, month first. */
export function readDay(typed: string): string | null {
  const day = trimPasted(typed)
    .replace(/^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})$/, "$3-$1-$2")
    .replace(/\b\d\b/g, "0$&");
  // `Date` turns February 30 into a day in March.
  return /^\d{4}-\d\d-\d\d$/.test(day) && new Date(day).toJSON()?.startsWith(day) ? day : null;
}
