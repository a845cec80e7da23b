import { z } from "zod";
import { MAX_EMAIL_LENGTH, readEmailAddress } from "@/server/platform/email-address";
import { metadata, readBy, text, unlessBlank } from "@/server/platform/fields";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { readZipCode } from "@/server/platform/postcode";

const identifier = text(0, 100).optional();

export const countryCode = z
  .string()
  .trim()
  .regex(/^\+?\d{1,3}$/, "must be 1 to 3 digits");

// A contact detail that cannot be reached is no reason to refuse a payment, so one of roughly the right shape passes.
const ROUGHLY_A_PHONE = /^[\d ().-]{4,20}$/;
const ROUGHLY_AN_ADDRESS = /^[^\s@]+@[^\s@]+\.[^\s@]+$/;

const phoneNumber = z
  .object({
    countryCode: unlessBlank(countryCode),
    number: unlessBlank(z.string()).describe("As people write it, such as 1-612-555-0142."),
  })
  .refine(({ countryCode: code, number }) => !number || ROUGHLY_A_PHONE.test(number) || readPhoneNumber(number, code), {
    path: ["number"],
    error: "must be a phone number",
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
    email: unlessBlank(
      text(0, MAX_EMAIL_LENGTH).refine(
        (value) => readEmailAddress(value) ?? ROUGHLY_AN_ADDRESS.test(value.trim()),
        "must be an e-mail address",
      ),
    ),
    phoneNumber: unlessBlank(phoneNumber),
    dateOfBirth: unlessBlank(
      z
        .string()
        .trim()
        .regex(/^\d{4}-\d{2}-\d{2}$/, "must look like 1990-05-15"),
    ).describe("Such as 1990-05-15."),
    zip5: unlessBlank(readBy((typed) => readZipCode(typed)?.slice(0, 5) ?? null, "must be 5 digits")).describe(
      "5 digits. Of a ZIP+4, the first five are kept.",
    ),
    ssnLastFour: unlessBlank(
      z
        .string()
        .trim()
        .regex(/^\d{4}$/, "must be 4 digits"),
    ).describe("4 digits."),
  })
  .meta({
    id: "Customer",
    description:
      "Looked up by enterpriseIdentifier, then hsid, then the merchant's metadata keys. With none of them, a guest. " +
      "An enterpriseIdentifier and an hsid that contradict what is stored get conflicting-identifiers. " +
      "Details that are sent replace the stored ones, and those left out or empty stay. " +
      "dateOfBirth and ssnLastFour are stored encrypted and never returned.",
  });
export type CustomerRequest = z.output<typeof customerRequest>;
