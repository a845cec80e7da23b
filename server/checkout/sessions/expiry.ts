import type { Context } from "@/server/platform/context";
import { closeSession } from "./close";
import { sessionFrom } from "./model";

const BATCH = 200;

/** Ends the sessions whose time has run out, which releases their holds. True if more may be waiting. */
export async function expireIdleSessions(ctx: Context): Promise<boolean> {
  const due = await ctx.db.checkoutSession.findMany({
    where: { status: "CREATED", expiresAt: { lte: ctx.clock.now() } },
    // Newest first: the oldest are those that wait for the processor, and they must not crowd out the rest.
    orderBy: { expiresAt: "desc" },
    take: BATCH,
  });
  let ended = 0;
  for (const row of due) {
    const session = await ctx.background.run("Expiring a checkout session", () =>
      closeSession(ctx, sessionFrom(row), "EXPIRED", 0),
    );
    if (session && session.status !== "CREATED") ended += 1;
  }
  return ended === BATCH;
}
