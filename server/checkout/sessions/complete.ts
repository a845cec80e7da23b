import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import type { Session } from "./model";
import { requireMode, requireOpen } from "./permissions";
import { endSession } from "./status";

export async function completeSession(ctx: Context, session: Session, paymentMethodId?: string): Promise<void> {
  await ctx.db.$transaction(async (tx) => {
    const { count } = await tx.checkoutSession.updateMany({
      where: { id: session.id, status: "CREATED" },
      data: { paymentMethodId, version: { increment: 1 } },
    });
    if (count === 0) throw new Problem("session-finished");
    // A session with a bill is completed by its payment alone.
    if (!session.bill) await endSession(tx, session.id, { status: "COMPLETED", now: ctx.clock.now() });
  });
}

/** "Done", in the modes that have no last action of their own. */
export async function finishSession(ctx: Context, session: Session): Promise<void> {
  requireMode(session, "WALLET", "PAYMENT_METHOD_DISPLAY");
  requireOpen(session);
  if (!session.bill) await completeSession(ctx, session);
}
