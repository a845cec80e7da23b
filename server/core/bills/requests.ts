import { z } from "zod";
import { addMs, MINUTE_MS } from "@/server/platform/clock";
import { isoDay, language, metadata, text, timestamp, unlessBlank } from "@/server/platform/fields";
import { cents, sumOf } from "@/server/platform/money";
import { trimPasted } from "@/server/platform/pasted-text";
import { invalidField } from "@/server/platform/problems";
import { readDay } from "@/server/platform/typed-day";
import { contactOf } from "../customers/contact";
import { customerRequest } from "../customers/requests";
import { type LineItem, lineItemsRequest, withEligibleAmount } from "../payments/line-items";
import type { SentTerms } from "./resend";

/** How far the sender's clock may be ahead of ours. */
const CLOCK_SKEW_MS = 5 * MINUTE_MS;

export const MAX_REFERENCE_LENGTH = 40;
export const MAX_DESCRIPTION_LENGTH = 200;

/** One reference has one spelling, so that a resend finds its bill. */
export const billReference = text(
  1,
  MAX_REFERENCE_LENGTH,
  z.string().overwrite((typed) => trimPasted(typed).normalize("NFC")),
).refine((value) => !/\p{Cc}/u.test(value), "must not contain a line break or another control character");

export const patientBillRequest = z
  .object({
    reference: billReference.describe("Your id for the bill. Sending it again updates that bill."),
    amount: cents(0).describe(
      "The total, in cents. All that was paid through Tandem counts against it. 0 settles a known bill.",
    ),
    asOf: timestamp
      .optional()
      .describe(
        "Makes amount the balance at this time, so that only later payments count. One that is older than the stored one changes nothing.",
      ),
    customer: customerRequest.optional(),
    eligibleAmount: cents(0).optional().describe("What HSA/FSA cards may pay in all. It follows from lineItems."),
    description: text(0, MAX_DESCRIPTION_LENGTH).optional().describe("Never sent to the processor."),
    lineItems: lineItemsRequest.optional().describe("What is owed for. Without asOf, they must add up to amount."),
    dueDate: unlessBlank(isoDay("must be a date such as 2027-01-31")).describe("Such as 2027-01-31."),
    minimumPayment: cents(0).optional().describe("The least that one payment may be, unless it pays the balance."),
    preferredLanguage: unlessBlank(language),
    textConsent: z.boolean().optional().describe("The patient has agreed to texts about bills at this number."),
    metadata: metadata.optional(),
  })
  .meta({
    id: "PatientBillRequest",
    description: "In an update, an optional field that is left out stays as it is, except for asOf.",
  });

/** Null, which only staff screens send, clears a field. */
export type PatientBillRequest = Omit<z.output<typeof patientBillRequest>, "dueDate" | "eligibleAmount"> & {
  dueDate?: string | null;
  eligibleAmount?: number | null;
  /** The customer's details to take off the bill. */
  clears?: ("dateOfBirth" | "email" | "phone")[];
};

function readAsOf(sent: string | undefined, now: Date): Date | null {
  if (sent === undefined) return null;
  const asOf = new Date(sent);
  if (asOf > addMs(now, CLOCK_SKEW_MS)) throw invalidField("/asOf", "asOf must not be in the future", "out_of_range");
  if (asOf.getTime() <= 0) throw invalidField("/asOf", "asOf must be after 1970", "out_of_range");
  // A payment that is made from now on must count.
  return asOf < now ? asOf : now;
}

function readLines({ lineItems, amount, asOf }: PatientBillRequest): LineItem[] | undefined {
  if (!lineItems) return undefined;
  const total = sumOf(lineItems, (line) => line.amount);
  if (total !== amount && !asOf) {
    const detail = `The amounts of lineItems must add up to amount: they come to ${total}, not ${amount}`;
    throw invalidField("/lineItems", detail, "mismatch");
  }
  // Stored lines are JSON, which has no undefined fields, and a resend is compared with them.
  return JSON.parse(JSON.stringify(lineItems.map(withEligibleAmount)));
}

function readEligibleAmount(request: PatientBillRequest, lines: LineItem[] | undefined): number | null | undefined {
  const { eligibleAmount: sent, amount, asOf } = request;
  const derived = lines && sumOf(lines, (line) => line.eligibleAmount);
  if (derived !== undefined && derived !== (sent ?? derived))
    throw invalidField(
      "/eligibleAmount",
      `eligibleAmount must be ${derived}, which is what lineItems give`,
      "mismatch",
    );
  if (sent && sent > amount && !asOf)
    throw invalidField("/eligibleAmount", "eligibleAmount must not exceed amount", "mismatch");
  return derived ?? sent;
}

/** A payment can do without a date of birth, but a bill's is what its patient has to give. */
function readDateOfBirth({ customer }: PatientBillRequest): string | undefined {
  if (!customer?.dateOfBirth) return undefined;
  const day = readDay(customer.dateOfBirth);
  if (!day) throw invalidField("/customer/dateOfBirth", "customer.dateOfBirth must be a day that exists");
  return day;
}

/** Checks the rules between a request's fields, and gives the terms that it states. */
export function readSentTerms(request: PatientBillRequest, now: Date): SentTerms {
  const { amount, description, dueDate, minimumPayment, preferredLanguage, textConsent } = request;
  const { name, email, phone } = contactOf(request.customer);
  const lineItems = readLines(request);
  return {
    amount,
    asOf: readAsOf(request.asOf, now),
    patientName: name,
    email,
    phone,
    dateOfBirth: readDateOfBirth(request),
    ...Object.fromEntries((request.clears ?? []).map((term) => [term, null])),
    textConsent,
    preferredLanguage,
    description: description === undefined ? undefined : trimPasted(description) || null,
    lineItems,
    eligibleAmount: readEligibleAmount(request, lineItems),
    minimumPayment: minimumPayment === 0 ? null : minimumPayment,
    dueDate,
    metadata: request.metadata && { ...request.metadata },
  };
}
