import { z } from "zod";
import { LinkMode } from "@/prisma/generated/enums";
import { countryCode } from "@/server/core/customers/requests";
import { language, text } from "@/server/platform/fields";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { channelOf } from "./permissions";

const phone = z
  .object({
    countryCode: countryCode.default("1"),
    number: text(1, 30),
  })
  .transform(({ countryCode: code, number }, issues) => {
    const read = readPhoneNumber(number.trim().startsWith("+") ? number : `+${code.replace("+", "")} ${number}`);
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
    preferredLanguage: language
      .optional()
      .describe("Of the message and the page that it opens. The parent's, if left out."),
  })
  .superRefine((given, issues) => {
    const needed = channelOf(given.childSessionMode) === "TEXT" ? "phone" : "email";
    if (!given[needed])
      issues.addIssue({ code: "custom", path: [needed], message: `is required for ${given.childSessionMode}` });
  })
  .meta({ id: "ChildSessionRequest" });
export type LinkRequest = z.output<typeof linkRequest>;
