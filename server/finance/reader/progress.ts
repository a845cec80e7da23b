import { OPERATOR_BALANCE } from "@/server/outside/processor/balances";
import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";
import { nextHistory } from "./history";

/** When the operator's balance was last read to its end. Until it has been, the time counts from the first try. */
export async function lastUpToDateAt(ctx: Context): Promise<Date> {
  const [balance] = await select<{ at: Date }>(
    ctx,
    sql`SELECT coalesce("upToDateAt", "createdAt") AS at FROM balances WHERE id = ${OPERATOR_BALANCE}`,
  );
  return balance?.at ?? ctx.clock.now();
}

export async function hasUnreadHistory(ctx: Context): Promise<boolean> {
  return (await nextHistory(ctx)) !== null;
}
