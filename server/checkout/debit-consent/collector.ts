import { elapsedMs, MINUTE_MS } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import { unavailable } from "@/server/platform/problems";
import { reportSetupFault } from "@/server/platform/setup-faults";

/**
 * Whoever the payer's bank will name. A debit is always made by the operator's own account at the processor, even when
 * its money goes on to a merchant's connected account. Null where a name is not known.
 */
export interface Collector {
  name: string | null;
  statementName: string | null;
}

const FRESH_MS = 10 * MINUTE_MS;

const cacheOf = perContext("debit-collector", (): { last?: { collector: Collector; readAt: Date } } => ({}));

const UNREADABLE = {
  service: "PROCESSOR",
  merchantId: null,
  code: "collector_unknown",
  cause:
    "The secret key may not read the Stripe account, so a debit's authorization cannot say whom the bank statement will name.",
  remedy: "In Stripe's dashboard, give the restricted key the permission Accounts: Read.",
} as const;

export async function collectorOf(ctx: Context): Promise<Collector> {
  const cache = cacheOf(ctx);
  const now = ctx.clock.now();
  if (cache.last && elapsedMs(cache.last.readAt, now) < FRESH_MS) return cache.last.collector;
  const account = await ctx.processor.inspect.account();
  if (account.fault?.kind === "NO_ANSWER") {
    if (cache.last) return cache.last.collector;
    throw unavailable("The payment processor is not answering. No money has moved; try again shortly.");
  }
  if (account.fault?.kind === "NOT_PERMITTED") await reportSetupFault(ctx, UNREADABLE);
  const { name = null, statementName = null } = account.fault ? {} : account.value;
  cache.last = { collector: { name, statementName: statementName ?? name }, readAt: now };
  return cache.last.collector;
}
