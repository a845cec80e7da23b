import { type PayoutRow, payoutsOf } from "@/server/finance/payouts/queries";
import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";

/** Enough of a payout to name it. */
export type PayoutLink = Pick<PayoutRow, "id" | "merchantId" | "amount" | "status" | "arrivalDate" | "traceId">;

/** By id, those of the payouts in which the merchant has a part. With `null`, the whole ones. */
export async function payoutLinks(
  ctx: Context,
  merchantId: string | null,
  ids: (string | null)[],
): Promise<Map<string, PayoutLink>> {
  const links = await select<PayoutLink>(
    ctx,
    sql`SELECT id, "merchantId", amount, status, "arrivalDate", "traceId" FROM ${payoutsOf(merchantId)}
      WHERE t.id = ANY(${[...new Set(ids)]}::uuid[])`,
  );
  return new Map(links.map((link) => [link.id, link]));
}
