import { formatDollars, sumOf } from "@/server/platform/money";
import type { AsOf } from "./as-of";
import { Fault } from "./errors";
import type { AmountField } from "./fields";
import type { KnownBill } from "./stored-bills";

/** Decides which of a bill's payments count against the amount in its row. It is pure. */

export type PaidBill = Pick<KnownBill, "amount" | "asOf" | "paidAmount" | "creditAmount" | "paymentCount" | "postings">;

const owedOn = (bill: PaidBill): number => bill.amount - bill.creditAmount - bill.paidAmount;

export function paidSince({ postings }: Pick<PaidBill, "postings">, since: Date | null): number {
  return sumOf(postings, ({ at, amount }) => (since === null || at > since ? amount : 0));
}

/**
 * A bare day does not say whether its balance includes that day's payments. Counting one twice forgives a debt, and
 * leaving one out asks for it again. So the amount must be what Tandem itself showed at some time of that day.
 */
function timeWithin(bill: PaidBill, amount: number, from: Date, until: Date): Date | Fault {
  const start = bill.asOf && bill.asOf > from && bill.asOf < until ? bill.asOf : from;
  const thatDay = bill.postings.filter(({ at }) => at > start && at < until);
  const last = thatDay.at(-1);
  if (!last || (bill.asOf && bill.asOf >= until)) return start;
  const times = [start, ...thatDay.map(({ at }) => at)];
  const found = times.find((time) => Math.max(owedOn(bill) + paidSince(bill, time), 0) === amount);
  if (found || amount === 0) return found ?? last.at;
  const moved = formatDollars(Math.abs(sumOf(thatDay, (posting) => posting.amount)));
  return new Fault(
    `This bill had ${moved} paid or returned through Tandem on the day of the balance, and the balance does not show ` +
      "whether it includes that. Give the time of day as well (asOf): whatever happened after it is counted.",
  );
}

const NEEDS_DATE = "Give the date of the balances (asOf), so that no payment is counted twice.";

function withoutDate(bill: PaidBill, amount: number, kind: AmountField): Date | null | Fault {
  if (kind === "total") return null;
  if (amount === bill.amount) return bill.asOf;
  if (kind === "balance") return new Fault(`This balance changes a bill that has payments. ${NEEDS_DATE}`);
  const paid = bill.paidAmount + bill.creditAmount;
  const looksLikeBalance = bill.asOf !== null || (amount < bill.amount && (amount <= paid || amount === owedOn(bill)));
  return looksLikeBalance
    ? new Fault(
        `This bill has payments, and the amount may be what is left of it. ${NEEDS_DATE} If the column holds totals, head it "Total".`,
      )
    : null;
}

/** The `asOf` to store with a row's amount. Null makes the amount a total, against which every payment counts. */
export function asOfFor(
  bill: PaidBill | undefined,
  amount: number,
  kind: AmountField,
  asOf: AsOf | undefined,
): Date | null | Fault {
  if (!bill) return asOf?.from ?? null;
  if (!asOf) return bill.paymentCount === 0 ? null : withoutDate(bill, amount, kind);
  const time = asOf.until ? timeWithin(bill, amount, asOf.from, asOf.until) : asOf.from;
  if (kind !== "total" || (!(time instanceof Fault) && bill.postings.every(({ at }) => at > time))) return time;
  return new Fault(
    'This bill has payments, and the column holds totals, yet they were given a date as balances are. Leave out asOf, or head the column "Balance".',
  );
}
