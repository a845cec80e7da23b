import type { Payment } from "@/server/core/payments/model";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { loadSession, withParentSession } from "./load";
import { expiryAfterActivity, type Session, type StoredSession } from "./model";
import { requireOpen } from "./permissions";

/**
 * Notes an action on an open session, which restarts its idle time. A shopper at work on a link keeps the agent's
 * session alive too. `begun` records an attempt as this session's. False if either has ended.
 */
export async function noteActivity(
  tx: Transaction,
  session: StoredSession,
  now: Date,
  begun?: Pick<Payment, "id" | "attempt"> & { payerAddress?: string | null },
): Promise<boolean> {
  for (const each of await withParentSession(tx, session)) {
    const attempt = begun && {
      paymentId: begun.id,
      [each === session ? "attempts" : "linkAttempts"]: { push: begun.attempt },
      ...(each === session && { payerAddress: begun.payerAddress ?? null }),
    };
    const { count } = await tx.checkoutSession.updateMany({
      where: { id: each.id, status: "CREATED" },
      data: { ...attempt, version: { increment: 1 }, expiresAt: expiryAfterActivity(each, now) },
    });
    if (count === 0) return false;
  }
  return true;
}

export async function keepAlive(ctx: Context, session: Session): Promise<Session> {
  requireOpen(session);
  await noteActivity(ctx.db, session, ctx.clock.now());
  const current = await loadSession(ctx, session.id);
  requireOpen(current);
  return current;
}
