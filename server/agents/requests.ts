import { z } from "zod";
import { readPhoneNumber } from "../links/requests";
import { cents, text, uuid } from "../platform/fields";

/** A form's field that may be left empty. */
function blankable<T>(schema: z.ZodType<T, string>): z.ZodType<T | undefined, string | undefined> {
  return z
    .string()
    .optional()
    .transform((value) => value?.trim() || undefined)
    .pipe(schema.optional());
}

export const newCaller = z.object({
  name: z.string().trim().min(1, "is required").pipe(text(1, 200)),
  phone: blankable(
    z.string().transform(readPhoneNumber).pipe(z.string("must have 10 digits, or start with + and the country code")),
  ),
  email: blankable(z.email("must look like name@example.com").max(254)),
  identifierKind: z.string().max(60),
  identifier: blankable(text(1, 100)),
});
export type NewCaller = z.output<typeof newCaller>;

export const newPayment = z
  .object({
    callerId: uuid,
    amount: cents(),
    description: blankable(text(1, 100)),
    reference: blankable(text(1, 50)),
    eligibleAmount: cents().optional(),
    hold: z.boolean().default(false),
  })
  .refine(({ amount, eligibleAmount = 0 }) => eligibleAmount <= amount, {
    path: ["eligibleAmount"],
    error: "must not be more than the amount",
  });
export type NewPayment = z.output<typeof newPayment>;
