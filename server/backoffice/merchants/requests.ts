import { z } from "zod";
import { CLIENT_SCOPES } from "@/server/core/merchants/api-clients";
import { bankAccountChannel, cardChannel } from "@/server/core/merchants/channels";
import { requiredText, text, typedText, uuid } from "@/server/platform/fields";
import { cents } from "@/server/platform/money";
import { TIME_ZONES } from "../lists/labels";

/** What staff may send to set a merchant up. */

const name = requiredText(100);

const unique = <T>(items: T[]): T[] => [...new Set(items)];

/** A field that is left blank clears its setting. */
const orBlank = (schema: z.ZodString): z.ZodType<string | null, string | null> =>
  z
    .string()
    .transform((typed) => typed.trim().replace(/\r\n?/g, "\n"))
    .pipe(schema)
    .transform((typed) => typed || null)
    .nullable();

const notice = orBlank(
  typedText(0, 2000).refine((typed) => typed.split("\n").length <= 30, "must have 30 lines or fewer"),
);

const origin = z
  .string()
  .trim()
  .toLowerCase()
  .max(260, "must each have at most 260 characters")
  // A browser sends its origin with no closing slash and no default port.
  .transform((typed) => typed.replace(/\/$/, "").replace(/^(https:.*):443$|^(http:.*):80$/, "$1$2"));

export const newMerchant = z.object({ name, groupId: uuid.optional(), groupName: name.optional() });
export type NewMerchant = z.output<typeof newMerchant>;

export const merchantChanges = z
  .object({
    name,
    splitTender: z.boolean(),
    partialSplits: z.boolean(),
    manufacturerCards: z.boolean(),
    sendDescription: z.boolean(),
    address: orBlank(typedText(0, 200).refine((typed) => typed.split("\n").length <= 5, "must have 5 lines or fewer")),
    phone: orBlank(typedText(0, 40).regex(/^$|^[^\n]*\d[^\n]*$/, "must be a phone number")),
    emailReceipts: z.boolean(),
    noticeEn: notice,
    noticeEs: notice,
    noticeInCheckout: z.boolean(),
    autoReminders: z.boolean(),
    reminderName: orBlank(typedText(0, 60)),
    reminderShowsAmount: z.boolean(),
    timeZone: z.enum(TIME_ZONES, "must be a zone of the United States, such as America/Chicago").nullable(),
    cardChannels: z.array(cardChannel).transform(unique),
    bankAccountChannels: z.array(bankAccountChannel).transform(unique),
    customerMetadataKeys: z
      .array(z.string().trim().pipe(text(1, 40)))
      .max(10, "must be 10 or fewer")
      .transform(unique),
    minimumCharge: cents(),
    voidMinutes: z
      .int("must be a whole number")
      .min(0, "must be 0 or more")
      .max(1440, "must be 1,440 (a day) or fewer"),
    embedOrigins: z.array(origin).max(50, "must be 50 or fewer").transform(unique),
    active: z.boolean(),
    groupId: uuid,
    creditLimit: cents(0),
    applicationFeeBasisPoints: z
      .int("must be a whole number")
      .min(0, "must be 0 or more")
      .max(10_000, "must be 10,000 (100%) or less"),
    applicationFeeCents: cents(0).max(10_000, "must be $100 or less"),
    connectedAccountId: z
      .string()
      .trim()
      .regex(/^acct_\w{1,100}$/, "A connected account’s id starts with acct_. Copy it from Stripe’s dashboard")
      .nullable(),
  })
  .partial();
export type MerchantChanges = z.output<typeof merchantChanges>;

export const clientSettings = z.object({
  name,
  scopes: z.array(z.enum(CLIENT_SCOPES)).min(1, "Choose at least one scope").transform(unique),
  merchantIds: z.array(uuid).min(1, "Choose at least one merchant").max(1000).transform(unique),
  /** Null means no limit. */
  requestsPerMinute: z
    .int("must be a whole number")
    .min(1, "must be at least 1")
    .max(1_000_000, "must be at most 1,000,000")
    .nullable()
    .optional(),
});
export type ClientSettings = z.output<typeof clientSettings>;
