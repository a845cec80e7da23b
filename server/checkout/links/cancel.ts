import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { resumeAfterChallenge } from "../paying/challenge";
import { ownPaymentOf } from "../sessions/attempts";
import { closeSession } from "../sessions/close";
import { loadSession } from "../sessions/load";
import type { Session } from "../sessions/model";
import { requireOpen } from "../sessions/permissions";

const LINK_WAIT_MS = 5 * SECOND_MS;

/**
 * Cancels the session's open link; with `number`, only if it is that link. What the link holds is released, and the
 * bill stays open for the agent. A payment that can no longer be stopped has to finish first.
 */
export async function cancelLink(ctx: Context, parent: Session, number?: number): Promise<void> {
  const underWay = (): Problem => new Problem("wrong-state", "A payment is under way. Wait for its result");
  requireOpen(parent);
  if (ownPaymentOf(await loadSession(ctx, parent.id))?.status === "PENDING") throw underWay();
  const link = await ctx.db.checkoutSession.findFirst({
    where: { parentId: parent.id, status: "CREATED", link: { number } },
    select: { id: true },
  });
  if (!link) return;
  // The shopper may just have passed their challenge. A link that ends by itself meanwhile needs no cancelling.
  await resumeAfterChallenge(ctx, await loadSession(ctx, link.id), true, LINK_WAIT_MS).catch(unlessEnded);
  const closed = await closeSession(ctx, await loadSession(ctx, link.id), "CANCELED", LINK_WAIT_MS);
  if (closed.status === "CREATED") throw underWay();
}

function unlessEnded(error: unknown): void {
  if (!(error instanceof Problem && error.code.startsWith("session-"))) throw error;
}
