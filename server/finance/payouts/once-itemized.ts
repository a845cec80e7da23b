import { setTimeout as delay } from "node:timers/promises";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { PayoutRow } from "./queries";

/** Enough for a payout of usual size. One that takes minutes must not slow every request by much. */
const MAX_WAIT_MS = 3 * SECOND_MS;
const POLL_MS = 100;

/** Old payouts are filled in slowly, and are not worth waiting for. */
async function willSoonBeItemized(ctx: Context, payouts: PayoutRow[]): Promise<boolean> {
  const ids = payouts.filter(({ itemization }) => itemization === "READING").map(({ id }) => id);
  return ids.length > 0 && (await ctx.db.payout.count({ where: { id: { in: ids }, historicStatus: null } })) > 0;
}

/**
 * A connected account's payout is stored a moment before its transactions. A caller who polls for it would meet it as
 * PAID with no sums, so it is read again until they are there.
 */
export async function onceItemized<Result>(
  ctx: Context,
  waitMs: number,
  read: () => Promise<Result>,
  payoutsIn: (result: Result) => PayoutRow[],
): Promise<Result> {
  const deadline = performance.now() + Math.min(waitMs, MAX_WAIT_MS);
  for (;;) {
    const result = await read();
    if (performance.now() >= deadline || !(await willSoonBeItemized(ctx, payoutsIn(result)))) return result;
    await delay(POLL_MS);
  }
}
