import type { MovementKind } from "@/prisma/generated/enums";
import { reportingDays, type ReportingDays } from "@/server/core/merchants/reporting-days";
import type { Context } from "@/server/platform/context";
import { checkDays, dayRange } from "@/server/platform/day-range";
import { sumOf } from "@/server/platform/money";
import { allOf, select, sql, type Sql } from "@/server/platform/sql";
import { READERS } from "@/server/staff/roles";
import { oneMerchant } from "@/server/staff/scope";
import { METHODS, MOVEMENT_KINDS } from "../lists/labels";
import { MAX_CLOSE_DAYS } from "../movements/close-day";
import { movementsWhere } from "../movements/list";
import { isTaking } from "../movements/sums";
import { BYTE_ORDER_MARK, type Columns, csvOf, csvRow, type Export, readFilters, ROWS_AT_ONCE } from "./csv";

/**
 * What a practice system posts to its accounts: each movement of the day's close, oldest first, and then their count and
 * total. A closed day's file never changes, so it reads only what cannot: no name, and no time of day, which has a zone.
 */

interface Posting {
  id: string;
  createdAt: Date;
  kind: MovementKind;
  amount: number;
  method: keyof typeof METHODS;
  billReference: string | null;
  reference: string;
  paymentId: string | null;
  refundId: string | null;
  disputeId: string | null;
}

const columnsOf = (days: ReportingDays): Columns<Posting> => ({
  Record: ({ kind }) => (isTaking(kind) ? "Payment" : "Reversal"),
  Date: ({ createdAt }) => days.dayAt(createdAt),
  "Bill reference": (row) => row.billReference,
  Amount: (row) => ({ cents: row.amount }),
  Kind: (row) => MOVEMENT_KINDS[row.kind],
  Method: (row) => METHODS[row.method],
  "Other reference": (row) => (row.billReference === null ? row.reference : null),
  "Payment id": (row) => row.paymentId,
  "Refund id": (row) => row.refundId,
  "Dispute id": (row) => row.disputeId,
  "Movement id": (row) => row.id,
  Count: () => null,
});

function readPostings(ctx: Context, where: Sql, after: Posting | undefined): Promise<Posting[]> {
  const isLater = after && sql`(t."createdAt", t.id) > (${after.createdAt}::timestamptz, ${after.id}::uuid)`;
  const order = sql`ORDER BY t."createdAt", t.id`;
  return select(
    ctx,
    sql`
    SELECT t.id, t."createdAt", t.kind, t.amount, t.method, t."paymentId", t."refundId", t."disputeId", p."billReference",
      coalesce(p.reference, p."merchantTransactionId", r."merchantTransactionId") AS reference
    FROM (SELECT * FROM movements t WHERE ${allOf([where, isLater])} ${order} LIMIT ${ROWS_AT_ONCE}) t
    LEFT JOIN payments p ON p.id = t."paymentId"
    LEFT JOIN refunds r ON r.id = t."refundId"
    ${order}`,
  );
}

export const postingFile: Export = {
  roles: READERS,
  async open(ctx, scope, query) {
    const days = await reportingDays(ctx, oneMerchant(scope));
    const now = ctx.clock.now();
    const range = readFilters(dayRange, query);
    const from = range.from ?? range.to ?? days.dayAt(now);
    const to = range.to ?? from;
    checkDays({ from, to }, MAX_CLOSE_DAYS);
    const isClosed = days.isClosed(to, now);
    const timeZone = days.zoneOf(to);
    const where = await movementsWhere(ctx, scope, { from, to });
    let rows = await readPostings(ctx, where, undefined);
    const total = { count: 0, cents: 0 };

    async function* pages(): AsyncGenerator<Posting[]> {
      while (rows.length > 0) {
        yield rows;
        total.count += rows.length;
        total.cents += sumOf(rows, ({ amount }) => amount);
        rows = rows.length < ROWS_AT_ONCE ? [] : await readPostings(ctx, where, rows.at(-1));
      }
    }

    async function* chunks(): AsyncGenerator<string> {
      const columns = columnsOf(days);
      yield* csvOf(columns, pages(), { timeZone, start: BYTE_ORDER_MARK });
      const last = { Record: isClosed ? "Total" : "Total so far", Amount: { cents: total.cents }, Count: total.count };
      yield csvRow(Object.keys(columns), last, timeZone);
    }

    const fileName = `posting-${from}${to === from ? "" : `-to-${to}`}${isClosed ? "" : "-so-far"}`;
    return { filters: { from, to }, timeZone, fileName, chunks: chunks() };
  },
};
