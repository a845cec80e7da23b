import { currentStanding } from "@/server/core/install/restore-check";
import type { Context } from "@/server/platform/context";
import { loadSession } from "./load";
import { refreshSession } from "./open";

const BATCH = 200;

/** Ends the sessions whose time has run out, which releases their holds. True if more may be waiting. */
export async function expireIdleSessions(ctx: Context): Promise<boolean> {
  const due = await ctx.db.checkoutSession.findMany({
    where: { status: "CREATED", expiresAt: { lte: ctx.clock.now() } },
    // Newest first: the oldest are those that wait for the processor, and they must not crowd out the rest.
    orderBy: { expiresAt: "desc" },
    take: BATCH,
    select: { id: true },
  });
  if (due.length === 0 || (await currentStanding(ctx)) !== "CHECKED") return false;
  let ended = 0;
  for (const { id } of due) {
    const refreshed = await ctx.background.run("Expiring a checkout session", async () =>
      refreshSession(ctx, await loadSession(ctx, id)),
    );
    if (refreshed && refreshed.session.status !== "CREATED") ended += 1;
  }
  return ended === BATCH;
}
