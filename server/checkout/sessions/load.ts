import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { orNotFound } from "@/server/platform/problems";
import { type Session, sessionFrom } from "./model";

export async function loadSession(ctx: Context, id: string): Promise<Session> {
  return sessionFrom(orNotFound(await ctx.db.checkoutSession.findUnique({ where: { id } }), "checkout session"));
}

/** A link's parent and then the link, which is the order in which they are locked. Any other session comes alone. */
export async function withParentSession(tx: Transaction, session: Session): Promise<Session[]> {
  if (!session.parentId) return [session];
  return [sessionFrom(await tx.checkoutSession.findUniqueOrThrow({ where: { id: session.parentId } })), session];
}
