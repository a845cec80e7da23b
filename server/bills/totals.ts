import type { PatientBill } from "@/prisma/generated/client";
import { type Entry, longDate, sum, total } from "@/server/checkout/receipts/content";
import type { Language } from "@/server/platform/language";
import { BILL_TEXTS } from "./patient/texts";

/** The sum that leads from a bill's total to its balance, as its page and its statement show it. */
export function totalsOf(bill: PatientBill, language: Language, timeZone: string): Entry[] {
  const t = BILL_TEXTS[language];
  const { amount, asOf, paidAmount, creditAmount, pendingAmount, balance } = bill;
  const steps: [name: string, cents: number][] = [
    // Money that was paid before `asOf` can go back after it.
    [paidAmount < 0 ? t.wentBack : t.paid, -paidAmount],
    [t.credited, -creditAmount],
    [t.pending, -pendingAmount],
  ];
  return [
    sum(asOf ? t.balanceOn(longDate(asOf, language, timeZone)) : t.total, amount),
    ...steps.filter(([, cents]) => cents !== 0).map(([name, cents]) => sum(name, cents)),
    total(t.balance, balance),
  ];
}
