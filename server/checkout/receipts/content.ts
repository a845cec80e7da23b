import { z } from "zod";
import type { Merchant } from "@/server/core/merchants/merchants";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { eligibleOf } from "@/server/core/payments/healthcare";
import type { LineItem, LineItemView } from "@/server/core/payments/line-items";
import { type Allocation, currentAllocations, type Payment } from "@/server/core/payments/model";
import { receiptCents } from "@/server/core/payments/receipt-emails";
import { paidAt, receiptEndsAt } from "@/server/core/payments/receipt-link";
import { lineItemViews } from "@/server/core/payments/sealed-lines";
import type { RefundAllocation } from "@/server/core/refunds/model";
import { agreedText } from "@/server/core/wallet/consent-facts";
import { dayOf } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import type { Language } from "@/server/platform/language";
import { formatDollars, sumOf } from "@/server/platform/money";
import { RECEIPT_TEXTS, type ReceiptTexts } from "./texts";

/** A receipt in words. The page and the PDF only lay it out, so they cannot disagree. */

export interface Fact {
  label: string;
  value: string;
}

export interface Entry {
  name: string;
  details: string[];
  amount: string;
  /** Shown under the amount. */
  notes: string[];
  isTotal?: boolean;
}

export interface Section {
  heading: string;
  entries: Entry[];
  totals: Entry[];
}

export interface Authorization {
  heading: string;
  /** Null if the merchant keeps the text, and sent only its id. */
  text: string | null;
  facts: Fact[];
}

export interface ReceiptContent {
  language: Language;
  title: string;
  fileName: string;
  merchant: string;
  contact: string[];
  status: string;
  tone: "success" | "info" | "danger";
  facts: Fact[];
  sections: Section[];
  authorization: Authorization | null;
  linkEndsOn: string;
}

export type ReceiptRefund = Pick<RefundAllocation, "allocationId" | "amount" | "status" | "lineParts"> & {
  refund: { createdAt: Date };
};

/** The patient's bill that a payment is toward. */
export interface PaidBill {
  reference: string;
  description: string | null;
  serviceDate: string | null;
  lineItems: LineItem[] | null;
  eligibleAmount: number | null;
}

interface Records {
  payment: Payment;
  merchant: Merchant;
  customerName: string | null;
  bill: PaidBill | null;
  refunds: ReceiptRefund[];
}

const BRANDS: Record<string, string> = {
  visa: "Visa",
  mastercard: "Mastercard",
  amex: "American Express",
  discover: "Discover",
  diners: "Diners Club",
  jcb: "JCB",
  unionpay: "UnionPay",
};

export const longDate = (date: Date, language: Language, timeZone: string): string =>
  date.toLocaleDateString(`${language}-US`, { dateStyle: "long", timeZone });

const present = (texts: (string | false | null | undefined)[]): string[] => texts.flatMap((text) => text || []);

export const factsOf = (pairs: [string, string | null | undefined][]): Fact[] =>
  pairs.flatMap(([label, value]) => (value ? [{ label, value }] : []));

const labelled = (pairs: Parameters<typeof factsOf>[0]): string[] =>
  factsOf(pairs).map(({ label, value }) => `${label}: ${value}`);

export const sum = (name: string, cents: number): Entry => ({
  name,
  details: [],
  amount: formatDollars(cents),
  notes: [],
});
export const total = (name: string, cents: number): Entry => ({ ...sum(name, cents), isTotal: true });
const sumIfAny = (name: string, cents: number): Entry[] => (cents > 0 ? [sum(name, cents)] : []);

export function methodName(t: ReceiptTexts, { method }: Allocation): string {
  const kind = method.type === "CARD" ? (BRANDS[method.cardBrand?.toLowerCase() ?? ""] ?? t.card) : t.bankAccount;
  return `${kind} ${t.endingIn} ${method.last4}`;
}

export function contactOf({ address, phone }: Merchant): string[] {
  return present([...(address?.split("\n") ?? []), phone]);
}

/** A bill's date of service, for `factsOf`. */
export function serviceFact(given: string | null | undefined, language: Language): [string, string | null | undefined] {
  const isDay = given && z.iso.date().safeParse(given).success;
  return [RECEIPT_TEXTS[language].serviceDate, isDay ? longDate(new Date(given), language, "UTC") : given];
}

/** A bill's lines are refunded by no payment. */
type Line = LineItem & Partial<Pick<LineItemView, "refundedAmount">>;

function lineEntry(line: Line, language: Language, namesPatient: boolean): Entry {
  const t = RECEIPT_TEXTS[language];
  const isPrescription = line.category === "PRESCRIPTION";
  const details = labelled([
    [
      isPrescription ? t.fillDate : t.serviceDate,
      line.serviceDate && longDate(new Date(line.serviceDate), language, "UTC"),
    ],
    [isPrescription ? t.rxNumber : t.reference, line.reference],
    [t.quantity, line.quantity?.toString()],
    [t.patient, namesPatient ? line.patientName : null],
    [t.provider, line.provider],
  ]);
  return {
    ...sum(line.description, line.amount),
    details: [t[line.category], ...details],
    notes: present([
      line.eligibleAmount > 0 ? `${t.eligible}: ${formatDollars(line.eligibleAmount)}` : t.notEligible,
      line.refundedAmount ? `${t.refunded}: ${formatDollars(line.refundedAmount)}` : null,
    ]),
  };
}

/** A line names its patient only if that is not `patient`, whom the page names already. */
export function lineEntries(lines: Line[], language: Language, patient: string | null | undefined): Entry[] {
  const namesPatients = lines.some(({ patientName }) => patientName && patientName !== patient);
  return lines.map((line) => lineEntry(line, language, namesPatients));
}

/**
 * A payment can be for a part of a patient's bill, so the lines come to the bill's total and not to its own. The eligible
 * amount is the bill's too: those of its payments can add up to more, and would invite a second claim.
 */
function patientBillSection(t: ReceiptTexts, payment: Payment, bill: PaidBill, entries: Entry[]): Section {
  const linesTotal = sumOf(bill.lineItems ?? [], (line) => line.amount);
  const totals = [
    ...(bill.lineItems ? [total(t.billTotal, linesTotal)] : []),
    ...sumIfAny(t.eligibleOfBill, bill.eligibleAmount ?? 0),
    sum(t.thisPayment, payment.amount),
  ];
  return { heading: t.items, entries, totals };
}

function billSection(t: ReceiptTexts, { amount, healthcare }: Payment, entries: Entry[]): Section[] {
  if (entries.length === 0 && !healthcare) return [];
  const { qualified = 0, prescription = 0, vision = 0 } = healthcare ?? {};
  // Lines already say what is a prescription and what is for vision.
  const parts =
    entries.length > 0 ? [] : [...sumIfAny(t.ofWhichPrescription, prescription), ...sumIfAny(t.ofWhichVision, vision)];
  const totals = [total(t.billTotal, amount), sum(t.eligible, qualified + vision), ...parts];
  return [{ heading: t.items, entries, totals }];
}

function methodsSection(t: ReceiptTexts, payment: Payment): Section {
  const totalNames = { COMPLETED: t.totalPaid, AUTHORIZED: t.totalHeld, ACCEPTED: t.totalPending };
  const [, totalName] = Object.entries(totalNames).find(([outcome]) => outcome === payment.outcome) ?? [];
  const cents = receiptCents(payment, payment);
  const entries = currentAllocations(payment)
    .filter((allocation) => receiptCents(payment, allocation) > 0)
    .map((allocation) => ({
      ...sum(methodName(t, allocation), receiptCents(payment, allocation)),
      details: present([allocation.method.healthcareCard && t.healthcareCard]),
    }));
  if (!totalName) return { heading: t.methods, entries: [], totals: [total(t.totalPaid, 0)] };
  return {
    heading: t.methods,
    entries,
    totals: [total(totalName, cents), ...sumIfAny(t.notPaid, payment.amount - cents)],
  };
}

/** What can still be claimed from a plan. Nothing is said after a refund that names no line, since it may be for any. */
function eligibleKept(
  t: ReceiptTexts,
  { healthcare, capturedAmount, refundedAmount }: Payment,
  refunds: ReceiptRefund[],
): Entry[] {
  const made = refunds.filter(({ status }) => status === "COMPLETED");
  const eligible = eligibleOf(healthcare);
  if (eligible === 0 || made.length === 0 || made.some(({ lineParts }) => !lineParts)) return [];
  const returned = sumOf(
    made.flatMap(({ lineParts }) => lineParts ?? []),
    (part) => part.eligible,
  );
  return [sum(t.netEligible, Math.min(eligible - returned, capturedAmount - refundedAmount))];
}

function refundsSection(ctx: Context, { payment, merchant, refunds }: Records, language: Language): Section[] {
  const t = RECEIPT_TEXTS[language];
  const entries = refunds.flatMap(({ allocationId, amount, status, refund }) =>
    currentAllocations(payment)
      .filter(({ id }) => id === allocationId)
      .map((allocation) => ({
        ...sum(methodName(t, allocation), -amount),
        details: [longDate(refund.createdAt, language, timeZoneOf(ctx, merchant))],
        notes: present([status === "PENDING" && t.refundPending]),
      })),
  );
  const totals = [
    total(t.netPaid, payment.capturedAmount - payment.refundedAmount),
    ...eligibleKept(t, payment, refunds),
  ];
  return entries.length > 0 ? [{ heading: t.refunds, entries, totals }] : [];
}

/** The text is never translated, because it is what was agreed. */
export function authorizationOf(
  timeZone: string,
  agreed: Pick<Allocation, "consent" | "method" | "methodExtras"> | undefined,
  language: Language,
): Authorization | null {
  if (!agreed?.consent) return null;
  const { consent, method, methodExtras } = agreed;
  const t = RECEIPT_TEXTS[language];
  const day = longDate(new Date(consent.collectionTimestamp), language, timeZone);
  const facts = factsOf([
    [t.agreedOn, `${day}, ${t[consent.collectionDetails.type]}`],
    [t.holder, method.holderName],
    [t.bank, method.bankName],
    [t.routingNumber, methodExtras?.routingNumber],
    [t.bankAccount, `${t.endingIn} ${method.last4}`],
    [t.authorizationId, consent.merchantConsentId],
  ]);
  return { heading: t.authorization, text: agreedText(consent), facts };
}

function statusOf(t: ReceiptTexts, payment: Payment): Pick<ReceiptContent, "status" | "tone"> {
  const { outcome, refundedAmount, capturedAmount } = payment;
  if (outcome === "AUTHORIZED" || outcome === "ACCEPTED") return { status: t[outcome], tone: "info" };
  if (outcome !== "COMPLETED") return { status: outcome === "CANCELLED" ? t.CANCELLED : t.FAILED, tone: "danger" };
  if (refundedAmount === 0) return { status: t.COMPLETED, tone: "success" };
  return { status: refundedAmount < capturedAmount ? t.partlyRefunded : t.whollyRefunded, tone: "info" };
}

export function receiptContent(ctx: Context, records: Records, language: Language): ReceiptContent {
  const { payment, merchant, customerName, bill } = records;
  const timeZone = timeZoneOf(ctx, merchant);
  const t = RECEIPT_TEXTS[language];
  const lines: Line[] = lineItemViews(ctx, payment) ?? bill?.lineItems ?? [];
  const patients = [...new Set(present(lines.map(({ patientName }) => patientName)))];
  const [patient] = patients.length > 1 ? [] : [...patients, customerName];
  const entries = lineEntries(lines, language, patient);
  return {
    language,
    title: t.receipt,
    fileName: `${t.receipt.toLowerCase()}-${dayOf(timeZone, paidAt(payment))}`,
    merchant: merchant.name,
    contact: contactOf(merchant),
    ...statusOf(t, payment),
    facts: factsOf([
      [t.patient, patient],
      [t.customer, customerName === patient ? null : customerName],
      [t.date, longDate(paidAt(payment), language, timeZone)],
      [t.description, payment.description ?? bill?.description],
      serviceFact(bill?.serviceDate, language),
      [t.reference, bill?.reference ?? payment.reference ?? payment.merchantTransactionId],
      [t.confirmation, payment.id],
    ]),
    sections: [
      ...(bill ? [patientBillSection(t, payment, bill, entries)] : billSection(t, payment, entries)),
      methodsSection(t, payment),
      ...refundsSection(ctx, records, language),
    ],
    authorization: authorizationOf(timeZone, currentAllocations(payment)[0], language),
    linkEndsOn: longDate(receiptEndsAt(payment), language, ctx.settings.timeZone),
  };
}
