import type { Difference } from "@/prisma/generated/client";
import type { PayoutRow } from "@/server/finance/payouts/queries";
import { addMs, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { allOf, select, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { shownUrl } from "@/server/webhooks/destination";
import { type RequestRow, requestRows } from "../corrections/request-rows";
import { type DisputeRow, disputeRows } from "../disputes/list";
import { type ConflictRow, conflictRows } from "../identity/conflict-rows";
import { ofMerchant } from "../lists/read-list";
import { type PaymentRow, paymentRows } from "../payments/list";
import { type BalanceRow, comparedBalances, differingBalances } from "../reconciliation/balances";
import { type RefundRow, refundRows } from "../refunds/list";
import { type FailedMessageRow, failedMessageRows, failedMessages } from "./failed-messages";
import { type FraudWarningRow, openWarnings, warningRows } from "./fraud-warnings";
import { type OverpaidBillRow, overpaidBillRows } from "./overpaid-bills";
import { payoutQueries, payoutRows, type UnknownTransaction, unknownTransactionRows } from "./payouts";
import { type SetupFaultRow, setupFaultRows } from "./setup-faults";
import { type TransferDue, transferDueRows, transfersDue } from "./transfers-due";

/** Long enough that a hold which lapses over a weekend is seen on the Friday. */
const LAPSE_WARNING_MS = 72 * HOUR_MS;
const MAX_SHOWN = 25;

type Group =
  | "setupFaults"
  | "managerRequests"
  | "unknownPayments"
  | "unknownRefunds"
  | "failingUndos"
  | "openDisputes"
  | "fraudWarnings"
  | "lapsingHolds"
  | "overpaidBills"
  | "pausedEndpoints"
  | "deadWebhooks"
  | "failedMessages"
  | "transfersDue"
  | "lostDisputes"
  | "identifierConflicts"
  | "failedPayouts"
  | "unbalancedPayouts"
  | "unknownTransactions"
  | "balanceGaps"
  | "differences";

/**
 * Each query selects an `id` and the time `at` to sort by, through an index that holds only unfinished or failed rows.
 */
function queries(ctx: Context, scope: Scope): Record<Group, Sql> {
  const where = (condition: Sql): Sql => sql`WHERE ${allOf([ofMerchant(scope.merchantId), condition])}`;
  const flagged = (why: string): Sql => where(sql`t."nextCheckAt" IS NOT NULL AND t.attention = ${why}`);
  const soon = addMs(ctx.clock.now(), LAPSE_WARNING_MS);
  const isAdmin = !scope.allowed.merchantId;
  return {
    setupFaults: sql`SELECT id, "createdAt" AS at FROM setup_faults t WHERE ${isAdmin}::boolean`,
    managerRequests: sql`SELECT id, "createdAt" AS at FROM manager_requests t ${where(sql`t.status = 'OPEN'`)}`,
    unknownPayments: sql`SELECT id, "createdAt" AS at FROM payments t ${flagged("UNKNOWN_OUTCOME")}`,
    unknownRefunds: sql`SELECT id, "createdAt" AS at FROM refunds t ${flagged("UNKNOWN_OUTCOME")}`,
    failingUndos: sql`SELECT id, "createdAt" AS at FROM payments t ${flagged("UNDO_FAILING")}`,
    openDisputes: sql`SELECT id, coalesce("dueBy", "createdAt") AS at FROM disputes t ${where(sql`t.status = 'INITIATED' AND t."awaitsAnswer"`)}`,
    fraudWarnings: openWarnings(scope),
    lapsingHolds: sql`SELECT id, "holdExpiresAt" AS at FROM payments t ${where(sql`t.status = 'AUTHORIZED' AND t."holdExpiresAt" < ${soon}`)}`,
    overpaidBills: sql`SELECT id, "updatedAt" AS at FROM patient_bills t ${where(sql`t."overpaidAmount" > 0`)}`,
    pausedEndpoints: sql`SELECT id, "pausedAt" AS at FROM webhook_endpoints t ${where(sql`t.active AND t."pausedAt" IS NOT NULL`)}`,
    // Test events are left out: they have one try and no retry window, and their failure loses nothing.
    deadWebhooks: sql`
      SELECT t.id, d."createdAt" AS at FROM webhook_deliveries d JOIN webhook_endpoints t ON t.id = d."endpointId"
      ${where(sql`t.active AND t."pausedAt" IS NULL AND d.status = 'DEAD' AND d.failures > 0 AND d."giveUpAt" > d."createdAt"`)}`,
    failedMessages: failedMessages(ctx, scope),
    transfersDue: transfersDue(scope),
    lostDisputes: sql`SELECT id, "createdAt" AS at FROM disputes t ${where(sql`t."needsAttention" AND ${isAdmin}::boolean`)}`,
    identifierConflicts: sql`SELECT id, "createdAt" AS at FROM identifier_conflicts t ${where(sql`t."customerId" IS NULL AND ${isAdmin}::boolean`)}`,
    ...payoutQueries(ctx, scope),
    balanceGaps: differingBalances(isAdmin),
    differences: sql`SELECT id, "createdAt" AS at FROM differences t ${where(sql`t.status = 'OPEN'`)}`,
  };
}

export type AttentionCounts = Record<Group, number>;

export async function countAttention(ctx: Context, scope: Scope): Promise<AttentionCounts> {
  const counts = Object.entries(queries(ctx, scope)).map(async ([group, query]) => {
    const [row] = await select<{ count: number }>(ctx, sql`SELECT count(*)::int FROM (${query}) items`);
    return [group, row?.count ?? 0];
  });
  return Object.fromEntries(await Promise.all(counts));
}

export interface FailingEndpoint {
  id: string;
  url: string;
  merchantId: string;
  merchantName: string;
  count: number;
  at: Date;
}

/** The most pressing items of each group, and how many there are in all. */
export interface Attention {
  counts: AttentionCounts;
  setupFaults: SetupFaultRow[];
  managerRequests: RequestRow[];
  unknownPayments: PaymentRow[];
  unknownRefunds: RefundRow[];
  failingUndos: PaymentRow[];
  openDisputes: DisputeRow[];
  fraudWarnings: FraudWarningRow[];
  lapsingHolds: (PaymentRow & { at: Date })[];
  overpaidBills: OverpaidBillRow[];
  pausedEndpoints: FailingEndpoint[];
  deadWebhooks: FailingEndpoint[];
  failedMessages: (FailedMessageRow & { at: Date })[];
  transfersDue: TransferDue[];
  lostDisputes: DisputeRow[];
  identifierConflicts: ConflictRow[];
  failedPayouts: PayoutRow[];
  unbalancedPayouts: PayoutRow[];
  unknownTransactions: UnknownTransaction[];
  balanceGaps: BalanceRow[];
  differences: Difference[];
}

async function itemsOf<Row extends { id: string }>(
  ctx: Context,
  query: Sql,
  load: (ids: string[]) => Promise<Row[]>,
): Promise<(Row & { at: Date; count: number })[]> {
  const first = await select<{ id: string; at: Date; count: number }>(
    ctx,
    sql`SELECT id, min(at) AS at, count(*)::int FROM (${query}) items GROUP BY id ORDER BY 2, id LIMIT ${MAX_SHOWN}`,
  );
  const rows = first.length > 0 ? await load(first.map(({ id }) => id)) : [];
  return first.flatMap((item) => rows.filter(({ id }) => id === item.id).map((row) => ({ ...row, ...item })));
}

async function endpointRows(ctx: Context, ids: string[]): Promise<Omit<FailingEndpoint, "at" | "count">[]> {
  const endpoints = await ctx.db.webhookEndpoint.findMany({ where: { id: { in: ids } }, include: { merchant: true } });
  return endpoints.map(({ id, url, merchant }) => ({
    id,
    url: shownUrl(url),
    merchantId: merchant.id,
    merchantName: merchant.name,
  }));
}

export async function listAttention(ctx: Context, scope: Scope): Promise<Attention> {
  const found = queries(ctx, scope);
  const payments = (ids: string[]): Promise<PaymentRow[]> => paymentRows(ctx, ids);
  return {
    counts: await countAttention(ctx, scope),
    setupFaults: await itemsOf(ctx, found.setupFaults, (ids) => setupFaultRows(ctx, ids)),
    managerRequests: await itemsOf(ctx, found.managerRequests, (ids) => requestRows(ctx, { id: { in: ids } })),
    unknownPayments: await itemsOf(ctx, found.unknownPayments, payments),
    unknownRefunds: await itemsOf(ctx, found.unknownRefunds, (ids) => refundRows(ctx, { id: { in: ids } })),
    failingUndos: await itemsOf(ctx, found.failingUndos, payments),
    openDisputes: await itemsOf(ctx, found.openDisputes, (ids) => disputeRows(ctx, { id: { in: ids } })),
    fraudWarnings: await itemsOf(ctx, found.fraudWarnings, (ids) => warningRows(ctx, ids)),
    lapsingHolds: await itemsOf(ctx, found.lapsingHolds, payments),
    overpaidBills: await itemsOf(ctx, found.overpaidBills, (ids) => overpaidBillRows(ctx, ids)),
    pausedEndpoints: await itemsOf(ctx, found.pausedEndpoints, (ids) => endpointRows(ctx, ids)),
    deadWebhooks: await itemsOf(ctx, found.deadWebhooks, (ids) => endpointRows(ctx, ids)),
    failedMessages: await itemsOf(ctx, found.failedMessages, (ids) => failedMessageRows(ctx, ids)),
    transfersDue: await itemsOf(ctx, found.transfersDue, (ids) => transferDueRows(ctx, ids)),
    lostDisputes: await itemsOf(ctx, found.lostDisputes, (ids) => disputeRows(ctx, { id: { in: ids } })),
    identifierConflicts: await itemsOf(ctx, found.identifierConflicts, (ids) => conflictRows(ctx, scope, ids)),
    failedPayouts: await itemsOf(ctx, found.failedPayouts, (ids) => payoutRows(ctx, scope.merchantId, ids)),
    unbalancedPayouts: await itemsOf(ctx, found.unbalancedPayouts, (ids) => payoutRows(ctx, null, ids)),
    unknownTransactions: await itemsOf(ctx, found.unknownTransactions, (ids) => unknownTransactionRows(ctx, ids)),
    balanceGaps: await itemsOf(ctx, found.balanceGaps, () => comparedBalances(ctx)),
    differences: await itemsOf(ctx, found.differences, (ids) =>
      ctx.db.difference.findMany({ where: { id: { in: ids } } }),
    ),
  };
}
