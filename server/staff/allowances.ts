import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import type { Staff } from "./authorize";
import { countUse } from "@/server/platform/usage";

const WINDOWS_MS = { "a minute": MINUTE_MS, "an hour": HOUR_MS, "a day": DAY_MS };

/** Work that draws on what all merchants share: the processor's request rate, the worker and the database. */
export const ALLOWANCES = {
  reconciliations: { max: 10, per: "a day", of: "reconciliations" },
  processorChecks: { max: 60, per: "a minute", of: "checks with the processor" },
  webhookSends: { max: 60, per: "a minute", of: "resends and test events" },
  exports: { max: 60, per: "a minute", of: "exports" },
  evidenceFiles: { max: 60, per: "a minute", of: "uploads and downloads of evidence" },
  statementFiles: { max: 120, per: "an hour", of: "files of statements" },
  imports: { max: 60, per: "a minute", of: "imports and checks of files" },
  additions: { max: 200, per: "an hour", of: "new staff, API clients and endpoints" },
} as const;
export type Allowance = keyof typeof ALLOWANCES;

/** A merchant's staff share each allowance, so inviting more of them gains nothing. Admins have no limit. */
export async function spendAllowance(
  ctx: Context,
  { merchantId }: Pick<Staff, "merchantId">,
  allowance: Allowance,
  tx: Transaction = ctx.db,
): Promise<void> {
  const { max, per, of } = ALLOWANCES[allowance];
  if (merchantId && (await countUse(ctx, tx, [merchantId, allowance], WINDOWS_MS[per])) > max)
    throw new Problem("rate-limited", `A merchant can have ${max} ${of} ${per}. Try again later`);
}
