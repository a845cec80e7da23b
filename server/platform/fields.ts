import { z } from "zod";
import { holdsCardNumber } from "./card-number";
import { readEmailAddress } from "./email-address";
import { LANGUAGES } from "./language";
import { trimPasted } from "./pasted-text";

/** Building blocks of request schemas. Each message is shown after the name of its field: "amount must be…". */

export const MAX_METADATA_PAIRS = 20;

const trimmed = z.string().overwrite(trimPasted);

/** Lengths count characters, as JSON Schema does, so an emoji is one. PostgreSQL can store neither a NUL nor half a surrogate pair. */
export function text(min: number, max: number, base = z.string()): z.ZodString {
  const length = min > 0 ? `must have ${min} to ${max} characters` : `must have at most ${max} characters`;
  return base
    .refine((value) => value.length <= max * 2 && Array.from(value).length <= max && value.length >= min, {
      error: length,
      params: { code: "wrong_length" },
    })
    .refine((value) => !value.includes("\0"), "must not contain a NUL character")
    .refine((value) => value.isWellFormed(), "must be valid Unicode text")
    .meta({ ...(min > 0 && { minLength: min }), maxLength: max });
}

/**
 * Text that a person writes, and Tandem keeps and shows. Not for what a merchant's system sends, where a claim number
 * can look like a card's.
 */
export function typedText(min: number, max: number): z.ZodString {
  return text(min, max, trimmed).refine((value) => !holdsCardNumber(value), "must not contain a card number");
}

/** Text typed into a form, which must hold more than spaces. */
export function requiredText(max: number): z.ZodType<string, string> {
  return trimmed.min(1, "is required").pipe(typedText(1, max));
}

/** What is typed into a list's search box. */
export const searchText = trimmed.pipe(text(0, 300));

export const language = z.enum(LANGUAGES);

export const uuid = z
  .string({ error: ({ input }) => (input === undefined ? undefined : "must be a UUID") })
  .overwrite(trimPasted)
  .check(z.guid("must be a UUID"))
  .toLowerCase();

/** A day in a request. Month first is not taken, since the sender may have meant day first. */
export function isoDay(message: string): z.ZodString {
  return trimmed.check(z.iso.date(message));
}

export const metadata = z
  .record(text(1, 40), text(1, 100))
  .refine((pairs) => Object.keys(pairs).length <= MAX_METADATA_PAIRS, {
    error: `must have at most ${MAX_METADATA_PAIRS} pairs`,
    params: { code: "wrong_length" },
  })
  .meta({ maxProperties: MAX_METADATA_PAIRS, description: "Your own key-value pairs. Keep personal details out." });
export type Metadata = z.output<typeof metadata>;

export const webUrl = text(1, 2000)
  .refine((value) => /^https?:\/\/\S+$/i.test(value) && URL.canParse(value), "must be an http:// or https:// address")
  .meta({ format: "uri" });

export const timestamp = z.iso.datetime({
  offset: true,
  error: "must be an ISO 8601 time, such as 2027-01-31T14:30:00Z",
});

export const authRequired = z
  .boolean()
  .default(false)
  .describe("The shopper is there to answer a 3-D Secure challenge.");

const isBlank = (value: unknown): boolean => typeof value === "string" && trimPasted(value) === "";

/** An optional field, for which forms and many systems send "". Never for one whose absence means all of the money. */
export function unlessBlank<Output, Input>(
  schema: z.ZodType<Output, Input>,
): z.ZodOptional<z.ZodType<Output | undefined, Input | string>> {
  return z.preprocess((value: Input | string) => (isBlank(value) ? undefined : value), schema.optional()).optional();
}

/** Text as one of the readers of values, such as `readPhoneNumber`, gives it. */
export function readBy(read: (typed: string) => string | null, message: string): z.ZodType<string, string> {
  return z.string().transform((typed, issues) => {
    const value = read(typed);
    if (value === null) issues.addIssue({ code: "custom", message });
    return value ?? z.NEVER;
  });
}

export const emailAddress = readBy(readEmailAddress, "must look like name@example.com");

/** A form's field that may be left empty. */
export function blankable<T>(schema: z.ZodType<T, string>): z.ZodType<T | undefined, string | undefined> {
  return z
    .string()
    .optional()
    .transform((value) => trimPasted(value ?? "") || undefined)
    .pipe(schema.optional());
}
