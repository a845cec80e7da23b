import type { TransactionKind } from "@/prisma/generated/enums";
import type { Context } from "@/server/platform/context";
import { type Listing, type ListQuery, onePageSql, readListing } from "@/server/platform/paging";
import { type OneOrMore, valuesOf } from "@/server/platform/query";
import { allOf, anyOf, raw, select, sql, type Sql } from "@/server/platform/sql";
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
    createdFrom && sql`t."createdAt" >= ${createdFrom}`,
    createdTo && sql`t."createdAt" <= ${createdTo}`,
  ]);
  return readListing(ctx, { list: "transactions", merchantId }, query, {
    read(window) {
      const direction = raw(window.orderBy[0].createdAt);
      return select(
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
        FROM (${onePageSql(transactionsOf(merchantId), where, window)}) t
        ORDER BY t."createdAt" ${direction}, t.id ${direction}`,
      );
    },
    count: () => countOf(ctx, transactionsOf(merchantId), where),
  });
}
