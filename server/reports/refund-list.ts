import { z } from "zod";
import type { Prisma } from "@/prisma/generated/client";
import { sumOf } from "../payments/model";
import type { Context } from "../platform/context";
import { fromJson } from "../platform/database";
import { uuid } from "../platform/fields";
import type { Page } from "../platform/paging";
import { type Refund, refundFrom } from "../refunds/model";
import { failureOf } from "../refunds/view";
import type { Scope } from "../staff/scope";
import type { MethodSnapshot } from "../wallet/model";
import { keysOf, REFUND_STATUSES } from "./labels";
import { listFilters, ofMerchant, type Paging, readList } from "./lists";
import { MERCHANT_NAME, type MethodLabel, methodLabel, PERSON, type Person } from "./parties";
import { customerMatches, itsPaymentMatches, readSearch, refundMatches } from "./search";
import { present, type Sql, sql } from "./sql";

export const refundFilters = listFilters.extend({
  status: z.enum(keysOf(REFUND_STATUSES), "is not one that a refund can have").optional(),
  kind: z.enum(["REFUND", "CREDIT"], "is not a kind of refund").optional(),
  customerId: uuid.optional(),
});
export type RefundFilters = z.output<typeof refundFilters>;

export interface RefundRow extends Pick<
  Refund,
  | "id"
  | "merchantId"
  | "merchantTransactionId"
  | "paymentId"
  | "status"
  | "amount"
  | "reason"
  | "metadata"
  | "agent"
  | "source"
  | "attention"
  | "createdAt"
> {
  merchantName: string;
  isCredit: boolean;
  /** The sum of the legs that went through. */
  refundedAmount: number;
  failure: string | null;
  customer: Person | null;
  legs: {
    id: string;
    amount: number;
    status: Refund["status"];
    method: MethodLabel | null;
    processorId: string | null;
    failure: string | null;
  }[];
}

const RELATED = {
  merchant: MERCHANT_NAME,
  customer: PERSON,
  legs: { orderBy: { position: "asc" }, include: { allocation: { select: { method: true } } } },
} as const;

function rowOf(row: Prisma.RefundGetPayload<{ include: typeof RELATED }>): RefundRow {
  const refund = refundFrom(row);
  const {
    id,
    merchantId,
    merchantTransactionId,
    paymentId,
    status,
    amount,
    reason,
    metadata,
    agent,
    source,
    attention,
    createdAt,
  } = refund;
  const legs = refund.legs.map((leg, index) => {
    const charged = row.legs[index]?.allocation;
    const method = charged ? fromJson<MethodSnapshot>(charged.method) : refund.method;
    return {
      id: leg.id,
      amount: leg.amount,
      status: leg.status,
      method: method && methodLabel(method),
      processorId: leg.processorRefundId,
      failure: leg.error?.message ?? null,
    };
  });
  return {
    id,
    merchantId,
    merchantTransactionId,
    paymentId,
    status,
    amount,
    reason,
    metadata,
    agent,
    source,
    attention,
    createdAt,
    merchantName: row.merchant.name,
    isCredit: paymentId === null && row.customerId !== null,
    refundedAmount: sumOf(legs, (leg) => (leg.status === "COMPLETED" ? leg.amount : 0)),
    failure: failureOf(refund)?.detail ?? null,
    customer: row.customer,
    legs,
  };
}

/** Oldest first. */
export async function refundRows(ctx: Context, where: Prisma.RefundWhereInput): Promise<RefundRow[]> {
  return (await ctx.db.refund.findMany({ where, include: RELATED, orderBy: { createdAt: "asc" } })).map(rowOf);
}

const IS_CREDIT = sql`(t."paymentId" IS NULL AND t."customerId" IS NOT NULL)`;

function searchRefunds(q: string): Sql[] {
  const search = readSearch(q);
  return present([
    ...refundMatches("t", search),
    ...itsPaymentMatches(search),
    search.cents && sql`t.amount = ${search.cents}`,
    search.last4 && sql`${IS_CREDIT} AND t.method ->> 'last4' = ${search.last4}`,
    ...customerMatches(`t."customerId"`, search).map((way) => sql`${IS_CREDIT} AND ${way}`),
  ]);
}

export function listRefunds(
  ctx: Context,
  scope: Scope,
  filters: RefundFilters,
  paging: Paging,
): Promise<Page<RefundRow>> {
  const { status, kind, customerId } = filters;
  const { merchantId } = customerId ? scope.allowed : scope.listed;
  const where = [
    ofMerchant(merchantId),
    status && sql`t.status = ${status}`,
    kind && (kind === "CREDIT" ? IS_CREDIT : sql`NOT ${IS_CREDIT}`),
    customerId && sql`t."customerId" = ${customerId}`,
  ];
  return readList(
    ctx,
    {
      table: "refunds",
      merchantId,
      filters,
      where,
      search: searchRefunds,
      load: (ids) => refundRows(ctx, { id: { in: ids } }),
    },
    paging,
  );
}
