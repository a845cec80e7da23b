import type { Balance, BalanceTransaction } from "@/prisma/generated/client";
import type { TransactionSource } from "@/server/outside/processor/balances";
import { addMs, DAY_MS, elapsedMs, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { fromJson, type Transaction } from "@/server/platform/database";
import { isUuid } from "@/server/platform/ids";
import { accountOf } from "../balances";
import { settle, write } from "./write";

const AT_ONCE = 500;

export type Tie = Pick<BalanceTransaction, "merchantId" | "paymentId" | "allocationId" | "refundId" | "disputeId">;

/**
 * An id from metadata counts only while its record has no processor id of its own, and a connected account's transaction
 * is tied only to a payment that was made to that account. The operator's side of such a payment has no merchant.
 */
const FIND = `
  SELECT a.id AS "allocationId", a."paymentId", leg."refundId",
    CASE WHEN a."connectedAccountId" IS NULL OR $2::text IS NOT NULL THEN coalesce(a."merchantId", leg."merchantId") END AS "merchantId",
    (SELECT id FROM disputes WHERE "processorDisputeId" = s."disputeId" AND "allocationId" = a.id) AS "disputeId"
  FROM ROWS FROM (jsonb_to_recordset($1::text::jsonb) AS (
    "chargeId" text, "refundId" text, "disputeId" text, "allocationId" uuid, "refundAllocationId" uuid
  )) WITH ORDINALITY s
  LEFT JOIN LATERAL (
    SELECT a.id, a."paymentId", p."merchantId", p."connectedAccountId" FROM allocations a JOIN payments p ON p.id = a."paymentId"
    WHERE a.id = coalesce(
      (SELECT id FROM allocations WHERE "processorPaymentId" = s."chargeId"),
      (SELECT id FROM allocations WHERE id = s."allocationId" AND "processorPaymentId" IS NULL)
    ) AND ($2::text IS NULL OR p."connectedAccountId" = $2::text)
    LIMIT 1
  ) a ON true
  LEFT JOIN LATERAL (
    SELECT leg."refundId", r."merchantId" FROM refund_allocations leg JOIN refunds r ON r.id = leg."refundId"
    WHERE leg.id = coalesce(
      (SELECT id FROM refund_allocations WHERE "processorRefundId" = s."refundId"),
      (SELECT id FROM refund_allocations WHERE id = s."refundAllocationId" AND "processorRefundId" IS NULL)
    ) AND (leg."allocationId" = a.id OR leg."allocationId" IS NULL AND s."chargeId" IS NULL AND $2::text IS NULL)
    LIMIT 1
  ) leg ON true
  ORDER BY s.ordinality`;

/** Anyone who can edit metadata in the processor's dashboard can put any text there. */
const uuidOrNone = (id: string | undefined): string | undefined => (id && isUuid(id) ? id : undefined);

/** Each row with the records of Tandem's that its source names. */
export async function withTies<Row extends { source: TransactionSource }>(
  tx: Transaction,
  balance: Pick<Balance, "id">,
  rows: Row[],
): Promise<[Row, Tie][]> {
  const sources = rows.map(({ source }) => ({
    ...source,
    allocationId: uuidOrNone(source.allocationId),
    refundAllocationId: uuidOrNone(source.refundAllocationId),
  }));
  const ties = await tx.$queryRawUnsafe<Tie[]>(FIND, JSON.stringify(sources), accountOf(balance));
  return rows.map((row, index) => [row, ties[index] as Tie]);
}

export const isTied = ({ paymentId, refundId }: Tie): boolean => paymentId !== null || refundId !== null;

/** Null if all that the source names has been found. Otherwise Tandem keeps looking, ever more rarely. */
export function nextTieTime(source: TransactionSource, tie: Tie, since: Date, now: Date): Date | null {
  const isMissing =
    (source.chargeId && !tie.paymentId) || (source.refundId && !tie.refundId) || (source.disputeId && !tie.disputeId);
  return isMissing ? addMs(now, Math.min(Math.max(elapsedMs(since, now) / 10, SECOND_MS), DAY_MS)) : null;
}

const UPDATE = `
  WITH changed AS (
    UPDATE balance_transactions t
    SET "merchantId" = given."merchantId", "paymentId" = given."paymentId", "allocationId" = given."allocationId",
      "refundId" = given."refundId", "disputeId" = given."disputeId", "nextTieAt" = given."nextTieAt",
      "needsPosting" = given."needsPosting", "needsAttention" = t."needsAttention" AND given."needsAttention"
    FROM jsonb_populate_recordset(null::balance_transactions, $1::text::jsonb) given
    WHERE t.id = given.id AND t.id = ANY($2::uuid[])
    RETURNING t."payoutId", t."needsPosting"
  )
  UPDATE payouts SET "needsDividing" = true WHERE id IN (SELECT "payoutId" FROM changed WHERE "needsPosting")`;

async function tieAgain(ctx: Context, tx: Transaction, balanceId: string, ids: string[]): Promise<void> {
  const stored = await tx.balanceTransaction.findMany({ where: { id: { in: ids } } });
  const rows = stored.map((row) => ({ ...row, source: fromJson<TransactionSource>(row.source) }));
  const changes = (await withTies(tx, { id: balanceId }, rows)).map(([row, found]) => {
    const { merchantId, paymentId, allocationId, refundId, disputeId } = isTied(found) ? found : row;
    const tie = { merchantId, paymentId, allocationId, refundId, disputeId };
    return {
      ...tie,
      id: row.id,
      nextTieAt: nextTieTime(row.source, tie, row.storedAt, ctx.clock.now()),
      needsPosting: row.needsPosting || isTied(tie) !== isTied(row) || merchantId !== row.merchantId,
      needsAttention: !isTied(tie) || row.kind === "UNKNOWN",
    };
  });
  await tx.$executeRawUnsafe(UPDATE, JSON.stringify(changes), ids);
  await settle(ctx, tx, balanceId);
}

/** Looks again for the owners of transactions that were due by then. It makes no call. True if there may be more. */
export async function tieLateOwners(ctx: Context, dueBy = ctx.clock.now()): Promise<boolean> {
  const due = await ctx.db.balanceTransaction.findMany({
    where: { nextTieAt: { lte: dueBy } },
    orderBy: { nextTieAt: "asc" },
    select: { id: true, balanceId: true },
    take: AT_ONCE,
  });
  for (const balanceId of new Set(due.map((row) => row.balanceId))) {
    const ids = due.filter((row) => row.balanceId === balanceId).map(({ id }) => id);
    await write(ctx, (tx) => tieAgain(ctx, tx, balanceId, ids));
  }
  return due.length === AT_ONCE;
}

/** For when lost records have come back: each transaction that lacks one is due to be looked at again now. */
export async function askForTiesAgain(ctx: Context): Promise<void> {
  const now = ctx.clock.now();
  await write(ctx, (tx) =>
    tx.balanceTransaction.updateMany({ where: { nextTieAt: { gt: now } }, data: { nextTieAt: now } }),
  );
}
