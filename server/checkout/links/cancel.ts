import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { resumeAfterChallenge } from "../paying/challenge";
import { loadSession } from "../sessions/load";
import { type Session, sessionFrom } from "../sessions/model";

const LINK_WAIT_MS = 5 * SECOND_MS;

/**
 * Cancels the session's open link; with `number`, only if it is that link. Closing a link during a payment would cancel
 * the bill for the agent too, so a waiting 3-D Secure challenge is first made a failed attempt, and any other payment
 * under way has to finish.
 */
export async function cancelLink(ctx: Context, parent: Session, number?: number): Promise<void> {
  const underWay = { status: "PENDING", checkoutSessions: { some: { id: parent.id } } } as const;
  const row = await ctx.db.checkoutSession.findFirst({
    where: { parentId: parent.id, status: "CREATED", link: { number } },
  });
  // A link that ends by itself meanwhile needs no cancelling.
  if (row) await resumeAfterChallenge(ctx, sessionFrom(row), true, LINK_WAIT_MS).catch(unlessEnded);
  const child = row && (await loadSession(ctx, row.id));
  if (await ctx.db.payment.count({ where: underWay }))
    throw new Problem("wrong-state", "A payment is under way. Wait for its result");
  // A try at paying that began after the child was read has raised its version, and is not cancelled.
  const unchanged = child && ({ id: child.id, version: child.version, status: "CREATED" } as const);
  if (unchanged) await ctx.db.checkoutSession.updateMany({ where: unchanged, data: { status: "CANCELED" } });
}

function unlessEnded(error: unknown): void {
  if (!(error instanceof Problem && error.code.startsWith("session-"))) throw error;
}
