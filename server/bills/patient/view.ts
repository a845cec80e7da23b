import { contactOf, type Entry, type Fact, factsOf, lineEntries, longDate } from "@/server/checkout/receipts/content";
import { ownPaymentOf } from "@/server/checkout/sessions/attempts";
import { loadSession } from "@/server/checkout/sessions/load";
import { eligibleLeftOf, partRangeOf } from "@/server/core/bills/part-payment";
import { type Merchant, minimumChargeOf } from "@/server/core/merchants/merchants";
import { type Notice, noticeOf } from "@/server/core/merchants/notice";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { dayOf } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import type { Language } from "@/server/platform/language";
import { totalsOf } from "../totals";
import { readCookie } from "./cookies";
import { type ShownPayment, shownPayments } from "./payments";
import { BILL_TEXTS, type BillTexts } from "./texts";
import type { Visit } from "./visit";

/** What a bill's page shows. Each field is listed, and all that is more than the merchant and amounts is in `details`. */

export interface Biller {
  name: string;
  contact: string[];
  phone: string | null;
  isTestMode: boolean;
}

export interface Offer {
  /** Null if only the whole balance can be paid. */
  part: { min: number; max: number } | null;
  minimumCharge: number;
  eligible: number;
  ways: (keyof BillTexts["payWays"])[];
}

export interface BillPageView {
  language: Language;
  path: string;
  biller: Biller;
  notice: Notice | null;
  isPaid: boolean;
  balance: number;
  pendingAmount: number;
  overpaidAmount: number;
  totals: Entry[];
  /** Null if nothing can be paid here now. */
  offer: Offer | null;
  /** A checkout of this browser's that holds part of the balance while it waits for an answer. */
  unfinished: { amount: number; path: string } | null;
  payments: ShownPayment[];
  /** The bill has a date of birth, and this browser has not given it. */
  asksBirthDate: boolean;
  details: { due: string | null; facts: Fact[]; description: string | null; lines: Entry[] } | null;
  /** What this browser last typed into a form that failed. */
  typed: string;
}

export function billerOf(ctx: Context, merchant: Merchant): Biller {
  const isTestMode = ctx.settings.stripe.publishableKey.startsWith("pk_test_");
  return { name: merchant.name, contact: contactOf(merchant), phone: merchant.phone, isTestMode };
}

export function offerOf(ctx: Context, { bill, merchant }: Visit): Offer | null {
  const minimumCharge = minimumChargeOf(ctx, merchant);
  const takesCards = merchant.cardChannels.includes("WEBFORM");
  const ways: Offer["ways"] = [];
  if (takesCards) ways.push("cards");
  if (takesCards && merchant.splitTender) ways.push("split");
  if (merchant.bankAccountChannels.includes("WEBFORM")) ways.push("bank");
  if (!merchant.active || merchant.cardChannels.length + ways.length === 0 || bill.balance < minimumCharge) return null;
  const eligible = takesCards ? Math.min(eligibleLeftOf(bill) ?? 0, bill.balance) : 0;
  return { part: partRangeOf(bill, minimumCharge), minimumCharge, eligible, ways };
}

function detailsOf(ctx: Context, { bill, details, merchant }: Visit, language: Language): BillPageView["details"] {
  const t = BILL_TEXTS[language];
  const { dueDate, balance, patientName, reference } = bill;
  const isLate = dueDate !== null && dueDate < dayOf(timeZoneOf(ctx, merchant), ctx.clock.now());
  return {
    due: dueDate && balance > 0 ? (isLate ? t.wasDueOn : t.dueOn)(longDate(new Date(dueDate), language, "UTC")) : null,
    facts: factsOf([
      [t.patient, patientName],
      [t.reference, reference],
    ]),
    description: details.description,
    lines: lineEntries(details.lineItems ?? [], language, patientName),
  };
}

async function unfinishedOf(ctx: Context, id: string | null): Promise<BillPageView["unfinished"]> {
  const session = id ? await loadSession(ctx, id) : null;
  const payment = session?.status === "CREATED" ? ownPaymentOf(session) : null;
  return payment?.status === "PENDING" ? { amount: payment.amount, path: `/checkout/${id}` } : null;
}

/** It only reads, since mail scanners and link previews fetch the page too. */
export async function billPageView(
  ctx: Context,
  visit: Visit,
  headers: Pick<Headers, "get">,
  language: Language,
): Promise<BillPageView> {
  const { bill, merchant, path, isVerified } = visit;
  const [payments, unfinished] = await Promise.all([
    shownPayments(ctx, visit, language),
    unfinishedOf(ctx, bill.pendingAmount > 0 ? readCookie(ctx, headers, "checkout", path) : null),
  ]);
  return {
    language,
    path,
    biller: billerOf(ctx, merchant),
    notice: noticeOf(merchant, language),
    isPaid: bill.status === "PAID",
    balance: bill.balance,
    pendingAmount: bill.pendingAmount,
    overpaidAmount: bill.overpaidAmount,
    totals: totalsOf(bill, language, timeZoneOf(ctx, merchant)),
    offer: offerOf(ctx, visit),
    unfinished,
    payments,
    asksBirthDate: visit.details.dateOfBirth !== null && !isVerified,
    details: isVerified ? detailsOf(ctx, visit, language) : null,
    typed: readCookie(ctx, headers, "typed", path) ?? "",
  };
}
