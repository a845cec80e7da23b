import { APPROVED_STATUSES } from "@/server/core/payments/statuses";
import { addDays, countDays, dayOf } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { checkDays, type DayRange } from "@/server/platform/day-range";
import { sumOf } from "@/server/platform/money";
import type { Scope } from "@/server/staff/scope";
import { readTotals, type Total } from "./daily-totals";

const USUAL_DAYS = 30;
const MAX_DAYS = 366;

/** Payments and refunds count on the day they were created, which is also the day by which the lists filter. */
export interface Figures {
  /** Cents captured by completed payments. */
  volume: number;
  completed: number;
  /** Payments that are completed, authorized or a debit under way. */
  approved: number;
  failed: number;
  /** Payments that failed with no decline, as in an outage. They are not in `failed`, nor in the approval rate. */
  faulted: number;
  /** `split` and `partial` count approved payments only. */
  split: number;
  partial: number;
  refunded: number;
}

export interface BreakdownRow {
  name: string;
  count: number;
  cents: number;
}

export interface Overview {
  from: string;
  to: string;
  today: string;
  timeZone: string;
  total: Figures;
  /** The same number of days just before. */
  previous: Figures;
  days: (Figures & { day: string })[];
  declines: BreakdownRow[];
  /** Of completed payments. */
  channels: BreakdownRow[];
}

const countOf = (totals: Total[]): number => sumOf(totals, ({ count }) => count);
const centsOf = (totals: Total[]): number => sumOf(totals, ({ cents }) => cents);

function paymentsIn(totals: Total[], ...statuses: string[]): Total[] {
  return totals.filter(({ measure, label }) => measure === "PAYMENT" && statuses.includes(label));
}

function figuresOf(totals: Total[]): Figures {
  const completed = paymentsIn(totals, "COMPLETED");
  const approved = paymentsIn(totals, ...APPROVED_STATUSES);
  return {
    volume: centsOf(completed),
    completed: countOf(completed),
    approved: countOf(approved),
    failed: countOf(paymentsIn(totals, "FAILED")),
    faulted: countOf(paymentsIn(totals, "FAULTED")),
    split: countOf(approved.filter(({ split }) => split)),
    partial: countOf(approved.filter(({ partial }) => partial)),
    refunded: centsOf(totals.filter(({ measure }) => measure === "REFUND")),
  };
}

function groupBy(totals: Total[], key: "day" | "label" | "channel"): Map<string, Total[]> {
  const groups = new Map(totals.map((total): [string, Total[]] => [total[key], []]));
  for (const total of totals) groups.get(total[key])?.push(total);
  return groups;
}

function breakdownOf(totals: Total[], key: "label" | "channel", rank: "count" | "cents"): BreakdownRow[] {
  return [...groupBy(totals, key)]
    .map(([name, group]) => ({ name, count: countOf(group), cents: centsOf(group) }))
    .sort((a, b) => b[rank] - a[rank] || a.name.localeCompare(b.name));
}

export async function describeOverview(ctx: Context, scope: Scope, range: DayRange): Promise<Overview> {
  const { timeZone } = ctx.settings;
  const today = dayOf(timeZone, ctx.clock.now());
  const to = range.to ?? today;
  const from = range.from ?? addDays(to, 1 - USUAL_DAYS);
  checkDays({ from, to }, MAX_DAYS);
  const length = countDays(from, to);
  const both = await readTotals(ctx, scope.merchantId, addDays(from, -length), to);
  const totals = both.filter(({ day }) => day >= from);
  const byDay = groupBy(totals, "day");
  const days = Array.from({ length }, (_, index) => addDays(from, index));
  return {
    from,
    to,
    today,
    timeZone,
    total: figuresOf(totals),
    previous: figuresOf(both.filter(({ day }) => day < from)),
    days: days.map((day) => ({ day, ...figuresOf(byDay.get(day) ?? []) })),
    declines: breakdownOf(
      totals.filter(({ measure }) => measure === "DECLINE"),
      "label",
      "count",
    ),
    channels: breakdownOf(paymentsIn(totals, "COMPLETED"), "channel", "cents"),
  };
}
