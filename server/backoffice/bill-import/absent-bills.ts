import type { ImportResult } from "@/server/bills/import/import-bills";
import type { Context } from "@/server/platform/context";

const MAX_NAMED = 10;

/** Bills with a balance that a file leaves out. Many exports drop a bill once it is settled, and Tandem would go on asking for it. */
export interface AbsentBills {
  count: number;
  balance: number;
  /** The first few. */
  references: string[];
}

/** Null for a file that has no known bill: that is a batch of new ones, and says nothing of the others. */
export async function absentBills(
  ctx: Context,
  merchantId: string,
  { report, file }: ImportResult,
): Promise<AbsentBills | null> {
  if (report.updated + report.unchanged === 0) return null;
  // Grouping, unlike a join, is never planned as a loop over both lists.
  const [absent] = await ctx.db.$queryRaw<AbsentBills[]>`
    SELECT count(*)::int AS count, sum(balance)::float8 AS balance,
      (array_agg(reference ORDER BY reference))[1:${MAX_NAMED}::int] AS "references"
    FROM (
      SELECT reference, sum(balance) AS balance FROM (
        SELECT reference, balance FROM patient_bills WHERE "merchantId" = ${merchantId}::uuid AND balance > 0
        UNION ALL SELECT unnest(${file.bills.map(({ reference }) => reference)}::text[]), NULL
      ) listed GROUP BY reference HAVING bool_and(balance IS NOT NULL)
    ) absent`;
  return absent?.count ? absent : null;
}
