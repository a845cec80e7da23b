import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { allRowsOf } from "../lists/read-list";
import { type PaymentFilters, paymentList } from "./list";

/** An unfiltered list is opened all day, and must not read years of payments each time. */
const MAX_SUMMED = 50_000;

export interface PaymentsTotal {
  count: number;
  /** The sums of the export's columns of these names. Null if there are more than `count` payments. */
  sums: { amount: number; captured: number; refunded: number } | null;
}

export async function totalPayments(ctx: Context, scope: Scope, filters: PaymentFilters): Promise<PaymentsTotal> {
  const columns = sql`t.id, t.status, t.amount, t."capturedAmount", t."refundedAmount"`;
  const [total] = await select<{ count: number; amount: number; captured: number; refunded: number }>(
    ctx,
    sql`
    SELECT count(*)::int, coalesce(sum(amount), 0)::float8 AS amount,
      coalesce(sum("capturedAmount") FILTER (WHERE status = 'COMPLETED'), 0)::float8 AS captured,
      coalesce(sum("refundedAmount") FILTER (WHERE status = 'COMPLETED'), 0)::float8 AS refunded
    FROM (${await allRowsOf(ctx, paymentList(ctx, scope, filters), columns, MAX_SUMMED + 1)}) found`,
  );
  if (!total || total.count > MAX_SUMMED) return { count: MAX_SUMMED, sums: null };
  const { count, ...sums } = total;
  return { count, sums };
}
