import { addMs, DAY_MS, elapsedMs, SECOND_MS } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import { newId } from "@/server/platform/ids";
import { select, sql } from "@/server/platform/sql";

export const BEAT_EVERY_MS = 5 * SECOND_MS;
/** A worker that has been silent for this long counts as gone. */
const SILENCE_LIMIT_MS = 30 * SECOND_MS;

const heartOf = perContext("heartbeat", (): { id: string; storedAt: Date | null } => ({ id: newId(), storedAt: null }));

/** Says that this worker is running. */
export async function beat(ctx: Context): Promise<void> {
  const [heart, now] = [heartOf(ctx), ctx.clock.now()];
  await select(
    ctx,
    sql`
      INSERT INTO worker_heartbeats (id, "seenAt") VALUES (${heart.id}, ${now})
      ON CONFLICT (id) DO UPDATE SET "seenAt" = excluded."seenAt"`,
  );
  heart.storedAt = now;
}

/** For a worker that is stopping. It also clears away those that were killed long ago. */
export async function stopBeating(ctx: Context): Promise<void> {
  const heart = heartOf(ctx);
  heart.storedAt = null;
  const longAgo = addMs(ctx.clock.now(), -DAY_MS);
  await ctx.db.workerHeartbeat.deleteMany({ where: { OR: [{ id: heart.id }, { seenAt: { lt: longAgo } }] } });
}

/** Whether this process has lately been able to store its heartbeat. It asks nothing of the database. */
export function isBeating(ctx: Context): boolean {
  const { storedAt } = heartOf(ctx);
  return storedAt !== null && elapsedMs(storedAt, ctx.clock.now()) < SILENCE_LIMIT_MS;
}

export function countWorkers(ctx: Context): Promise<number> {
  return ctx.db.workerHeartbeat.count({ where: { seenAt: { gt: addMs(ctx.clock.now(), -SILENCE_LIMIT_MS) } } });
}
