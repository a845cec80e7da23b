import type { Itemization, PayoutStatus } from "@/prisma/generated/enums";
import type { Context } from "@/server/platform/context";
import { type Listing, type ListQuery, onePageSql, readListing } from "@/server/platform/paging";
import { orNotFound } from "@/server/platform/problems";
import { type OneOrMore, valuesOf } from "@/server/platform/query";
import { allOf, anyOf, select, sql, type Sql } from "@/server/platform/sql";

/**
 * Each query here is for one merchant, who sees its own part of a payout as the payout, or for `null`, which is an admin
 * who sees the whole.
 */

export interface PayoutRow {
  id: string;
  /** The merchant whose part this is. Null for the whole. */
  merchantId: string | null;
  /** Null for a payout of the operator's own account. */
  connectedAccountId: string | null;
  /** The name of the merchant who has that account to itself. */
  ownerName: string | null;
  processorId: string;
  amount: number;
  status: PayoutStatus;
  arrivalDate: string;
  traceId: string | null;
  failureCode: string | null;
  itemization: Itemization;
  /** Null unless it is itemized. Then amount = gross - fee - refund - dispute + other. */
  grossAmount: number | null;
  feeAmount: number | null;
  refundAmount: number | null;
  disputeAmount: number | null;
  otherAmount: number | null;
  createdAt: Date;
}

export interface PayoutFilters {
  status?: OneOrMore<PayoutStatus>;
  /** In cents, as on a bank statement. */
  amount?: number;
  traceId?: string;
  /** Days, as YYYY-MM-DD. Both are included. */
  arrivalFrom?: string;
  arrivalTo?: string;
}

/** A FROM item `t` with the columns of `PayoutRow`. */
export function payoutsOf(merchantId: string | null): Sql {
  const [keys, from] = merchantId
    ? [
        sql`sums."payoutId" AS id, sums."merchantId", NULL AS "ownerName"`,
        sql`payout_parts sums JOIN payouts p ON p.id = sums."payoutId" WHERE sums."merchantId" = ${merchantId}`,
      ]
    : [
        sql`sums.id, NULL::uuid AS "merchantId", (SELECT name FROM merchants WHERE id = p."ownerId") AS "ownerName"`,
        sql`payouts sums JOIN payouts p USING (id)`,
      ];
  return sql`(
    SELECT ${keys}, nullif(p."balanceId", 'operator') AS "connectedAccountId", p."processorId", p.status, p."arrivalDate",
      p."traceId", p."failureCode", p.itemization, sums."createdAt", sums.amount::float8, sums."grossAmount"::float8,
      sums."feeAmount"::float8, sums."refundAmount"::float8, sums."disputeAmount"::float8, sums."otherAmount"::float8
    FROM ${from}
  ) t`;
}

export async function countOf(ctx: Context, from: Sql, where: Sql): Promise<number> {
  const [row] = await select<{ count: number }>(ctx, sql`SELECT count(*)::int FROM ${from} WHERE ${where}`);
  return row?.count ?? 0;
}

export function listPayouts(
  ctx: Context,
  merchantId: string | null,
  query: ListQuery & PayoutFilters,
): Promise<Listing<PayoutRow>> {
  const { status, amount, traceId, arrivalFrom, arrivalTo, createdFrom, createdTo } = query;
  const where = allOf([
    anyOf(valuesOf(status).map((each) => sql`t.status = ${each}`)),
    amount !== undefined && sql`t.amount = ${amount}`,
    traceId && sql`t."traceId" = ${traceId}`,
    arrivalFrom && sql`t."arrivalDate" >= ${arrivalFrom}`,
    arrivalTo && sql`t."arrivalDate" <= ${arrivalTo}`,
    createdFrom && sql`t."createdAt" >= ${createdFrom}`,
    createdTo && sql`t."createdAt" <= ${createdTo}`,
  ]);
  return readListing(ctx, { list: "payouts", merchantId }, query, {
    read: (window) => select(ctx, onePageSql(payoutsOf(merchantId), where, window)),
    count: () => countOf(ctx, payoutsOf(merchantId), where),
  });
}

export async function getPayout(ctx: Context, merchantId: string | null, id: string): Promise<PayoutRow> {
  const [payout] = await select<PayoutRow>(ctx, sql`SELECT * FROM ${payoutsOf(merchantId)} WHERE t.id = ${id}`);
  return orNotFound(payout ?? null, "payout");
}

/** For admins: each merchant's part of a payout. What they leave of its amount is the operator's. */
export function listParts(
  ctx: Context,
  payoutId: string,
): Promise<{ merchantId: string; merchantName: string; amount: number }[]> {
  return select(
    ctx,
    sql`SELECT m.id AS "merchantId", m.name AS "merchantName", part.amount::float8
      FROM payout_parts part JOIN merchants m ON m.id = part."merchantId" WHERE part."payoutId" = ${payoutId} ORDER BY 2, 1`,
  );
}
