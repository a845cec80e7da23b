import { reportingDays } from "@/server/core/merchants/reporting-days";
import { payoutsOf } from "@/server/finance/payouts/queries";
import type { Context } from "@/server/platform/context";
import type { DayRange } from "@/server/platform/day-range";
import { allOf, select, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { ofMerchant } from "../lists/read-list";

/** What the balance transactions of some days come to. Each counts on the day that the processor gave it. */

export interface MerchantTotals {
  merchantId: string;
  merchantName: string;
  connectedAccountId: string | null;
  payments: number;
  /** net = gross - fees - refunds - disputes + other */
  gross: number;
  fees: number;
  refunds: number;
  disputes: number;
  other: number;
  net: number;
  /** The payouts that arrived on these days, and have not failed. */
  paidOut: number;
  /** What its payments to a connected account cost the operator. */
  operatorFees: number;
  operatorDisputes: number;
}

export interface FeeSummary {
  /** What merchants paid. */
  fees: number;
  gross: number;
  paidOut: number;
  /** Now, whatever the days. */
  onItsWay: number;
  /** What the processor billed the operator itself. Null unless an admin views all merchants. */
  operatorFees: number | null;
}

const TYPE = sql`transaction_type(t.kind, t."balanceId")`;
const sumWhere = (amount: Sql, condition: Sql): Sql =>
  sql`coalesce(sum(${amount}) FILTER (WHERE ${condition}), 0)::float8`;
const FEE = sql`CASE ${TYPE} WHEN 'FEE' THEN -t."netAmount" ELSE t."feeAmount" END`;

async function happenedOn(ctx: Context, merchantId: string | null, days: DayRange): Promise<Sql> {
  const { gte, lt } = (await reportingDays(ctx, merchantId)).timeRangeOf(days);
  return allOf([
    sql`NOT t."isForeign" AND t.kind NOT IN ('PAYOUT', 'PAYOUT_RETURN')`,
    gte && sql`t."createdAt" >= ${gte}`,
    lt && sql`t."createdAt" < ${lt}`,
  ]);
}

function arrivedOn({ from, to }: DayRange): Sql {
  return allOf([sql`t.status = 'PAID'`, from && sql`t."arrivalDate" >= ${from}`, to && sql`t."arrivalDate" <= ${to}`]);
}

export async function summarizeFees(ctx: Context, { merchantId }: Scope, days: DayRange): Promise<FeeSummary> {
  const isMerchants = sql`t."merchantId" IS NOT NULL`;
  const [summary] = await select<FeeSummary>(
    ctx,
    sql`
    SELECT * FROM (
      SELECT ${sumWhere(FEE, isMerchants)} AS fees, ${sumWhere(sql`t.amount`, sql`${isMerchants} AND t.kind = 'CHARGE'`)} AS gross,
        ${merchantId ? sql`NULL` : sumWhere(FEE, sql`t."merchantId" IS NULL`)} AS "operatorFees"
      FROM balance_transactions t WHERE ${allOf([ofMerchant(merchantId), await happenedOn(ctx, merchantId, days)])}
    ) costs, (
      SELECT ${sumWhere(sql`t.amount`, arrivedOn(days))} AS "paidOut",
        ${sumWhere(sql`t.amount`, sql`t.status IN ('PENDING', 'IN_TRANSIT')`)} AS "onItsWay"
      FROM ${payoutsOf(merchantId)}
    ) paid`,
  );
  return summary ?? { fees: 0, gross: 0, paidOut: 0, onItsWay: 0, operatorFees: null };
}

/** For admins only, since it shows the operator's costs. A merchant with no money on these days has a row of zeros. */
export async function totalMerchants(ctx: Context, { merchantId }: Scope, days: DayRange): Promise<MerchantTotals[]> {
  const isOwn = sql`t."merchantId" IS NOT NULL`;
  const own = (amount: Sql, type: string): Sql => sumWhere(amount, sql`${isOwn} AND ${TYPE} = ${type}`);
  return select(
    ctx,
    sql`
    SELECT m.id AS "merchantId", m.name AS "merchantName", m."connectedAccountId",
      count(DISTINCT t."paymentId") FILTER (WHERE ${isOwn} AND t.kind = 'CHARGE' AND t.amount > 0)::int AS payments,
      ${own(sql`t.amount`, "PAYMENT")} AS gross, ${sumWhere(FEE, isOwn)} AS fees,
      ${own(sql`-t.amount`, "REFUND")} AS refunds, ${own(sql`-t.amount`, "DISPUTE")} AS disputes,
      ${own(sql`t.amount`, "OTHER")} AS other, ${sumWhere(sql`t."netAmount"`, isOwn)} AS net,
      ${sumWhere(FEE, sql`NOT ${isOwn}`)} AS "operatorFees",
      ${sumWhere(sql`-t.amount`, sql`NOT ${isOwn} AND t.kind = 'DISPUTE'`)} AS "operatorDisputes",
      (SELECT coalesce(sum(part.amount), 0)::float8 FROM payout_parts part JOIN payouts t ON t.id = part."payoutId"
        WHERE part."merchantId" = m.id AND ${arrivedOn(days)}) AS "paidOut"
    FROM merchants m
    LEFT JOIN (
      SELECT t.*, coalesce(t."merchantId", (SELECT "merchantId" FROM payments WHERE id = t."paymentId")) AS about
      FROM balance_transactions t WHERE ${await happenedOn(ctx, merchantId, days)}
    ) t ON t.about = m.id
    WHERE ${allOf([merchantId && sql`m.id = ${merchantId}`])}
    GROUP BY m.id ORDER BY m.name, m.id`,
  );
}
