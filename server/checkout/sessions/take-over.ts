import { randomUUID } from "node:crypto";
import type { Agent } from "@/server/core/merchants/agent";
import { isBusy } from "@/server/core/payments/engine/drive";
import type { Context } from "@/server/platform/context";
import { toJson, type Transaction } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { ownPaymentOf } from "./attempts";
import { SESSION_BUSY } from "./close";
import { loadSession } from "./load";
import { expiryAfterActivity, type Session } from "./model";
import { endSession } from "./status";

const MAX_TRIES = 10;

interface Successor {
  agent: Agent;
  staffId: string;
  signInId: string;
}

/** Null if the session has changed since it was read. */
async function handOver(tx: Transaction, session: Session, to: Successor, now: Date): Promise<string | null> {
  const { id: oldId, version } = session;
  const { agent, staffId, signInId } = to;
  const links = await tx.checkoutSession.findMany({ where: { parentId: oldId }, select: { id: true } });
  const exceptLinks = links.map(({ id }) => id);
  if (!(await endSession(tx, oldId, { status: "CANCELED", now, guard: { version }, exceptLinks }))) return null;
  const { bill, config, appearance, ...row } = await tx.checkoutSession.findUniqueOrThrow({ where: { id: oldId } });
  const id = randomUUID();
  await tx.checkoutSession.createMany({
    data: {
      ...row,
      id,
      status: "CREATED",
      bill: toJson(bill as object | null),
      config: toJson(config as object),
      appearance: toJson(appearance as object | null),
      agent: toJson(agent),
      staffId,
      signInId,
      expiresAt: expiryAfterActivity(row, now),
    },
  });
  await tx.checkoutSession.updateMany({ where: { id: oldId }, data: { attempts: [], linkAttempts: [] } });
  await tx.checkoutSession.updateMany({ where: { parentId: oldId }, data: { parentId: id, staffId, signInId } });
  return id;
}

/**
 * Gives an agent's open session to another sign-in, and returns its new id. The first browser still holds the old id, so
 * that session ends, and a new one gets its bill, its attempts and its links. The caller's link goes on working.
 */
export function takeOverSession(ctx: Context, known: Session, to: Successor): Promise<string> {
  return retryOnConflict(MAX_TRIES, SESSION_BUSY, async (isRetry) => {
    const session = isRetry ? await loadSession(ctx, known.id) : known;
    if (session.status !== "CREATED") throw new Problem("wrong-state", "This checkout has just ended");
    const payment = ownPaymentOf(session);
    if (payment?.status === "PENDING" && isBusy(payment))
      throw new Problem("wrong-state", "A payment is being taken in this checkout. Wait for its result");
    return ctx.db.$transaction((tx) => handOver(tx, session, to, ctx.clock.now()));
  });
}
