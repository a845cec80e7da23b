import type { Context } from "@/server/platform/context";
import { keepAlive } from "../sessions/activity";
import type { Session } from "../sessions/model";

/** For a checkout that has started in a browser. Fetching the link's address, as a mail scanner does, never comes here. */
export async function noteLinkOpened(ctx: Context, child: Session): Promise<void> {
  if (!child.parentId || child.status !== "CREATED") return;
  const { count } = await ctx.db.sessionLink.updateMany({
    where: { childId: child.id, openedAt: null },
    data: { openedAt: ctx.clock.now() },
  });
  if (count > 0) await keepAlive(ctx, child);
}
