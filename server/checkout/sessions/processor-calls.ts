import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import type { StoredSession } from "./model";

/**
 * Charges and set-ups are bounded by their attempts. This bounds the rest that a holder can repeat: reading a token,
 * editing a card and asking about a challenge. Five attempts that each take the longest way stay within it.
 */
const MAX_PROCESSOR_CALLS = 40;

/** Counts calls that are about to be made for a session's holder. False if they would pass the limit. */
export async function reserveProcessorCalls(ctx: Context, { id }: StoredSession, calls: number): Promise<boolean> {
  if (calls === 0) return true;
  const { count } = await ctx.db.checkoutSession.updateMany({
    where: { id, processorCalls: { lte: MAX_PROCESSOR_CALLS - calls } },
    data: { processorCalls: { increment: calls } },
  });
  return count > 0;
}

export async function requireProcessorCalls(ctx: Context, session: StoredSession, calls: number): Promise<void> {
  if (!(await reserveProcessorCalls(ctx, session, calls)))
    throw new Problem("attempts-used-up", "Too many methods have been tried or changed in this checkout session");
}
