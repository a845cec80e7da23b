import { z } from "zod";
import { isoDay, timestamp } from "@/server/platform/fields";

const LIMIT_RULE = "must be a whole number from 1 to 100";
const MOMENT_RULE = "must be an ISO 8601 date or time, such as 2027-01-31T14:30:00Z";

/** An offset's + arrives as a space unless the caller escapes it. */
const withPlus = (given: unknown): unknown =>
  typeof given === "string" ? given.replace(/(:\d\d(?:\.\d+)?) (?=\d\d:\d\d$)/, "$1+") : given;

const moment = z
  .preprocess((given: string) => withPlus(given), z.union([timestamp, isoDay(MOMENT_RULE)], MOMENT_RULE))
  .describe("A date alone means the start of that day in UTC, or for createdTo its end.");

/** Also reads `+createdAt`, and the `createdAt,desc` of clients that were generated for Spring. */
const plainSort = (given: string): string | undefined =>
  given.replace(/^[+ ]|[,: ]asc$/gi, "").replace(/^(\w+)[,: ]desc$/i, "-$1") || undefined;

export const listQuery = z.object({
  limit: z.coerce
    .number(LIMIT_RULE)
    .int(LIMIT_RULE)
    .min(1, LIMIT_RULE)
    .max(100, LIMIT_RULE)
    .default(25)
    .describe("The size of a page."),
  cursor: z.string().max(500, "is not a cursor of this list").optional().describe("From a list's own links."),
  sort: z
    .preprocess((given: string) => plainSort(given), z.enum(["createdAt", "-createdAt"]).optional())
    .optional()
    .describe("createdAt for the oldest first. The default, -createdAt, gives the newest first."),
  createdFrom: moment.transform((text) => new Date(text)).optional(),
  createdTo: moment.transform((text) => new Date(text.includes("T") ? text : `${text}T23:59:59.999Z`)).optional(),
});
