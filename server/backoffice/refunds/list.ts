import { z } from "zod";
import type { Prisma } from "@/prisma/generated/client";
import { type Refund, refundFrom } from "@/server/core/refunds/model";
import { openNote } from "@/server/core/refunds/staff-notes";
import { failureOf } from "@/server/core/refunds/view";
import type { MethodSnapshot } from "@/server/core/wallet/model";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import { uuid } from "@/server/platform/fields";
import { sumOf } from "@/server/platform/money";
import type { Page, Paging } from "@/server/platform/paging";
import { orNotFound } from "@/server/platform/problems";
import { oneOrMoreOf, valuesOf } from "@/server/platform/query";
import { anyOf, present, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { MERCHANT_NAME, methodLabel, type MethodLabel, type Person, PERSON } from "../lists/customer-and-method";
import { keysOf, REFUND_STATUSES } from "../lists/labels";
import { listFilters, ofMerchant, readList } from "../lists/read-list";
import { customerMatches, parentPaymentMatches, refundMatches, type Search } from "../lists/search";
import { authorsOf } from "./author";

export const refundFilters = listFilters.extend({
  status: oneOrMoreOf(keysOf(REFUND_STATUSES), "is not one that a refund can have"),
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
  /** Its payment's. */
  reference: string | null;
  /** A member of staff, or an agent that the merchant named. */
  madeBy: string | null;
  /** Of a refund by staff, whose own reason takes the place of the API's. */
  staffName: string | null;
  note: string | null;
  isCredit: boolean;
  /** The sum of the allocations that went through. */
  refundedAmount: number;
  failure: string | null;
  customer: Person | null;
  /** Its allocations, under the name that was released. */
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
  payment: { select: { merchantTransactionId: true, reference: true, billReference: true } },
  staff: { select: { name: true } },
  allocations: { orderBy: { position: "asc" }, include: { allocation: { select: { method: true } } } },
} as const;

function rowOf(
  ctx: Context,
  row: Prisma.RefundGetPayload<{ include: typeof RELATED }>,
  madeBy: string | null,
): RefundRow {
  const refund = refundFrom(row);

  const allocations = refund.allocations.map((allocation, index) => {
    const charged = row.allocations[index]?.allocation;
    const method = charged ? fromJson<MethodSnapshot>(charged.method) : refund.method;
    return {
      id: allocation.id,
      amount: allocation.amount,
      status: allocation.status,
      method: method && methodLabel(method),
      processorId: allocation.processorRefundId,
      failure: allocation.error?.message ?? null,
    };
  });
  return {
    id: refund.id,
    merchantId: refund.merchantId,
    merchantTransactionId: refund.merchantTransactionId,
    paymentId: refund.paymentId,
    status: refund.status,
    amount: refund.amount,
    reason: refund.staffReason ?? refund.reason,
    staffName: row.staff?.name ?? null,
    note: openNote(ctx, refund.sealedNote),
    metadata: refund.metadata,
    agent: refund.agent,
    source: refund.source,
    attention: refund.attention,
    createdAt: refund.createdAt,
    merchantName: row.merchant.name,
    reference: row.payment && (row.payment.billReference ?? row.payment.reference ?? row.payment.merchantTransactionId),
    madeBy,
    isCredit: refund.paymentId === null && row.customerId !== null,
    refundedAmount: sumOf(allocations, (allocation) => (allocation.status === "COMPLETED" ? allocation.amount : 0)),
    failure: failureOf(refund)?.detail ?? null,
    customer: row.customer,
    legs: allocations,
  };
}

/** Oldest first. */
export async function refundRows(ctx: Context, where: Prisma.RefundWhereInput): Promise<RefundRow[]> {
  const rows = await ctx.db.refund.findMany({ where, include: RELATED, orderBy: { createdAt: "asc" } });
  const authors = await authorsOf(ctx, rows);
  return rows.map((row) => rowOf(ctx, row, authors.get(row.id) ?? null));
}

const IS_CREDIT = sql`(t."paymentId" IS NULL AND t."customerId" IS NOT NULL)`;

function searchRefunds(search: Search): Sql[] {
  return present([
    ...refundMatches("t", search),
    ...parentPaymentMatches(search),
    search.cents && sql`t.amount = ${search.cents}`,
    search.last4 && sql`${IS_CREDIT} AND t.method ->> 'last4' = ${search.last4}`,
    ...customerMatches(`t."customerId"`, search).map((match) => sql`${IS_CREDIT} AND ${match}`),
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
    anyOf(valuesOf(status).map((each) => sql`t.status = ${each}`)),
    kind && (kind === "CREDIT" ? IS_CREDIT : sql`NOT ${IS_CREDIT}`),
    customerId && sql`t."customerId" = (SELECT surviving_customer(${customerId}))`,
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

export async function allowedRefund(ctx: Context, { allowed }: Scope, id: string): Promise<RefundRow> {
  return orNotFound((await refundRows(ctx, { id, ...allowed }))[0], "refund");
}
