import { z } from "zod";
import type { PatientBill } from "@/prisma/generated/client";
import { BillStatus } from "@/prisma/generated/enums";
import type { Context } from "@/server/platform/context";
import { language, metadata } from "@/server/platform/fields";
import type { Merchant } from "../merchants/merchants";
import { lineItem } from "../payments/line-items";
import type { Payment } from "../payments/model";
import { paymentReply, paymentView } from "../payments/view";
import { linkOf } from "./link";
import { paymentsToward } from "./queries";
import { termsOf } from "./terms";

const summaryFields = z.object({
  id: z.guid(),
  reference: z.string(),
  status: z.enum(BillStatus).describe("A bill stays OPEN while the money that would settle it is pending."),
  amount: z.int().describe("The total, or with asOf the balance at that time."),
  asOf: z.iso.datetime().nullable(),
  paidAmount: z.int().describe("What was paid since asOf, less refunds, returns and lost disputes."),
  creditAmount: z.int().describe("Refunds that cleared no overpayment. They count against the total."),
  pendingAmount: z.int().describe("Reserved by payments that are under way, such as a bank debit."),
  balance: z.int().describe("What can be paid now."),
  overpaidAmount: z.int().describe("Money to refund: paid above the total, or after the bill was voided."),
  customer: z.object({ id: z.guid() }),
  metadata: metadata.nullable(),
});

/** The payload of a bill's events, which `announce_bill` in the migrations writes. */
export const billSummary = summaryFields.meta({
  id: "PatientBillSummary",
  description: "A bill's standing, with no link and no health data.",
});

export const patientBillReply = summaryFields
  .extend({
    payUrl: z
      .url()
      .nullable()
      .describe("Where the patient pays, until the bill is void. It is a credential, so keep it out of logs."),
    code: z.string().nullable().describe("For a printed statement. It opens the bill at /pay, as payUrl does."),
    eligibleAmount: z.int().nullable(),
    description: z.string().nullable(),
    lineItems: z.array(lineItem).optional(),
    dueDate: z.iso.date().nullable(),
    minimumPayment: z.int().nullable(),
    preferredLanguage: language,
    textConsent: z.boolean(),
    payments: z.array(paymentReply).describe("Every payment toward it, whatever its status, oldest first."),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  })
  .meta({ id: "PatientBill", description: "What a patient owes, over any number of payments. Amounts are in cents." });
export type PatientBillView = z.output<typeof patientBillReply>;

export type BillAmounts = Pick<
  PatientBill,
  "amount" | "paidAmount" | "creditAmount" | "pendingAmount" | "balance" | "overpaidAmount"
>;

/** The sums as anyone is shown them. A stored one is negative if money from before `asOf` has gone back since. */
export function shownAmounts(bill: BillAmounts): BillAmounts {
  return {
    amount: bill.amount,
    paidAmount: Math.max(bill.paidAmount, 0),
    creditAmount: Math.max(bill.creditAmount, 0),
    pendingAmount: bill.pendingAmount,
    balance: bill.balance,
    overpaidAmount: bill.overpaidAmount,
  };
}

function billView(ctx: Context, merchant: Merchant, bill: PatientBill, payments: Payment[]): PatientBillView {
  const terms = termsOf(ctx, bill);
  const link = linkOf(ctx, bill);
  return {
    id: bill.id,
    reference: bill.reference,
    status: bill.status,
    ...shownAmounts(bill),
    asOf: bill.asOf?.toISOString() ?? null,
    payUrl: link?.payUrl ?? null,
    code: link?.code ?? null,
    customer: { id: bill.customerId },
    eligibleAmount: terms.eligibleAmount,
    description: terms.description,
    ...(terms.lineItems && { lineItems: terms.lineItems }),
    dueDate: terms.dueDate,
    minimumPayment: terms.minimumPayment,
    preferredLanguage: terms.preferredLanguage,
    textConsent: terms.textConsent,
    metadata: Object.keys(terms.metadata).length > 0 ? terms.metadata : null,
    payments: payments.filter(({ billId }) => billId === bill.id).map((each) => paymentView(ctx, each, merchant)),
    createdAt: bill.createdAt.toISOString(),
    updatedAt: bill.updatedAt.toISOString(),
  };
}

/** For the merchant. */
export async function patientBillView(ctx: Context, merchant: Merchant, bill: PatientBill): Promise<PatientBillView> {
  return billView(ctx, merchant, bill, await paymentsToward(ctx, [bill]));
}

export async function patientBillViews(
  ctx: Context,
  merchant: Merchant,
  bills: PatientBill[],
): Promise<PatientBillView[]> {
  const payments = await paymentsToward(ctx, bills);
  return bills.map((bill) => billView(ctx, merchant, bill, payments));
}
