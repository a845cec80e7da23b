import { createHash } from "node:crypto";
import type { PatientBill } from "@/prisma/generated/client";
import { type BillMessage, type BillMessages, billMessages } from "@/server/bills/reminders/bill-messages";
import { merchantById } from "@/server/core/merchants/merchants";
import { linkOf } from "@/server/core/bills/link";
import { type BillTerms, termsOf } from "@/server/core/bills/terms";
import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import type { Access } from "@/server/staff/authorize";
import { MANAGERS } from "@/server/staff/roles";
import type { Scope } from "@/server/staff/scope";
import { type PaymentRow, paymentRows } from "../payments/list";
import { type RefundRow, refundRows } from "../refunds/list";
import { todayOf } from "./ages";
import { type BillRow, billRows } from "./list";

/** Declines count as payments, so a bill can gather many. The payments list finds all of them by its reference. */
const MAX_PAYMENTS = 100;

type ShownTerms = Omit<BillTerms, keyof BillRow | "dateOfBirth">;

export interface BillDetail extends BillRow, ShownTerms, Pick<PatientBill, "merchantId" | "eligibleUsed" | "voidedAt"> {
  /** All that counts against `amount`. It is negative if a payment from before `asOf` has come back since. */
  countedAmount: number;
  revision: string;
  isAnonymized: boolean;
  hasDateOfBirth: boolean;
  /** These let their holder act as the patient, so they are null for a viewer. */
  link: { payUrl: string; code: string } | null;
  dateOfBirth: string | null;
  /** Newest first. */
  payments: PaymentRow[];
  refunds: RefundRow[];
  messages: BillMessage[];
  nextMessageAt: Date | null;
  optedOut: BillMessages["optedOut"];
}

/** Changes with the bill's terms, and not with its payments. The details count in their encrypted form, which gives nothing away. */
export function revisionOf(bill: PatientBill): string {
  const { amount, asOf, patientName, email, phone, textConsent, preferredLanguage, sealedDetails } = bill;
  const { eligibleAmount, minimumPayment, dueDate } = bill;
  const patient = [patientName, email, phone, textConsent, preferredLanguage];
  const terms = [amount, asOf, eligibleAmount, minimumPayment, dueDate, sealedDetails];
  return createHash("sha256")
    .update(JSON.stringify([patient, terms]))
    .digest("base64url");
}

export async function allowedBill(ctx: Context, { allowed }: Scope, id: string): Promise<PatientBill> {
  return orNotFound(await ctx.db.patientBill.findUnique({ where: { id, ...allowed } }), "bill");
}

export async function describeBill(
  ctx: Context,
  { staff, scope }: Pick<Access, "staff" | "scope">,
  id: string,
): Promise<BillDetail> {
  const bill = await allowedBill(ctx, scope, id);
  const merchant = await merchantById(ctx, bill.merchantId);
  const today = await todayOf(ctx, merchant.id);
  const newest = await ctx.db.payment.findMany({
    where: { billId: id },
    orderBy: { createdAt: "desc" },
    take: MAX_PAYMENTS,
    select: { id: true },
  });
  const [[row], payments, refunds, { messages, nextAt, optedOut }] = await Promise.all([
    billRows(ctx, [id], today),
    paymentRows(
      ctx,
      newest.map((payment) => payment.id),
    ),
    refundRows(ctx, { payment: { billId: id } }),
    billMessages(ctx, merchant, bill),
  ]);
  const { dateOfBirth, ...terms } = termsOf(ctx, bill);
  const isManager = MANAGERS.includes(staff.role);
  const link = isManager ? linkOf(ctx, bill) : null;
  const newestFirst = (a: { createdAt: Date }, b: { createdAt: Date }): number => +b.createdAt - +a.createdAt;
  return {
    ...terms,
    ...orNotFound(row, "bill"),
    merchantId: bill.merchantId,
    eligibleUsed: bill.eligibleUsed,
    voidedAt: bill.voidedAt,
    countedAmount: bill.paidAmount + bill.creditAmount,
    revision: revisionOf(bill),
    isAnonymized: bill.sealedLink === null,
    hasDateOfBirth: dateOfBirth !== null,
    link: link && { payUrl: link.payUrl, code: link.code },
    dateOfBirth: isManager ? dateOfBirth : null,
    payments: payments.toSorted(newestFirst),
    refunds: refunds.toSorted(newestFirst),
    messages,
    nextMessageAt: nextAt,
    optedOut,
  };
}
