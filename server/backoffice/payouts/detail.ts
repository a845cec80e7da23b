import { z } from "zod";
import { merchantById } from "@/server/core/merchants/merchants";
import { getPayout, type PayoutRow } from "@/server/finance/payouts/queries";
import { type TransactionType, transactionsOf } from "@/server/finance/payouts/transactions";
import { whyNotItemized } from "@/server/finance/payouts/view";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";
import { select, sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { payoutLinks, type PayoutLink } from "./links";

/** Only an admin can choose `part`: a merchant's id, or "whole". Without it, the merchant switcher decides. */
export const payoutChoice = z.object({ id: uuid, part: z.union([z.literal("whole"), uuid]).optional() });
export type PayoutChoice = z.output<typeof payoutChoice>;

export interface PartRow {
  merchantId: string;
  merchantName: string;
  amount: number;
  grossAmount: number | null;
  feeAmount: number | null;
}

export interface PayoutDetail extends PayoutRow {
  /** Whose part it is. Null for the whole. */
  merchantName: string | null;
  notItemizedReason: string | null;
  counts: Partial<Record<TransactionType, number>>;
  /** Of a whole payout only. What they leave is the operator's. */
  parts: PartRow[];
  /** When its money came back to the processor, after it failed. */
  returnedAt: Date | null;
  /** The later payout that carried the money of this one, after it failed. */
  paidAgainIn: PayoutLink | null;
}

/** The payout as this member of staff may see it. An admin who follows a link out of the chosen merchant gets the whole. */
export async function allowedPayout(ctx: Context, scope: Scope, { id, part }: PayoutChoice): Promise<PayoutRow> {
  if (scope.allowed.merchantId) return getPayout(ctx, scope.allowed.merchantId, id);
  if (part) return getPayout(ctx, part === "whole" ? null : part, id);
  const { merchantId } = scope;
  const hasPart = merchantId && (await ctx.db.payoutPart.count({ where: { payoutId: id, merchantId } })) > 0;
  return getPayout(ctx, hasPart ? merchantId : null, id);
}

function partsOf(ctx: Context, payoutId: string): Promise<PartRow[]> {
  return select(
    ctx,
    sql`SELECT m.id AS "merchantId", m.name AS "merchantName", amount::float8, "grossAmount"::float8, "feeAmount"::float8
      FROM payout_parts JOIN merchants m ON m.id = "merchantId" WHERE "payoutId" = ${payoutId} ORDER BY amount DESC, m.name`,
  );
}

async function countsOf(ctx: Context, { id, merchantId }: PayoutRow): Promise<PayoutDetail["counts"]> {
  const rows = await select<{ type: TransactionType; count: number }>(
    ctx,
    sql`SELECT transaction_type(t.kind, t."balanceId") AS type, count(*)::int
      FROM ${transactionsOf(merchantId)} WHERE t."payoutId" = ${id} GROUP BY 1`,
  );
  return Object.fromEntries(rows.map(({ type, count }) => [type, count]));
}

async function returnOf(
  ctx: Context,
  { id, merchantId }: PayoutRow,
): Promise<Pick<PayoutDetail, "returnedAt" | "paidAgainIn">> {
  const returned = await ctx.db.balanceTransaction.findFirst({ where: { ofPayoutId: id, kind: "PAYOUT_RETURN" } });
  const returnedAt = returned?.createdAt ?? null;
  if (!returned?.payoutId) return { returnedAt, paidAgainIn: null };
  const links = await payoutLinks(ctx, merchantId, [returned.payoutId]);
  return { returnedAt, paidAgainIn: links.get(returned.payoutId) ?? null };
}

export async function describePayout(ctx: Context, scope: Scope, choice: PayoutChoice): Promise<PayoutDetail> {
  const payout = await allowedPayout(ctx, scope, choice);
  const { id, merchantId } = payout;
  const notItemizedReason = whyNotItemized(payout);
  return {
    ...payout,
    merchantName: merchantId && (await merchantById(ctx, merchantId)).name,
    notItemizedReason,
    counts: notItemizedReason ? {} : await countsOf(ctx, payout),
    parts: merchantId ? [] : await partsOf(ctx, id),
    ...(await returnOf(ctx, payout)),
  };
}
