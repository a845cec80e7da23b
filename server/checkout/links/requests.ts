import { z } from "zod";
import { LinkMode } from "@/prisma/generated/enums";
import { text } from "@/server/platform/fields";
import { readPhoneNumber } from "@/server/platform/phone-number";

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
