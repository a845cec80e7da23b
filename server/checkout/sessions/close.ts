import { markCancelled } from "@/server/core/payments/cancel";
import { commitPayment } from "@/server/core/payments/engine/commit";
import { awaitsPartialApprovalChoice } from "@/server/core/payments/engine/decide";
import { driveAndWait, isBusy } from "@/server/core/payments/engine/drive";
import { capturesAtOnce, currentAllocations, type Payment, workingCopy } from "@/server/core/payments/model";
import { loadPayment } from "@/server/core/payments/repository";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { loadSession } from "./load";
import type { Session } from "./model";
import { requireOpen } from "./permissions";

const MAX_TRIES = 10;
export const SESSION_BUSY = "The checkout session is being changed by other requests. Try again.";

export type Ending = "CANCELED" | "EXPIRED";

/** Nothing has been taken yet, and nothing will be unless the engine goes on to capture. */
function canBeStopped(payment: Payment): boolean {
  const isOnlyHeld = currentAllocations(payment).every(
    ({ state, method }) => !["CAPTURE_INITIALIZED", "COMPLETED"].includes(state) && method.type === "CARD",
  );
  return isOnlyHeld && !capturesAtOnce(payment, currentAllocations(payment).length);
}

/** False if a try at paying or saving began since the session was read. */
async function writeEnding(tx: Transaction, session: Session, status: Ending): Promise<boolean> {
  const { id, version, expiresAt } = session;
  const where = { id, version, status: "CREATED", ...(status === "EXPIRED" && { expiresAt }) } as const;
  const { count } = await tx.checkoutSession.updateMany({ where, data: { status } });
  if (count > 0) await tx.checkoutSession.updateMany({ where: { parentId: id, status: "CREATED" }, data: { status } });
  return count > 0;
}

async function tryToClose(
  ctx: Context,
  session: Session,
  ending: Ending,
  waitMs: number,
): Promise<"closed" | "busy" | "raced"> {
  const payment = session.paymentId ? await loadPayment(ctx.pool, session.paymentId) : null;
  if (payment?.status !== "PENDING" || payment.goal === "CANCEL") {
    return (await ctx.db.$transaction((tx) => writeEnding(tx, session, ending))) ? "closed" : "raced";
  }
  if (isBusy(payment) && (ending === "EXPIRED" || !canBeStopped(payment))) return "busy";
  const draft = workingCopy(payment);
  const isShoppersChoice = ending === "CANCELED" && awaitsPartialApprovalChoice(payment);
  markCancelled(draft, ctx.clock.now(), isShoppersChoice ? "REQUESTED_BY_CUSTOMER" : "ABANDONED");
  const committed = await commitPayment(ctx, payment, draft, (tx) => writeEnding(tx, session, ending));
  if (!committed) return "raced";
  await driveAndWait(ctx, committed, waitMs);
  return "closed";
}

/**
 * Ends an open session and its links, and in the same transaction sets any unfinished payment to be released. Returns
 * the session as it then is: still open if it has to wait for the outcome of a processor call.
 */
export async function closeSession(ctx: Context, known: Session, ending: Ending, waitMs: number): Promise<Session> {
  let session = known;
  return retryOnConflict(MAX_TRIES, SESSION_BUSY, async () => {
    if (session.status !== "CREATED" || (ending === "EXPIRED" && session.expiresAt > ctx.clock.now())) return session;
    const result = await tryToClose(ctx, session, ending, waitMs);
    session = await loadSession(ctx, session.id);
    return result === "raced" ? null : session;
  });
}

export async function cancelSession(ctx: Context, session: Session, waitMs: number): Promise<Session> {
  requireOpen(session);
  const closed = await closeSession(ctx, session, "CANCELED", waitMs);
  if (closed.status === "CANCELED") return closed;
  requireOpen(closed);
  throw new Problem(
    "session-finished",
    "The payment is already being taken, so the checkout can no longer be cancelled",
  );
}
