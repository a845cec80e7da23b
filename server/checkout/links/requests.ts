import { z } from "zod";
import { LinkMode } from "@/prisma/generated/enums";
import { countryCode } from "@/server/core/customers/requests";
import { readEmailAddress } from "@/server/platform/email-address";
import { language, readBy, text, unlessBlank } from "@/server/platform/fields";
import { MAX_PHONE_LENGTH, readPhoneNumber } from "@/server/platform/phone-number";
import { channelOf } from "./permissions";

const phone = z
  .object({
    countryCode: countryCode.default("1"),
    number: text(1, MAX_PHONE_LENGTH),
  })
  .transform(({ countryCode: code, number }, issues) => {
    const read = readPhoneNumber(number, code);
    if (!read)
      issues.addIssue({ code: "custom", path: ["number"], message: "must be a phone number with its area code" });
    return read ?? z.NEVER;
  });

export const linkRequest = z
  .object({
    childSessionMode: z.enum(LinkMode),
    email: unlessBlank(readBy(readEmailAddress, "must be an e-mail address")).describe("Required for an e-mail."),
    phone: unlessBlank(phone).describe("Required for a text."),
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
