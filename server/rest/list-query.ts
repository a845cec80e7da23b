import { z } from "zod";
import { dispensable } from "@/server/platform/dispensable";
import { isoDay, timestamp } from "@/server/platform/fields";

const LIMIT_RULE = "must be a whole number from 1 to 100";
const MOMENT_RULE = "must be an ISO 8601 date or time, such as 2027-01-31T14:30:00Z";

/** An offset's + arrives as a space unless the caller escapes it. */
const withPlus = (given: unknown): unknown =>
  typeof given === "string" ? given.replace(/(:\d\d(?:\.\d+)?) (?=\d\d:\d\d$)/, "$1+") : given;

const moment = z
  .preprocess((given: string) => withPlus(given), z.union([timestamp, isoDay(MOMENT_RULE)], MOMENT_RULE))
  .describe("A date alone means the start of that day in UTC, or for createdTo its end.");

/** An unescaped + arrives as a space. A second sort key, after a comma, changes nothing. */
const OLDEST_FIRST = /^[+ ]?created_?at$|^([+ ]?created_?at[,:. _])?asc(ending)?(,|$)|^oldest$/i;
const NEWEST_FIRST = /^-created_?at(,|$)|^(created_?at[,:. _])?desc(ending)?(,|$)|^(newest|latest)$/i;

function plainSort(given: string): string | undefined {
  if (OLDEST_FIRST.test(given)) return "createdAt";
  return NEWEST_FIRST.test(given) ? "-createdAt" : given || undefined;
}

/**
 * Gathers an order that is spread over several parameters into one `sort`. Otherwise `sort=createdAt&order=desc` would
 * give the oldest first, and a repeated `sort` would be refused.
 */
export function withOneSort(query: URLSearchParams): URLSearchParams {
  const named = (pattern: RegExp): [string, string][] =>
    [...query].filter(([name]) => pattern.test(name.replace(/[^a-z]/gi, "")));
  const keys = named(/^sorts?$/i);
  if (keys.length === 0) return query;
  const parts = [...keys, ...named(/^(sort)?(order|dir|direction)$/i)].map(([, value]) => value);
  const gathered = new URLSearchParams(query);
  for (const [name] of keys) gathered.delete(name);
  gathered.set("sort", [...new Set(parts)].filter(Boolean).join(","));
  return gathered;
}

export const listQuery = z.object({
  limit: z.coerce
    .number(LIMIT_RULE)
    .int(LIMIT_RULE)
    .min(1, LIMIT_RULE)
    .max(100, LIMIT_RULE)
    .default(25)
    .describe("The size of a page."),
  cursor: z.string().max(500, "is not a cursor of this list").optional().describe("From a list's own links."),
  sort: dispensable(
    z
      .preprocess((given: string) => plainSort(given), z.enum(["createdAt", "-createdAt"]).optional())
      .optional()
      .describe("createdAt for the oldest first. The default, -createdAt, gives the newest first."),
  ),
  createdFrom: moment.transform((text) => new Date(text)).optional(),
  createdTo: moment.transform((text) => new Date(text.includes("T") ? text : `${text}T23:59:59.999Z`)).optional(),
});
