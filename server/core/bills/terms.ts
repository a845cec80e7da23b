import type { PatientBill, Prisma } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import { decrypt, encrypt } from "@/server/platform/encryption";
import type { Metadata } from "@/server/platform/fields";
import { type Language, pickLanguage } from "@/server/platform/language";
import type { LineItem } from "../payments/line-items";
import { billIdOf } from "./ids";
import { newLink } from "./link";

/** Health data, which is stored encrypted and opened only to be shown or compared. */
export interface BillDetails {
  /** YYYY-MM-DD. */
  dateOfBirth: string | null;
  description: string | null;
  /** For a bill without lines, since an HSA/FSA plan asks for it. YYYY-MM-DD, or as a file had it, such as a range of days. */
  serviceDate: string | null;
  lineItems: LineItem[] | null;
}

/** All that a merchant says of a bill. The contact details are the bill's own, and never read from a customer's record. */
export interface BillTerms extends BillDetails {
  amount: number;
  asOf: Date | null;
  patientName: string | null;
  email: string | null;
  phone: string | null;
  textConsent: boolean;
  preferredLanguage: Language;
  eligibleAmount: number | null;
  minimumPayment: number | null;
  dueDate: string | null;
  metadata: Metadata;
}

export type TermColumns = Omit<BillTerms, keyof BillDetails> & Pick<PatientBill, "sealedDetails">;

const NO_DETAILS: BillDetails = { dateOfBirth: null, description: null, serviceDate: null, lineItems: null };

export function billDetailsOf(ctx: Context, { sealedDetails }: Pick<PatientBill, "sealedDetails">): BillDetails {
  return sealedDetails ? { ...NO_DETAILS, ...JSON.parse(decrypt(ctx, "bill details", sealedDetails)) } : NO_DETAILS;
}

export function termsOf(ctx: Context, bill: Pick<PatientBill, keyof TermColumns>): BillTerms {
  const { amount, asOf, patientName, email, phone, textConsent, eligibleAmount, minimumPayment, dueDate } = bill;
  return {
    amount,
    asOf,
    patientName,
    email,
    phone,
    textConsent,
    preferredLanguage: pickLanguage(bill.preferredLanguage),
    eligibleAmount,
    minimumPayment,
    dueDate,
    metadata: fromJson<Metadata>(bill.metadata),
    ...billDetailsOf(ctx, bill),
  };
}

/** The columns to write. The database works out the status and the sums from them. */
export function termColumns(
  ctx: Context,
  { dateOfBirth, description, serviceDate, lineItems, ...plain }: BillTerms,
): TermColumns {
  const details = JSON.stringify({ dateOfBirth, description, serviceDate, lineItems });
  const hasDetails = dateOfBirth ?? description ?? serviceDate ?? lineItems;
  return { ...plain, sealedDetails: hasDetails ? encrypt(ctx, "bill details", details) : null };
}

export type BillOrigin = Pick<PatientBill, "merchantId" | "reference" | "customerId" | "identified" | "source">;

/** A new bill's row, with its id, its link and its code. */
export function newBillRow(ctx: Context, origin: BillOrigin, terms: BillTerms): Prisma.PatientBillCreateManyInput {
  const now = ctx.clock.now();
  const id = billIdOf(origin.merchantId, origin.reference);
  return { id, ...origin, ...termColumns(ctx, terms), ...newLink(ctx), createdAt: now, updatedAt: now };
}
