import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { notFound } from "@/server/platform/problems";
import { closeSession } from "./close";
import { loadSession } from "./load";
import type { Session } from "./model";

/** Finds a session by the id that is its credential, and ends it first if its time has run out. Reading is not activity. */
export async function openSession(ctx: Context, id: string): Promise<Session> {
  if (!isUuid(id)) throw notFound("checkout session");
  return closeSession(ctx, await loadSession(ctx, id.toLowerCase()), "EXPIRED", 0);
}

export async function getSession(ctx: Context, merchantId: string, id: string): Promise<Session> {
  const session = await loadSession(ctx, id);
  if (session.merchantId !== merchantId) throw notFound("checkout session");
  return closeSession(ctx, session, "EXPIRED", 0);
}
