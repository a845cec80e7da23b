import { reportingZone } from "@/server/core/merchants/time-zone";
import { addDays, countDays, dayOf, startOfDay } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { allOf, join, select, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { BILL_AGES, type BillAge } from "../lists/bill-state";
import { keysOf } from "../lists/labels";
import { ofMerchant } from "../lists/read-list";

export interface Today {
  timeZone: string;
  day: string;
}

export async function todayOf(ctx: Context, merchantId: string | null | undefined): Promise<Today> {
  const timeZone = await reportingZone(ctx, merchantId);
  return { timeZone, day: dayOf(timeZone, ctx.clock.now()) };
}

/** Negative until the bill is due. */
export function ageInDays({ timeZone, day }: Today, bill: { dueDate: string | null; createdAt: Date }): number {
  return countDays(bill.dueDate ?? dayOf(timeZone, bill.createdAt), day) - 1;
}

/** The age of the bill `t`, as a key of `BILL_AGES`. It compares with fixed limits, so that no row needs a calendar. */
export function ageOf({ timeZone, day }: Today): Sql {
  const cases = Object.entries(BILL_AGES)
    .filter(([, { lastDay }]) => Number.isFinite(lastDay))
    .map(([age, { lastDay }]) => {
      const since = addDays(day, -lastDay);
      return sql`WHEN coalesce(t."dueDate" COLLATE "C" >= ${since}, t."createdAt" >= ${startOfDay(timeZone, since)}) THEN ${age}`;
    });
  return sql`CASE ${join(cases, " ")} ELSE 'OLDER' END`;
}

interface Owed {
  count: number;
  cents: number;
}

export interface BillTotals {
  /** Of the bills with a balance, youngest first. */
  ages: (Owed & { age: BillAge })[];
  /** Paid, but not yet arrived, so it is in no balance. */
  pending: number;
}

export async function totalsByAge(ctx: Context, { merchantId }: Scope): Promise<BillTotals> {
  const rows = await select<Owed & { age: BillAge; pending: number }>(
    ctx,
    sql`
    SELECT ${ageOf(await todayOf(ctx, merchantId))} AS age, count(*) FILTER (WHERE balance > 0)::int AS count,
      sum(balance)::float8 AS cents, sum("pendingAmount")::float8 AS pending
    FROM patient_bills t WHERE ${allOf([ofMerchant(merchantId), sql`status = 'OPEN'`])} GROUP BY 1`,
  );
  return {
    ages: keysOf(BILL_AGES).map((age) => {
      const { count = 0, cents = 0 } = rows.find((row) => row.age === age) ?? {};
      return { age, count, cents };
    }),
    pending: rows.reduce((sum, { pending }) => sum + pending, 0),
  };
}
