import { confirmChecked } from "@/server/core/install/restore-check";
import { markCancelled } from "@/server/core/payments/cancel";
import { commitPayment } from "@/server/core/payments/engine/commit";
import { awaitsPartialApprovalChoice } from "@/server/core/payments/engine/decide";
import { driveAndWait, isBusy } from "@/server/core/payments/engine/drive";
import { capturesAtOnce, currentAllocations, type Payment, workingCopy } from "@/server/core/payments/model";
import { plainDecline } from "@/server/outside/processor/errors";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { visiblePaymentOf } from "./attempts";
import { loadSession } from "./load";
import type { Session } from "./model";
import { requireOpen } from "./permissions";
import { endSession } from "./status";

const MAX_TRIES = 10;
export const SESSION_BUSY = "The checkout session is being changed by other requests. Try again.";

const LINK_ENDED = plainDecline("link_ended", "The link ended before the payment was finished.");

export type Ending = "CANCELED" | "EXPIRED";

/** Nothing has been taken yet, and nothing will be unless the engine goes on to capture. */
function canBeStopped(payment: Payment): boolean {
  const isOnlyHeld = currentAllocations(payment).every(
    ({ state, method }) => !["CAPTURE_INITIALIZED", "COMPLETED"].includes(state) && method.type === "CARD",
  );
  return isOnlyHeld && !capturesAtOnce(payment, currentAllocations(payment).length);
}

/** The payment is cancelled, and a new session may try it again. */
function abandon(draft: Payment, ending: Ending, now: Date): void {
  const isShoppersChoice = ending === "CANCELED" && awaitsPartialApprovalChoice(draft);
  markCancelled(draft, now, isShoppersChoice ? "REQUESTED_BY_CUSTOMER" : "ABANDONED");
  draft.abandonedAt = now;
}

/** Only the attempt fails, so that the agent whose link it was can go on with the bill. */
function failAttempt(draft: Payment): void {
  const [first] = currentAllocations(draft);
  if (first) first.error ??= LINK_ENDED;
}

async function tryToClose(
  ctx: Context,
  session: Session,
  ending: Ending,
  waitMs: number,
): Promise<"closed" | "busy" | "raced"> {
  // After a restore, a session that looks open may have been paid.
  await confirmChecked(ctx);
  const now = ctx.clock.now();
  // A try at paying or saving that began since the session was read has raised its version.
  const guard = { version: session.version, ...(ending === "EXPIRED" && { expiresAt: session.expiresAt }) };
  const end = (tx: Transaction): Promise<boolean> => endSession(tx, session.id, { status: ending, now, guard });
  const payment = visiblePaymentOf(session);
  if (payment?.status !== "PENDING" || payment.goal === "CANCEL")
    return (await ctx.db.$transaction(end)) ? "closed" : "raced";
  if (isBusy(payment) && (ending === "EXPIRED" || !canBeStopped(payment))) return "busy";
  const draft = workingCopy(payment);
  if (session.payer.kind === "LINK") failAttempt(draft);
  else abandon(draft, ending, now);
  const committed = await commitPayment(ctx, payment, draft, end);
  if (!committed) return "raced";
  await driveAndWait(ctx, committed, waitMs);
  return "closed";
}

/**
 * Ends an open session and its links, and in the same transaction sets its own unfinished attempt to be released. Returns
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
