import { parsePhoneNumberFromString } from "libphonenumber-js/min";
import { z } from "zod";
import { LinkMode } from "@/prisma/generated/enums";
import { text } from "../platform/fields";

/** The number in E.164, or null if no phone can have it. Without a `+`, it is read as North American. */
export function readPhoneNumber(typed: string): string | null {
  const phone = parsePhoneNumberFromString(typed.trim(), { defaultCountry: "US", extract: false });
  if (!phone?.isPossible() || phone.ext) return null;
  return /^\+1[01]/.test(phone.number) ? null : phone.number;
}

const phone = z
  .object({
    countryCode: z
      .string()
      .regex(/^\+?\d{1,3}$/, "must be 1 to 3 digits")
      .default("1"),
    number: text(1, 30),
  })
  .transform(({ countryCode, number }, issues) => {
    const read = readPhoneNumber(number.trim().startsWith("+") ? number : `+${countryCode.replace("+", "")} ${number}`);
    if (!read)
      issues.addIssue({ code: "custom", path: ["number"], message: "must be a phone number with its area code" });
    return read ?? z.NEVER;
  });

export const linkRequest = z
  .object({
    childSessionMode: z.enum(LinkMode),
    email: z
      .string()
      .trim()
      .max(254)
      .pipe(z.email("must be an e-mail address"))
      .optional()
      .describe("Required for an e-mail."),
    phone: phone.optional().describe("Required for a text."),
    preferredLanguage: z
      .enum(["en", "es"])
      .optional()
      .describe("Of the message and the page that it opens. The parent's, if left out."),
  })
  .superRefine((given, issues) => {
    const needed = given.childSessionMode.startsWith("TEXT") ? "phone" : "email";
    if (!given[needed])
      issues.addIssue({ code: "custom", path: [needed], message: `is required for ${given.childSessionMode}` });
  })
  .meta({ id: "ChildSessionRequest" });
export type LinkRequest = z.output<typeof linkRequest>;
