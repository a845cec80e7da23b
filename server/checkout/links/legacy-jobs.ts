import { URGENT_LIMIT_MS } from "@/server/core/messages/decide";
import { addMs, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { queueLink, UNSENT } from "./send";

/** Version 0.1.0 sent each link from a job. Those that it left, or makes while it runs beside this one, end up here. */

export const SEND_LINK_TASK = "send-link";

export async function moveLinkToOutbox(ctx: Context, id: string): Promise<void> {
  const link = await ctx.db.sessionLink.findUnique({ where: { id, ...UNSENT }, include: { child: true } });
  if (link) await queueLink(ctx, ctx.db, link, link.child.customerId);
}

/** A job stays locked for hours if its worker dies, and nobody knows whether that was before or after its call. */
export async function markStuckLinks(ctx: Context): Promise<void> {
  const before = addMs(ctx.clock.now(), -URGENT_LIMIT_MS);
  await ctx.db.$executeRaw`
    UPDATE session_links l SET "mayHaveArrived" = true
    WHERE "sentAt" IS NULL AND failure IS NULL AND NOT "mayHaveArrived"
      AND "createdAt" BETWEEN ${addMs(before, -HOUR_MS)} AND ${before}
      AND NOT EXISTS (SELECT FROM messages WHERE id = l.id)`;
}
