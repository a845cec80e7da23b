import { z } from "zod";
import { metadata, text } from "@/server/platform/fields";

const identifier = text(0, 100).optional();

export const countryCode = z.string().regex(/^\+?\d{1,3}$/, "must be 1 to 3 digits");

export const phoneNumber = z
  .object({
    countryCode: countryCode.optional(),
    number: z.string().regex(/^[\d ().-]{4,20}$/, "must be a phone number"),
  })
  .meta({ id: "PhoneNumber" });

export const customerRequest = z
  .object({
    enterpriseIdentifier: identifier,
    enterpriseId: identifier.describe("Another name for enterpriseIdentifier."),
    hsid: identifier.describe("Like enterpriseIdentifier, it names a wallet that the merchant's group shares."),
    metadata: metadata.optional(),
    firstName: text(0, 100).optional(),
    lastName: text(0, 100).optional(),
    name: text(0, 200).optional(),
    email: text(0, 254)
      .refine((value) => value === "" || /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(value.trim()), "must be an e-mail address")
      .optional(),
    phoneNumber: phoneNumber.optional(),
    dateOfBirth: z
      .string()
      .regex(/^\d{4}-\d{2}-\d{2}$/, "must look like 1990-05-15")
      .optional()
      .describe("Such as 1990-05-15."),
    zip5: z
      .string()
      .regex(/^\d{5}$/, "must be 5 digits")
      .optional()
      .describe("5 digits."),
    ssnLastFour: z
      .string()
      .regex(/^\d{4}$/, "must be 4 digits")
      .optional()
      .describe("4 digits."),
  })
  .meta({
    id: "Customer",
    description:
      "Looked up by enterpriseIdentifier, then hsid, then the merchant's metadata keys. With none of them, a guest. " +
      "An enterpriseIdentifier and an hsid that contradict what is stored get conflicting-identifiers. " +
      "dateOfBirth and ssnLastFour are stored encrypted and never returned.",
  });
export type CustomerRequest = z.output<typeof customerRequest>;
