import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";

/** Has server/finance/ read a balance now, and not at its next turn. An account that no merchant has is ignored. */
export async function askForReading(ctx: Context, balanceId: string): Promise<void> {
  await select(
    ctx,
    sql`UPDATE balances SET "nextCheckAt" = least("nextCheckAt", ${ctx.clock.now()}) WHERE id = ${balanceId}`,
  );
}
