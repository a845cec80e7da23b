import { z } from "zod";
import { MAX_DESCRIPTION_LENGTH, type PatientBillRequest } from "@/server/core/bills/requests";
import { blankable, emailAddress, language, readBy, typedText } from "@/server/platform/fields";
import { cents } from "@/server/platform/money";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { invalidField } from "@/server/platform/problems";
import { readDay } from "@/server/platform/typed-day";

const typedDay = blankable(
  readBy(readDay, "must be a date, written MM/DD/YYYY").refine((day) => /^(19|20)/.test(day), "has an unlikely year"),
);

/** A bill as a manager types it, whether it is new or adjusted. The form is sent whole, so an empty field means none. */
export const typedTerms = z.object({
  amount: cents(0),
  dueDate: typedDay,
  description: blankable(typedText(1, MAX_DESCRIPTION_LENGTH)),
  eligibleAmount: cents(0).optional(),
  minimumPayment: cents(0).optional(),
  /** An empty name leaves the stored one, since the API can make a bill with none. */
  name: blankable(typedText(1, 200)),
  dateOfBirth: typedDay,
  email: blankable(emailAddress),
  phone: blankable(readBy(readPhoneNumber, "must have 10 digits, or start with + and the country code")),
  textConsent: z.boolean().default(false),
  preferredLanguage: language.default("en"),
});
export type TypedTerms = z.output<typeof typedTerms>;

export function requestOf(typed: TypedTerms, today: string): Omit<PatientBillRequest, "reference"> {
  const { amount, name, dateOfBirth, email, phone, textConsent } = typed;
  if (dateOfBirth && dateOfBirth > today) throw invalidField("/dateOfBirth", "A date of birth cannot be in the future");
  if (textConsent && !phone) throw invalidField("/phone", "Enter the number that they agreed to be texted at");
  return {
    amount,
    customer: { name, dateOfBirth, email, phoneNumber: { number: phone } },
    clears: (["dateOfBirth", "email", "phone"] as const).filter((term) => !typed[term]),
    dueDate: typed.dueDate ?? null,
    description: typed.description ?? "",
    eligibleAmount: typed.eligibleAmount ?? null,
    minimumPayment: typed.minimumPayment ?? 0,
    textConsent,
    preferredLanguage: typed.preferredLanguage,
  };
}

export function checkEligible({ amount, eligibleAmount = 0 }: TypedTerms): void {
  if (eligibleAmount > amount) throw invalidField("/eligibleAmount", "This must not be more than the total");
}
