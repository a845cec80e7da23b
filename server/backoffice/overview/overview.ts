import { reportingDays } from "@/server/core/merchants/reporting-days";
import { APPROVED_STATUSES } from "@/server/core/payments/statuses";
import { addDays, countDays } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { checkDays, type DayRange } from "@/server/platform/day-range";
import { sumOf } from "@/server/platform/money";
import type { Scope } from "@/server/staff/scope";
import { isTaking, sumsOf } from "../movements/sums";
import type { Total } from "./daily-totals";
import { totalsByDay } from "./totals-by-day";

const USUAL_DAYS = 30;
const MAX_DAYS = 366;

/** Money counts on the day that it moved. Approvals and failures count on the day that their payment was begun. */
export interface Figures {
  /** `volume` and `refunded` are the day's close's `taken` and `refunded`. */
  volume: number;
  /** The payments that took the volume. */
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
  /** Of the volume. */
  channels: BreakdownRow[];
}

const countOf = (totals: Total[]): number => sumOf(totals, ({ count }) => count);
const centsOf = (totals: Total[]): number => sumOf(totals, ({ cents }) => cents);

function paymentsIn(totals: Total[], ...statuses: string[]): Total[] {
  return totals.filter(({ measure, label }) => measure === "PAYMENT" && statuses.includes(label));
}

const movementsIn = (totals: Total[]): Total[] => totals.filter(({ measure }) => measure === "MOVEMENT");
const takingsIn = (totals: Total[]): Total[] => movementsIn(totals).filter(({ label }) => isTaking(label));

function figuresOf(totals: Total[]): Figures {
  const { taken, refunded } = sumsOf(movementsIn(totals).map(({ label, cents }) => ({ kind: label, amount: cents })));
  const approved = paymentsIn(totals, ...APPROVED_STATUSES);
  return {
    volume: taken,
    completed: countOf(takingsIn(totals)),
    approved: countOf(approved),
    failed: countOf(paymentsIn(totals, "FAILED")),
    faulted: countOf(paymentsIn(totals, "FAULTED")),
    split: countOf(approved.filter(({ split }) => split)),
    partial: countOf(approved.filter(({ partial }) => partial)),
    refunded,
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
  const calendar = await reportingDays(ctx, scope.merchantId);
  const today = calendar.dayAt(ctx.clock.now());
  const to = range.to ?? today;
  const from = range.from ?? addDays(to, 1 - USUAL_DAYS);
  checkDays({ from, to }, MAX_DAYS);
  const length = countDays(from, to);
  const both = await totalsByDay(ctx, scope.merchantId, calendar, { from: addDays(from, -length), to });
  const totals = both.filter(({ day }) => day >= from);
  const byDay = groupBy(totals, "day");
  const days = Array.from({ length }, (_, index) => addDays(from, index));
  return {
    from,
    to,
    today,
    timeZone: calendar.zoneOf(to),
    total: figuresOf(totals),
    previous: figuresOf(both.filter(({ day }) => day < from)),
    days: days.map((day) => ({ day, ...figuresOf(byDay.get(day) ?? []) })),
    declines: breakdownOf(
      totals.filter(({ measure }) => measure === "DECLINE"),
      "label",
      "count",
    ),
    channels: breakdownOf(takingsIn(totals), "channel", "cents"),
  };
}
