import { type PayoutRow, payoutsOf } from "@/server/finance/payouts/queries";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import { select, sql, type Sql } from "@/server/platform/sql";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";

/** An account that is paid out by hand never says which later payout carried the money, so the item has to end by itself. */
const FAILURE_SHOWN_MS = 30 * DAY_MS;

export interface UnknownTransaction {
  id: string;
  processorId: string;
  processorType: string;
  connectedAccountId: string | null;
  /** In the smallest unit of `currency`. */
  netAmount: number;
  currency: string;
  /** In another currency or another balance, so that no sum counts it. */
  isForeign: boolean;
  payoutId: string | null;
  createdAt: Date;
}

/** The last two are for admins, whichever merchant they view, since they may be nobody's. */
export function payoutQueries(
  ctx: Context,
  scope: Scope,
): Record<"failedPayouts" | "unbalancedPayouts" | "unknownTransactions", Sql> {
  const isAdmin = !scope.allowed.merchantId;
  return {
    failedPayouts: sql`
      SELECT id, "createdAt" AS at FROM ${payoutsOf(scope.merchantId)}
      WHERE t.status = 'FAILED' AND t."createdAt" > ${addMs(ctx.clock.now(), -FAILURE_SHOWN_MS)} AND NOT EXISTS (
        SELECT FROM balance_transactions WHERE "ofPayoutId" = t.id AND kind = 'PAYOUT_RETURN' AND "payoutId" IS NOT NULL
      )`,
    unbalancedPayouts: sql`SELECT id, "createdAt" AS at FROM payouts WHERE "needsAttention" AND ${isAdmin}::boolean`,
    unknownTransactions: sql`SELECT id, "createdAt" AS at FROM balance_transactions WHERE "needsAttention" AND ${isAdmin}::boolean`,
  };
}

export function payoutRows(ctx: Context, merchantId: string | null, ids: string[]): Promise<PayoutRow[]> {
  return select(ctx, sql`SELECT * FROM ${payoutsOf(merchantId)} WHERE t.id = ANY(${ids}::uuid[])`);
}

export function unknownTransactionRows(ctx: Context, ids: string[]): Promise<UnknownTransaction[]> {
  return select(
    ctx,
    sql`SELECT id, "processorId", "processorType", nullif("balanceId", 'operator') AS "connectedAccountId", "netAmount"::float8,
        currency, "isForeign", "payoutId", "createdAt"
      FROM balance_transactions WHERE id = ANY(${ids}::uuid[])`,
  );
}

/** An admin has looked into a transaction or a payout. It leaves the list, and stays in the books as it is. */
export function markReviewed(
  ctx: Context,
  actor: Actor,
  recordType: "transaction" | "payout",
  id: string,
): Promise<void> {
  return ctx.db.$transaction(async (tx) => {
    const change = { where: { id, needsAttention: true }, data: { needsAttention: false } };
    const [record, { count }] =
      recordType === "payout"
        ? [await tx.payout.findUnique({ where: { id } }), await tx.payout.updateMany(change)]
        : [await tx.balanceTransaction.findUnique({ where: { id } }), await tx.balanceTransaction.updateMany(change)];
    const { processorId } = orNotFound<{ processorId: string }>(record, recordType);
    const entry = {
      action: `${recordType}.reviewed`,
      merchantId: null,
      recordType,
      recordId: id,
      detail: { processorId },
    };
    if (count > 0) await recordAudit(ctx, actor, entry, tx);
  });
}
