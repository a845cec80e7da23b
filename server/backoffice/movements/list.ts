import type { z } from "zod";
import type { Movement } from "@/prisma/generated/client";
import { reportingDays } from "@/server/core/merchants/reporting-days";
import type { Context } from "@/server/platform/context";
import { dayRange } from "@/server/platform/day-range";
import { type Page, type Paging, onePageSql, readPage } from "@/server/platform/paging";
import { oneOrMoreOf, valuesOf } from "@/server/platform/query";
import { allOf, anyOf, raw, select, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { agentFilter, agentIs } from "../lists/agent-filter";
import type { MethodLabel, Person } from "../lists/customer-and-method";
import { keysOf, type METHODS, MOVEMENT_CHANNELS, MOVEMENT_KIND_FILTERS } from "../lists/labels";
import { methodFilter, methodIs } from "../lists/method-filter";
import { ofMerchant } from "../lists/read-list";
import { REFUND_AUTHOR } from "../refunds/author";
import { type Sums, sumsOf } from "./sums";

export const movementFilters = dayRange.extend({
  agent: agentFilter,
  method: methodFilter,
  channel: oneOrMoreOf(keysOf(MOVEMENT_CHANNELS), "is not one that a movement can have"),
  kind: oneOrMoreOf(keysOf(MOVEMENT_KIND_FILTERS), "is not a kind of movement"),
});
export type MovementFilters = z.output<typeof movementFilters>;

export interface MovementRow extends Omit<Movement, "countsPayment" | "allocationId" | "method" | "channel"> {
  merchantName: string;
  method: keyof typeof METHODS;
  channel: keyof typeof MOVEMENT_CHANNELS;
  paidWith: MethodLabel | null;
  /** The payment's, or a credit's own. */
  reference: string;
  merchantTransactionId: string;
  /** Who took the money, or who made the refund. */
  staffName: string | null;
  customer: Person | null;
  /** Of the refund or the dispute. */
  reason: string | null;
}

function kindIs(kind: keyof typeof MOVEMENT_KIND_FILTERS): Sql {
  if (kind === "TAKEN") return sql`t.kind IN ('CAPTURE', 'DEBIT')`;
  return kind === "REFUNDED" ? sql`t.kind NOT IN ('CAPTURE', 'DEBIT')` : sql`t.kind = ${kind}`;
}

/** The condition on the movements `t` that the filters select. */
export async function movementsWhere(ctx: Context, { merchantId }: Scope, filters: MovementFilters): Promise<Sql> {
  const { gte, lt } = (await reportingDays(ctx, merchantId)).timeRangeOf(filters);
  return allOf([
    ofMerchant(merchantId),
    gte && sql`t."createdAt" >= ${gte}`,
    lt && sql`t."createdAt" < ${lt}`,
    agentIs(sql`t."agentId"`, filters.agent),
    methodIs(sql`t.method`, filters.method),
    anyOf(valuesOf(filters.channel).map((each) => sql`t.channel = ${each}`)),
    anyOf(valuesOf(filters.kind).map(kindIs)),
  ]);
}

export async function listMovements(
  ctx: Context,
  scope: Scope,
  filters: MovementFilters,
  paging: Paging,
): Promise<Page<MovementRow>> {
  const where = await movementsWhere(ctx, scope, filters);
  const owner = { table: "movements", merchantId: scope.merchantId };
  return readPage(ctx, { ...paging, filters: { ...filters, ...owner } }, (window) => {
    const direction = raw(window.orderBy[0].createdAt);
    const order = sql`ORDER BY t."createdAt" ${direction}, t.id ${direction}`;
    return select<MovementRow>(
      ctx,
      sql`
      SELECT t.id, t."createdAt", t."merchantId", t.kind, t.amount, t."paymentId", t."refundId", t."disputeId",
        t."agentId", t."agentName", t.method, t.channel,
        (SELECT name FROM merchants WHERE id = t."merchantId") AS "merchantName",
        coalesce(p."billReference", p.reference, p."merchantTransactionId", r."merchantTransactionId") AS reference,
        coalesce(p."merchantTransactionId", r."merchantTransactionId") AS "merchantTransactionId",
        CASE WHEN t.kind IN ('CAPTURE', 'DEBIT') THEN t."agentName" ELSE ${REFUND_AUTHOR} END AS "staffName",
        coalesce(r."staffReason", r.reason, (SELECT reason FROM disputes WHERE id = t."disputeId")) AS reason,
        (SELECT json_build_object('id', id, 'name', coalesce(name, a.method ->> 'holderName'), 'email', email)
          FROM customers WHERE id = coalesce(p."customerId", r."customerId")) AS customer,
        (SELECT json_build_object('brand', CASE used ->> 'type' WHEN 'CARD' THEN used ->> 'cardBrand' ELSE 'bank' END, 'last4', used ->> 'last4')
          FROM coalesce(a.method, r.method) used WHERE used ? 'last4') AS "paidWith"
      FROM (${onePageSql(sql`movements t`, where, window)}) t
      LEFT JOIN payments p ON p.id = t."paymentId"
      LEFT JOIN allocations a ON a.id = t."allocationId"
      LEFT JOIN refunds r ON r.id = t."refundId"
      ${order}`,
    );
  });
}

export async function sumMovements(
  ctx: Context,
  scope: Scope,
  filters: MovementFilters,
): Promise<Sums & { count: number }> {
  const kinds = await select<{ kind: string; amount: number; count: number }>(
    ctx,
    sql`SELECT kind, sum(amount)::float8 AS amount, count(*)::int FROM movements t
      WHERE ${await movementsWhere(ctx, scope, filters)} GROUP BY kind`,
  );
  return { ...sumsOf(kinds), count: kinds.reduce((sum, { count }) => sum + count, 0) };
}
