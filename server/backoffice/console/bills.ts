import { z } from "zod";
import type { PatientBill } from "@/prisma/generated/client";
import { openBillSession } from "@/server/bills/open-session";
import { sessionConfig } from "@/server/checkout/sessions/requests";
import { eligibleLeftOf, partRangeOf } from "@/server/core/bills/part-payment";
import { type BillTerms, termsOf } from "@/server/core/bills/terms";
import { customerById } from "@/server/core/customers/customers";
import { type Merchant, minimumChargeOf } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { language, uuid } from "@/server/platform/fields";
import { cents } from "@/server/platform/money";
import { invalidField, orNotFound, Problem } from "@/server/platform/problems";
import { type AgentContext, CONSOLE_SOURCE } from "@/server/staff/agent-context";
import { scopeOf } from "@/server/staff/scope";
import { todayOf } from "../bills/ages";
import { type BillRow, billRows, listBills } from "../bills/list";
import { billsNamedBy } from "../bills/search";
import { confirmation, doublePaymentGate } from "./double-payment";
import { handleOf } from "./handles";
import { requireCallerAndChannel } from "./ways-to-pay";

const MAX_OPEN_BILLS = 50;
const MAX_FOUND = 5;

/** What an agent sees of a bill. They never see its link or code, with which they could act as the patient. */
export interface ConsoleBill extends Pick<
  BillRow,
  "id" | "reference" | "state" | "balance" | "paidAmount" | "pendingAmount" | "dueDate"
> {
  /** With the name on the bill, which may be a child's. */
  caller: { id: string; name: string | null };
}

function consoleBill(row: BillRow): ConsoleBill {
  const { id, reference, state, balance, paidAmount, pendingAmount, dueDate, customer } = row;
  const caller = { id: customer.id, name: customer.name };
  return { id, reference, state, balance, paidAmount, pendingAmount, dueDate, caller };
}

/** The one that has been due the longest comes first. */
export async function callerBills(ctx: Context, merchantId: string, customerId: string): Promise<ConsoleBill[]> {
  const bills = await ctx.db.patientBill.findMany({
    where: { merchantId, customerId, status: "OPEN" },
    orderBy: [{ dueDate: "asc" }, { createdAt: "asc" }],
    take: MAX_OPEN_BILLS,
    select: { id: true },
  });
  const ids = bills.map(({ id }) => id);
  return ids.length > 0 ? (await billRows(ctx, ids, await todayOf(ctx, merchantId))).map(consoleBill) : [];
}

export interface FoundBills {
  bills: ConsoleBill[];
  hasMoreBills: boolean;
  /** The search was a bill's whole reference, or its code. */
  namesBill: boolean;
}

/** A bill that is named is found in any state, since "have I paid this?" is a common call. Otherwise, the open ones. */
export async function findBills(ctx: Context, merchantId: string, q: string): Promise<FoundBills> {
  const namedIds = await billsNamedBy(ctx, merchantId, q);
  const { rows, next } =
    namedIds.length > 0
      ? { rows: await billRows(ctx, namedIds, await todayOf(ctx, merchantId)), next: null }
      : await listBills(ctx, scopeOf({ merchantId }), { q, status: "OPEN" }, { limit: MAX_FOUND });
  return { bills: rows.map(consoleBill), hasMoreBills: next !== null, namesBill: namedIds.length > 0 };
}

export const billChoice = z.object({ callerId: uuid, billId: uuid });

async function chosenBill(ctx: Context, merchantId: string, choice: z.output<typeof billChoice>): Promise<PatientBill> {
  const where = { id: choice.billId, merchantId, customerId: choice.callerId };
  return orNotFound(await ctx.db.patientBill.findUnique({ where }), "bill");
}

export interface ConsoleBillDetail
  extends ConsoleBill, Pick<BillTerms, "description" | "lineItems" | "preferredLanguage"> {
  /** Of a payment that leaves a rest. Null if only the whole balance can be paid. */
  partRange: { min: number; max: number } | null;
  eligibleLeft: number | null;
}

export async function describeConsoleBill(
  ctx: Context,
  merchant: Merchant,
  choice: z.output<typeof billChoice>,
): Promise<ConsoleBillDetail> {
  const bill = await chosenBill(ctx, merchant.id, choice);
  const [row] = await billRows(ctx, [bill.id], await todayOf(ctx, merchant.id));
  const { description, lineItems, preferredLanguage } = termsOf(ctx, bill);
  return {
    ...consoleBill(orNotFound(row, "bill")),
    description,
    lineItems,
    preferredLanguage,
    partRange: partRangeOf(bill, minimumChargeOf(ctx, merchant)),
    eligibleLeft: eligibleLeftOf(bill),
  };
}

export const billPayment = billChoice.extend({
  amount: cents(),
  language: language.default("en"),
  confirmed: confirmation,
});

/** Opens the console's usual checkout, behind its usual questions. Returns the checkout's handle. */
export async function openBillPayment(
  ctx: Context,
  { merchant, agent, staffId, signInId }: AgentContext,
  { amount, language: preferredLanguage, confirmed, ...choice }: z.output<typeof billPayment>,
): Promise<string> {
  const { callerId } = choice;
  await requireCallerAndChannel(ctx, merchant, callerId);
  const bill = await chosenBill(ctx, merchant.id, choice);
  const gate = doublePaymentGate(ctx, { merchantId: merchant.id, callerId, amount, confirmed });
  const config = sessionConfig.parse({ modes: ["PAYMENT_WITH_WALLET"], options: { preferredLanguage } });
  const console = { caller: await customerById(ctx, callerId), staffId, signInId, gate };
  try {
    const payer = { kind: "AGENT", source: CONSOLE_SOURCE, agent, config, console } as const;
    return handleOf(ctx, (await openBillSession(ctx, bill, payer, amount)).id);
  } catch (error) {
    const isAmount =
      error instanceof Problem && (error.code === "bill-balance" || error.code === "amount-out-of-range");
    throw isAmount ? invalidField("/amount", error.message) : error;
  }
}

/** A payment that only carried a bill's reference would leave the bill open, and the patient would be asked again. */
export async function refuseBillsReference(ctx: Context, merchantId: string, typed: string | undefined): Promise<void> {
  const ids = typed ? await billsNamedBy(ctx, merchantId, typed) : [];
  if (ids.length > 0 && (await ctx.db.patientBill.count({ where: { id: { in: ids }, status: "OPEN" } })))
    throw invalidField(
      "/reference",
      "An open bill has this reference. Choose that bill, or search for it, so that the payment counts toward it",
    );
}
