import {
  contactOf,
  type Entry,
  type Fact,
  factsOf,
  lineEntries,
  longDate,
  serviceFact,
} from "@/server/checkout/receipts/content";
import { ownPaymentOf } from "@/server/checkout/sessions/attempts";
import { loadSession } from "@/server/checkout/sessions/load";
import { eligibleLeftOf, partRangeOf } from "@/server/core/bills/part-payment";
import { paymentsToward } from "@/server/core/bills/queries";
import { discreetNameOf } from "@/server/core/merchants/discreet-name";
import { type Merchant, minimumChargeOf } from "@/server/core/merchants/merchants";
import { type Notice, noticeOf } from "@/server/core/merchants/notice";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { currentAllocations, type Payment } from "@/server/core/payments/model";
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
  /** A debit that waits until its account is verified. The link is for the patient, or the browser that began it. */
  unverifiedDebit: { amount: number; url: string | null } | null;
  payments: ShownPayment[];
  /** The bill has a date of birth, and this browser has not given it. */
  asksBirthDate: boolean;
  details: { due: string | null; facts: Fact[]; description: string | null; lines: Entry[] } | null;
  /** What this browser last typed into a form that failed. */
  typed: string;
}

/** A merchant with a discreet name is shown under it, and without its address, until the date of birth is given. */
export function billerOf(ctx: Context, merchant: Merchant, isVerified = false): Biller {
  const isTestMode = ctx.settings.stripe.publishableKey.startsWith("pk_test_");
  const isDiscreet = !isVerified && merchant.reminderName !== null;
  return {
    name: isDiscreet ? discreetNameOf(merchant) : merchant.name,
    contact: contactOf(isDiscreet ? { ...merchant, address: null } : merchant),
    phone: merchant.phone,
    isTestMode,
  };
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
    facts: factsOf([[t.patient, patientName], [t.reference, reference], serviceFact(details.serviceDate, language)]),
    description: details.description,
    lines: lineEntries(details.lineItems ?? [], language, patientName),
  };
}

/** The payment of the checkout that this browser last opened from the page. */
async function ownCheckout(
  ctx: Context,
  id: string | null,
): Promise<{ isOpen: boolean; payment: Payment | null; path: string } | null> {
  const session = id ? await loadSession(ctx, id) : null;
  return session && { isOpen: session.status === "CREATED", payment: ownPaymentOf(session), path: `/checkout/${id}` };
}

function unverifiedDebitOf(
  payments: Payment[],
  mayVerify: (payment: Payment) => boolean,
): BillPageView["unverifiedDebit"] {
  for (const payment of payments.filter(({ status }) => status === "PENDING"))
    for (const { amount, nextAction } of currentAllocations(payment))
      if (nextAction?.type === "VERIFY_WITH_MICRODEPOSITS")
        return { amount, url: mayVerify(payment) ? nextAction.url : null };
  return null;
}

/** It only reads, since mail scanners and link previews fetch the page too. */
export async function billPageView(
  ctx: Context,
  visit: Visit,
  headers: Pick<Headers, "get">,
  language: Language,
): Promise<BillPageView> {
  const { bill, merchant, path, isVerified } = visit;
  const [payments, own] = await Promise.all([
    paymentsToward(ctx, [bill]),
    ownCheckout(ctx, bill.pendingAmount > 0 ? readCookie(ctx, headers, "checkout", path) : null),
  ]);
  return {
    language,
    path,
    biller: billerOf(ctx, merchant, isVerified),
    notice: noticeOf(merchant, language),
    isPaid: bill.status === "PAID",
    balance: bill.balance,
    pendingAmount: bill.pendingAmount,
    overpaidAmount: bill.overpaidAmount,
    totals: totalsOf(bill, language, timeZoneOf(ctx, merchant)),
    offer: offerOf(ctx, visit),
    unfinished:
      own?.isOpen && own.payment?.status === "PENDING" ? { amount: own.payment.amount, path: own.path } : null,
    unverifiedDebit: unverifiedDebitOf(payments, ({ id }) => isVerified || id === own?.payment?.id),
    payments: await shownPayments(ctx, visit, payments, language),
    asksBirthDate: visit.details.dateOfBirth !== null && !isVerified,
    details: isVerified ? detailsOf(ctx, visit, language) : null,
    typed: readCookie(ctx, headers, "typed", path) ?? "",
  };
}
