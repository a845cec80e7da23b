import type { z } from "zod";
import { reportingDays } from "@/server/core/merchants/reporting-days";
import type { PayoutRow } from "@/server/finance/payouts/queries";
import { listTransactions, TRANSACTION_TYPES, type TransactionRow } from "@/server/finance/payouts/transactions";
import { whyNotItemized } from "@/server/finance/payouts/view";
import { addMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { DayRange } from "@/server/platform/day-range";
import type { Page, Paging } from "@/server/platform/paging";
import { Problem } from "@/server/platform/problems";
import { oneOrMoreOf } from "@/server/platform/query";
import { select, sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import type { MethodLabel, Person } from "../lists/customer-and-method";
import { type PayoutLink, payoutLinks } from "./links";

export const typeFilter = oneOrMoreOf(TRANSACTION_TYPES, "is not a type of transaction");

interface Payer {
  customer: Person | null;
  paidWith: MethodLabel | null;
  /** The bill's, the payment's, or a credit's own. */
  reference: string | null;
}

/** A balance transaction with who paid it. A fee that is billed apart shows in `feeAmount`, so that one column holds all fees. */
export interface PaidRow extends TransactionRow, Payer {
  payout: PayoutLink | null;
}

const NOBODY: Payer = { customer: null, paidWith: null, reference: null };

function payersOf(ctx: Context, rows: TransactionRow[]): Promise<(Payer & { id: string })[]> {
  // Each look-up is a subquery of its own, so that none can be planned as a scan of its table.
  return select(
    ctx,
    sql`
    SELECT t.id, coalesce(p."billReference", p.reference, p."merchantTransactionId", r."merchantTransactionId") AS reference,
      (SELECT json_build_object('id', id, 'name', coalesce(name, used ->> 'holderName'), 'email', email)
        FROM customers WHERE id = coalesce(p."customerId", r."customerId")) AS customer,
      CASE WHEN used ? 'last4' THEN json_build_object(
        'brand', CASE used ->> 'type' WHEN 'CARD' THEN used ->> 'cardBrand' ELSE 'bank' END, 'last4', used ->> 'last4'
      ) END AS "paidWith"
    FROM unnest(
      ${rows.map(({ id }) => id)}::uuid[], ${rows.map(({ paymentId }) => paymentId)}::uuid[],
      ${rows.map(({ allocationId }) => allocationId)}::uuid[], ${rows.map(({ refundId }) => refundId)}::uuid[]
    ) t (id, "paymentId", "allocationId", "refundId")
    LEFT JOIN LATERAL (SELECT * FROM payments WHERE id = t."paymentId" LIMIT 1) p ON true
    LEFT JOIN LATERAL (SELECT * FROM refunds WHERE id = t."refundId" LIMIT 1) r ON true
    LEFT JOIN LATERAL (SELECT method FROM allocations WHERE id = t."allocationId" LIMIT 1) a ON true,
    coalesce(a.method, r.method) used`,
  );
}

export async function listPaid(
  ctx: Context,
  merchantId: string | null,
  query: Parameters<typeof listTransactions>[2],
): Promise<Page<PaidRow>> {
  const { rows, prev, next } = await listTransactions(ctx, merchantId, query);
  const payers = new Map((await payersOf(ctx, rows)).map((payer) => [payer.id, payer]));
  const payouts = await payoutLinks(
    ctx,
    merchantId,
    rows.map(({ payoutId }) => payoutId),
  );
  const paid = rows.map((row) => ({
    ...row,
    ...(row.type === "FEE" && { amount: 0, feeAmount: -row.netAmount }),
    ...(payers.get(row.id) ?? NOBODY),
    payout: payouts.get(row.payoutId ?? "") ?? null,
  }));
  return { rows: paid, prev, next };
}

/** Oldest first. It refuses a payout that is not itemized, whose rows would not add up to it. */
export function listPayoutTransactions(
  ctx: Context,
  payout: PayoutRow,
  query: Paging & { type?: z.output<typeof typeFilter> },
): Promise<Page<PaidRow>> {
  const reason = whyNotItemized(payout);
  if (reason) throw new Problem("wrong-state", reason);
  return listPaid(ctx, payout.merchantId, { ...query, payoutId: payout.id, sort: "createdAt" });
}

/** Whatever can carry a fee, oldest first, whether or not it has been paid out. */
export async function listFees(
  ctx: Context,
  { merchantId }: Scope,
  days: DayRange,
  paging: Paging,
): Promise<Page<PaidRow>> {
  const { gte, lt } = (await reportingDays(ctx, merchantId)).timeRangeOf(days);
  return listPaid(ctx, merchantId, {
    ...paging,
    type: ["PAYMENT", "REFUND", "DISPUTE", "FEE"],
    createdFrom: gte,
    createdTo: lt && addMs(lt, -1),
    sort: "createdAt",
  });
}
