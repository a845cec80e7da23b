import type { Context } from "@/server/platform/context";
import { allOf, select, sql } from "@/server/platform/sql";
import { ofMerchant } from "../lists/read-list";

export interface Unsettled {
  /** A payment's status, or REFUND for refunds and credits that are pending. */
  status: "AUTHORIZED" | "ACCEPTED" | "PENDING" | "REFUND";
  count: number;
  cents: number;
}

/** Of all that was begun before `end`, the money that has not moved yet. It is read as it stands now. */
export function readUnsettled(ctx: Context, merchantId: string | null, end: Date): Promise<Unsettled[]> {
  const begun = allOf([ofMerchant(merchantId), sql`t."createdAt" < ${end}`]);
  // Each condition matches a partial index, so that finished payments are never read.
  return select(
    ctx,
    sql`
    SELECT 'AUTHORIZED' AS status, count(*)::int, coalesce(sum("authorizedAmount" - "capturedAmount"), 0)::float8 AS cents
      FROM payments t WHERE ${begun} AND status = 'AUTHORIZED'
    UNION ALL SELECT 'ACCEPTED', count(*)::int, coalesce(sum(amount), 0)::float8
      FROM payments t WHERE ${begun} AND status = 'ACCEPTED'
    UNION ALL SELECT 'PENDING', count(*)::int, coalesce(sum(amount - "capturedAmount"), 0)::float8
      FROM payments t WHERE ${begun} AND status = 'PENDING' AND "nextCheckAt" IS NOT NULL
    UNION ALL SELECT 'REFUND', count(DISTINCT t.id)::int, coalesce(sum(leg.amount), 0)::float8
      FROM refunds t JOIN refund_allocations leg ON leg."refundId" = t.id AND leg.status = 'PENDING'
      WHERE ${begun} AND t.status = 'PENDING'`,
  );
}
