import { requireChecked } from "@/server/core/install/restore-check";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { notFound, Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { closeSession, SESSION_BUSY } from "./close";
import { loadSession } from "./load";
import type { Session } from "./model";
import { endSession, statusForBill } from "./status";

const MAX_TRIES = 10;

export interface AgentSignIn {
  isAccessVerified: boolean;
  /** The sign-in has timed out, which keeps the agent out but lets their link go on. */
  hasLapsed: boolean;
}

declare module "@/server/platform/context" {
  interface Context {
    /** Null once the member of staff has signed out, is disabled, or may no longer use this merchant's console. */
    checkSignIn(
      ctx: Context,
      of: { staffId: string; signInId: string | null; merchantId: string },
    ): Promise<AgentSignIn | null>;
  }
}

/** A merchant's own payment does not look for sessions, to stay cheap. So each is compared with its payment when it is read. */
function endIfBillIsSettled(ctx: Context, known: Session): Promise<Session> {
  return retryOnConflict(MAX_TRIES, SESSION_BUSY, async (isRetry) => {
    const session = isRetry ? await loadSession(ctx, known.id) : known;
    const { id, version, billPayment } = session;
    const status = session.status === "CREATED" && billPayment && statusForBill(session, billPayment);
    if (!status) return session;
    await ctx.db.$transaction((tx) => endSession(tx, id, { status, now: ctx.clock.now(), guard: { version } }));
    return null;
  });
}

/** Ends the session first if its bill is settled, its time has run out, or its agent has lost their access. */
export async function refreshSession(
  ctx: Context,
  known: Session,
): Promise<{ session: Session; signIn?: AgentSignIn | null }> {
  const session = await closeSession(ctx, await endIfBillIsSettled(ctx, known), "EXPIRED", 0);
  const { id, status, parentId, staffId, signInId, merchantId } = session;
  if (status !== "CREATED" || !staffId) return { session };
  const signIn = await ctx.checkSignIn(ctx, { staffId, signInId, merchantId });
  if (signIn) return { session, signIn };
  await closeSession(ctx, await loadSession(ctx, parentId ?? id), "CANCELED", 0);
  return { session: await loadSession(ctx, id), signIn };
}

/** For whoever holds the id, which is the session's credential. Reading is not activity. */
export async function openSession(ctx: Context, id: string): Promise<Session> {
  if (!isUuid(id)) throw notFound("checkout session");
  const { session, signIn } = await refreshSession(ctx, await loadSession(ctx, id.toLowerCase()));
  const { status, payer } = session;
  if (status !== "CREATED" || payer.kind !== "AGENT" || signIn === undefined) return session;
  // A session that waits for the processor cannot end yet, but its agent can do nothing more in it.
  if (!signIn || signIn.hasLapsed) throw new Problem("forbidden", "The agent of this checkout session is signed out");
  const isAccessVerified = payer.agent.isAccessVerified === true && signIn.isAccessVerified;
  return { ...session, payer: { ...payer, agent: { ...payer.agent, isAccessVerified } } };
}

/** For the merchant. */
export async function getSession(ctx: Context, merchantId: string, id: string): Promise<Session> {
  await requireChecked(ctx);
  const stored = await loadSession(ctx, id);
  if (stored.merchantId !== merchantId) throw notFound("checkout session");
  return (await refreshSession(ctx, stored)).session;
}

/** The session as an action has left it, for the same holder. */
export async function reloadSession(ctx: Context, { id, payer }: Session): Promise<Session> {
  return { ...(await endIfBillIsSettled(ctx, await loadSession(ctx, id))), payer };
}
