import { hasUnreadHistory, lastUpToDateAt } from "@/server/finance/reader/progress";
import { DAY_MS, elapsedMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { couldNotRead } from "./read-fault";
import { listed, ok, type Verdict, warn } from "./verdict";

/** It never fails, because payments go on without fees and payouts. */
export async function checkPayouts(ctx: Context): Promise<Verdict> {
  const hasConnected = (await ctx.db.merchant.count({ where: { connectedAccountId: { not: null } } })) > 0;
  const reading = await ctx.processor.inspect.missingPayoutPermissions({ hasConnected });
  if (reading.fault) return couldNotRead("its balance", reading.fault);
  if (reading.value.length > 0)
    return warn(
      `The secret key lacks ${listed(reading.value)}, so fees and payouts are not read. Payments are not affected.`,
      "Edit the restricted key in Stripe’s dashboard. What was missed is then read.",
    );
  if (elapsedMs(await lastUpToDateAt(ctx), ctx.clock.now()) > DAY_MS)
    return warn("Fees and payouts have not been read for over a day.", "See that a worker runs, and read its log.");
  return (await hasUnreadHistory(ctx))
    ? ok("The key can read fees and payouts. Earlier ones are still being filled in.")
    : ok("The key can read fees and payouts.");
}
