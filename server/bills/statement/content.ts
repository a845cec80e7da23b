import type { PatientBill } from "@/prisma/generated/client";
import {
  contactOf,
  type Fact,
  factsOf,
  lineEntries,
  longDate,
  type Section,
  serviceFact,
} from "@/server/checkout/receipts/content";
import { linkOf } from "@/server/core/bills/link";
import { billDetailsOf } from "@/server/core/bills/terms";
import type { Merchant } from "@/server/core/merchants/merchants";
import { noticeOf } from "@/server/core/merchants/notice";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import type { Context } from "@/server/platform/context";
import { type Language, pickLanguage } from "@/server/platform/language";
import { formatDollars } from "@/server/platform/money";
import { BILL_TEXTS, type BillTexts } from "../patient/texts";
import { totalsOf } from "../totals";

/** A statement in words. It never has the date of birth, which is what keeps a stray statement from opening the bill. */
export interface StatementContent {
  language: Language;
  title: string;
  merchant: string;
  contact: string[];
  patient: string | null;
  reference: string;
  facts: Fact[];
  headline: Fact;
  /** Null if the bill's link has ended. */
  waysToPay: { url: string; scan: string; type: string; code: string; call: string | null } | null;
  description: string | null;
  section: Section;
  notice: string | null;
  pageLabel: (number: number, count: number) => string;
}

function headlineOf(t: BillTexts, { status, balance }: PatientBill): Fact {
  if (balance > 0) return { label: t.amountDue, value: formatDollars(balance) };
  return { label: t.status, value: { VOID: t.canceled, PAID: t.paidInFull, OPEN: t.pendingHeading }[status] };
}

export function statementContent(ctx: Context, merchant: Merchant, bill: PatientBill): StatementContent {
  const language = pickLanguage(bill.preferredLanguage);
  const t = BILL_TEXTS[language];
  const timeZone = timeZoneOf(ctx, merchant);
  const { description, serviceDate, lineItems } = billDetailsOf(ctx, bill);
  const service = factsOf([serviceFact(serviceDate, language)]).map(({ label, value }) => `${label}: ${value}`);
  const link = linkOf(ctx, bill);
  const { balance, dueDate, reference, patientName } = bill;
  return {
    language,
    title: t.statement,
    merchant: merchant.name,
    contact: contactOf(merchant),
    patient: patientName,
    reference: `${t.reference}: ${reference}`,
    facts: factsOf([
      [t.statementDate, longDate(ctx.clock.now(), language, timeZone)],
      [t.reference, reference],
      [t.dueDate, balance > 0 && dueDate ? longDate(new Date(dueDate), language, "UTC") : null],
    ]),
    headline: headlineOf(t, bill),
    waysToPay: link && {
      url: link.payUrl,
      scan: balance > 0 ? t.scanToPay : t.scanForReceipts,
      type: t.orType(`${ctx.settings.baseUrl.replace(/^https:\/\//, "")}/pay`),
      code: link.code,
      call: balance > 0 && merchant.phone ? t.orCall(merchant.phone) : null,
    },
    description: [description, ...service].filter(Boolean).join("\n") || null,
    section: {
      heading: t.details,
      entries: lineEntries(lineItems ?? [], language, patientName),
      totals: totalsOf(bill, language, timeZone),
    },
    notice: noticeOf(merchant, language)?.text ?? null,
    pageLabel: t.page,
  };
}
