import type { TransactionKind } from "@/prisma/generated/enums";
import type { Context } from "@/server/platform/context";
import { type Listing, type ListQuery, onePageSql, readListing, type Window } from "@/server/platform/paging";
import { type OneOrMore, valuesOf } from "@/server/platform/query";
import { allOf, anyOf, raw, select, selectInIndexOrder, sql, type Sql } from "@/server/platform/sql";
import { countOf } from "./queries";

export const TRANSACTION_TYPES = ["PAYMENT", "REFUND", "DISPUTE", "FEE", "OTHER"] as const;
export type TransactionType = (typeof TRANSACTION_TYPES)[number];

export interface TransactionRow {
  id: string;
  processorId: string;
  processorType: string;
  type: TransactionType;
  kind: TransactionKind;
  /** Whose money it is. Null for the operator's. */
  merchantId: string | null;
  merchantName: string | null;
  /** Positive towards the bank. `netAmount` is `amount` less `feeAmount`. */
  amount: number;
  feeAmount: number;
  netAmount: number;
  paymentId: string | null;
  allocationId: string | null;
  refundId: string | null;
  disputeId: string | null;
  /** The payment's, also on its refunds and disputes. A credit has its own. */
  merchantTransactionId: string | null;
  /** The payout that it is, or returns. */
  ofPayoutId: string | null;
  /** The payout that took it to the bank. */
  payoutId: string | null;
  createdAt: Date;
}

export interface TransactionFilters {
  payoutId?: string;
  paymentId?: string;
  type?: OneOrMore<TransactionType>;
}

/** A FROM item `t` of a merchant's shares, or with `null` of whole transactions. */
export function transactionsOf(merchantId: string | null): Sql {
  return merchantId
    ? sql`(SELECT * FROM transaction_shares WHERE "merchantId" = ${merchantId}) t`
    : sql`(SELECT * FROM balance_transactions WHERE NOT "isForeign") t`;
}

const COLUMNS =
  raw(`id, "balanceId", "processorId", "processorType", kind, "merchantId", amount, "feeAmount", "netAmount",
  "paymentId", "allocationId", "refundId", "disputeId", "ofPayoutId", "payoutId", "createdAt"`);

/** A merchant's own rows are paged apart from its few shares of payouts, because no index orders the view that has both. */
function pageOf(merchantId: string | null, where: Sql, window: Window): Sql {
  if (!merchantId) return onePageSql(transactionsOf(null), where, window);
  const own = sql`(SELECT ${COLUMNS} FROM balance_transactions WHERE "merchantId" = ${merchantId} AND NOT "isForeign") t`;
  // OFFSET keeps the order out of this query, which would otherwise walk all rows in search of those few.
  const shared = sql`SELECT ${COLUMNS} FROM payout_shares t WHERE "merchantId" = ${merchantId} AND ${where} OFFSET 0`;
  const both = sql`((${onePageSql(own, where, window)}) UNION ALL (${shared})) t`;
  return onePageSql(both, sql`true`, window);
}

/** Prisma would write the year 0 in a way that PostgreSQL refuses. */
const momentSql = (moment: Date): Sql => sql`to_timestamp(${moment.getTime() / 1000}::float8)`;

/** Newest first, unless it is sorted. For a payout's, call `getPayout` first: they add up only if it is itemized. */
export function listTransactions(
  ctx: Context,
  merchantId: string | null,
  query: ListQuery & TransactionFilters,
): Promise<Listing<TransactionRow>> {
  const { payoutId, paymentId, type, createdFrom, createdTo } = query;
  const where = allOf([
    payoutId && sql`t."payoutId" = ${payoutId}`,
    paymentId && sql`t."paymentId" = ${paymentId}`,
    anyOf(valuesOf(type).map((each) => sql`transaction_type(t.kind, t."balanceId") = ${each}`)),
    createdFrom && sql`t."createdAt" >= ${momentSql(createdFrom)}`,
    createdTo && sql`t."createdAt" <= ${momentSql(createdTo)}`,
  ]);
  return readListing(ctx, { list: "transactions", merchantId }, query, {
    read(window) {
      const direction = raw(window.orderBy[0].createdAt);
      return (payoutId && !paymentId ? selectInIndexOrder : select)(
        ctx,
        sql`
        SELECT t.id, t."processorId", t."processorType", transaction_type(t.kind, t."balanceId") AS type, t.kind,
          t."merchantId", (SELECT name FROM merchants WHERE id = t."merchantId") AS "merchantName",
          t.amount::float8, t."feeAmount"::float8, t."netAmount"::float8,
          t."paymentId", t."allocationId", t."refundId", t."disputeId", t."ofPayoutId", t."payoutId", t."createdAt",
          coalesce(
            (SELECT "merchantTransactionId" FROM payments WHERE id = t."paymentId"),
            (SELECT "merchantTransactionId" FROM refunds WHERE id = t."refundId")
          ) AS "merchantTransactionId"
        FROM (${pageOf(merchantId, where, window)}) t
        ORDER BY t."createdAt" ${direction}, t.id ${direction}`,
      );
    },
    count: () => countOf(ctx, transactionsOf(merchantId), where),
  });
}
