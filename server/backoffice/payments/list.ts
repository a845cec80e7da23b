import { z } from "zod";
import type { PaymentStatus } from "@/prisma/generated/enums";
import { APPROVED_STATUSES } from "@/server/core/payments/statuses";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";
import type { Page, Paging } from "@/server/platform/paging";
import { oneOrMoreOf, valuesOf } from "@/server/platform/query";
import { anyOf, present, select, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { agentFilter, agentIs } from "../lists/agent-filter";
import type { MethodLabel, Person } from "../lists/customer-and-method";
import { CHANNELS, keysOf, PAYMENT_KINDS, PAYMENT_STATUS_FILTERS, type ReportedChannel } from "../lists/labels";
import { methodFilter, methodIs } from "../lists/method-filter";
import { type PaymentState, paymentStateOf, type StateFacts } from "../lists/payment-state";
import { type List, listFilters, ofMerchant, readList } from "../lists/read-list";
import { disputeMatches, paymentMatches, refundMatches, type Search } from "../lists/search";

export const paymentFilters = listFilters.extend({
  status: oneOrMoreOf(keysOf(PAYMENT_STATUS_FILTERS), "is not one that a payment can have"),
  kind: oneOrMoreOf(keysOf(PAYMENT_KINDS), "is not a kind of payment"),
  channel: oneOrMoreOf(keysOf(CHANNELS), "is not one that a payment can have"),
  agent: agentFilter,
  method: methodFilter,
  customerId: uuid.optional(),
});
export type PaymentFilters = z.output<typeof paymentFilters>;

export interface PaymentRow {
  id: string;
  merchantTransactionId: string;
  /** Its bill's, or that of an earlier payment whose reference it took again, or else its merchantTransactionId. */
  reference: string;
  billId: string | null;
  merchantName: string;
  status: PaymentStatus;
  state: PaymentState;
  channel: ReportedChannel;
  amount: number;
  authorizedAmount: number;
  capturedAmount: number;
  refundedAmount: number;
  description: string | null;
  agentId: string | null;
  agentName: string | null;
  isDisputed: boolean;
  customer: Person;
  /** Those of the latest attempt. */
  methods: (MethodLabel & {
    amount: number;
    holderName: string | null;
    processorId: string | null;
    decline: string | null;
  })[];
  createdAt: Date;
  /** When its last card was captured, or its debit settled. */
  capturedAt: Date | null;
  holdExpiresAt: Date | null;
}

const KINDS: Record<keyof typeof PAYMENT_KINDS, Sql> = {
  SPLIT: sql`t.id IN (SELECT "paymentId" FROM allocations WHERE current AND position = 1)`,
  PARTIAL: sql`t."partialAuthorization" AND t."authorizedAmount" BETWEEN 1 AND t.amount - 1`,
  REFUNDED: sql`t."refundedAmount" > 0 AND t.id IN (SELECT "paymentId" FROM refunds)`,
  DISPUTED: sql`t.id IN (SELECT "paymentId" FROM disputes)`,
};

function statusIs(status: keyof typeof PAYMENT_STATUS_FILTERS): Sql {
  if (status === "APPROVED") return sql`t.status = ANY(${[...APPROVED_STATUSES]}::"PaymentStatus"[])`;
  // A pending payment always has a `nextCheckAt`. Saying so lets the query use the index of unfinished payments.
  return status === "PENDING" ? sql`t.status = 'PENDING' AND t."nextCheckAt" IS NOT NULL` : sql`t.status = ${status}`;
}

/** The stored channel is named too, so that the query can use its index. */
function channelIs(channel: ReportedChannel): Sql {
  const isReported = sql`reported_channel(t.channel, t.agent) = ${channel}`;
  return sql`${isReported} AND ${channel === "AGENT" ? sql`t.agent ->> 'userId' IS NOT NULL` : sql`t.channel = ${channel}`}`;
}

function searchPayments(search: Search): Sql[] {
  return present([
    ...paymentMatches("t", search),
    search.cents && sql`t.amount = ${search.cents}`,
    ...refundMatches("r", search).map((match) => sql`t.id IN (SELECT r."paymentId" FROM refunds r WHERE ${match})`),
    ...disputeMatches("d", search).map((match) => sql`t.id IN (SELECT d."paymentId" FROM disputes d WHERE ${match})`),
  ]);
}

/** Of the allocation `a`. A debit fails if it comes back before it settles, and is a lost dispute if it comes back after. */
const IS_RETURNED = sql`a.method ->> 'type' = 'BANK_ACCOUNT' AND (
  a.state = 'FAILED' AND p.timeline @> jsonb_build_array(jsonb_build_object('type', 'ALLOCATION_ACCEPTED', 'paymentAllocationId', a.id))
  OR (SELECT count(*) > 0 FROM disputes WHERE "paymentId" = p.id AND status = 'LOST')
)`;

export async function paymentRows(ctx: Context, ids: string[]): Promise<PaymentRow[]> {
  const rows = await select<Omit<PaymentRow, "state"> & StateFacts>(
    ctx,
    sql`
    SELECT p.id, p."merchantTransactionId", p."billId", p.status, p.amount, p."authorizedAmount", p."capturedAmount",
      p."refundedAmount", p.description, p.agent ->> 'userId' AS "agentId", p."createdAt", p."holdExpiresAt",
      coalesce(p."billReference", p.reference, p."merchantTransactionId") AS reference,
      reported_channel(p.channel, p.agent) AS channel, agent_name(p.agent, p."merchantId") AS "agentName",
      (SELECT max("stateChangedAt") FROM allocations WHERE "paymentId" = p.id AND current AND state = 'COMPLETED') AS "capturedAt",
      (SELECT name FROM merchants WHERE id = p."merchantId") AS "merchantName",
      (SELECT count(*) > 0 FROM disputes WHERE "paymentId" = p.id AND status <> 'WON' AND NOT "isInquiry") AS "isDisputed",
      (SELECT count(*) > 0 FROM allocations WHERE "paymentId" = p.id AND current AND "refundingAmount" > 0) AS "isRefunding",
      (SELECT count(*) > 0 FROM allocations a WHERE a."paymentId" = p.id AND a.current AND ${IS_RETURNED}) AS "isReturned",
      (SELECT json_build_object('id', id, 'name', name, 'email', email) FROM customers WHERE id = p."customerId") AS customer,
      (SELECT coalesce(json_agg(json_build_object(
        'brand', CASE method ->> 'type' WHEN 'CARD' THEN method ->> 'cardBrand' ELSE 'bank' END,
        'last4', last4, 'amount', amount, 'holderName', method ->> 'holderName', 'processorId', "processorPaymentId",
        'decline', coalesce(error ->> 'declineCode', error ->> 'code')
      ) ORDER BY position), '[]') FROM allocations WHERE "paymentId" = p.id AND current) AS methods
    FROM payments p WHERE p.id = ANY(${ids}::uuid[])`,
  );
  return rows.map((row) => ({ ...row, state: paymentStateOf(row) }));
}

export function paymentList(ctx: Context, scope: Scope, filters: PaymentFilters): List<PaymentRow> {
  const { status, kind, channel, agent, customerId } = filters;
  const method = methodIs(sql`reported_method(a.method)`, filters.method);
  const { merchantId } = customerId ? scope.allowed : scope.listed;
  const where = [
    ofMerchant(merchantId),
    anyOf(valuesOf(status).map(statusIs)),
    anyOf(valuesOf(kind).map((each) => KINDS[each])),
    anyOf(valuesOf(channel).map(channelIs)),
    agentIs(sql`t.agent ->> 'userId'`, agent),
    method && sql`EXISTS (SELECT FROM allocations a WHERE a."paymentId" = t.id AND a.current AND ${method})`,
    customerId && sql`t."customerId" = (SELECT surviving_customer(${customerId}))`,
  ];
  return {
    table: "payments",
    merchantId,
    filters,
    where,
    search: searchPayments,
    load: (ids) => paymentRows(ctx, ids),
  };
}

export function listPayments(
  ctx: Context,
  scope: Scope,
  filters: PaymentFilters,
  paging: Paging,
): Promise<Page<PaymentRow>> {
  return readList(ctx, paymentList(ctx, scope, filters), paging);
}
