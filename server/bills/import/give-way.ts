import { setTimeout as delay } from "node:timers/promises";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { sqlStateOf } from "@/server/platform/postgres/errors";

/** An import's transaction is long, so it is the one that steps back and starts again when it meets another. */

export class Conflict extends Error {}

/** A duplicate key, a deadlock, and a lock that was not granted in time. */
const CONFLICT_STATES = ["23505", "40P01", "55P03"];

export const isConflict = (error: unknown): boolean =>
  error instanceof Conflict || CONFLICT_STATES.includes(sqlStateOf(error));

/** Throws if another query has waited on this transaction for a third of the time that it is allowed. */
export async function giveWay(ctx: Context, tx: Transaction): Promise<void> {
  const patienceMs = Math.round(ctx.settings.queryLimitMs / 3);
  const waiting = await tx.$queryRaw<unknown[]>`
    SELECT 1 FROM pg_locks
    WHERE CASE WHEN NOT granted AND waitstart < clock_timestamp() - ${patienceMs}::int * interval '1 ms'
      THEN pg_backend_pid() = ANY(pg_blocking_pids(pid)) END`;
  if (waiting.length > 0) throw new Conflict();
}

/** Takes a lock without joining its queue, so that nobody else waits behind the attempt. */
export async function tryLock(tx: Transaction, name: string, tries = 1): Promise<boolean> {
  for (let left = tries; left > 0; left--) {
    const [row] = await tx.$queryRaw<
      { taken: boolean }[]
    >`SELECT pg_try_advisory_xact_lock(hashtextextended(${name}, 0)) AS taken`;
    if (row?.taken) return true;
    if (left > 1) await delay(2);
  }
  return false;
}
