import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import { SECOND_MS } from "@/server/platform/clock";
import { timeLimitSql } from "@/server/platform/postgres/session";
import { Failure } from "../system/failure.js";

/** Prisma's own lock number, so that `prisma migrate` and this runner wait for each other too. */
export const MIGRATION_LOCK = 72_707_369;
const RETRY_MS = 100;
const TELL_AFTER_MS = 2 * SECOND_MS;
/** A migration never pauses for this long. */
const ABANDONED_AFTER_MS = 20 * SECOND_MS;

/** The state of another role's process is hidden, so that one is taken to be working. */
const HOLDER = `
  SELECT pid, coalesce(a.xact_start IS NULL AND a.state = 'idle', false) AS "isIdle"
  FROM pg_locks l LEFT JOIN pg_stat_activity a USING (pid)
  WHERE locktype = 'advisory' AND granted AND classid = 0 AND objid = $1
    AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;

/**
 * Begins a transaction that holds the migration lock and has no time limit. A lock that ends with its transaction is
 * the only kind that a pooler cannot leak.
 */
export async function beginLocked(client: pg.Client, abandonedAfterMs = ABANDONED_AFTER_MS): Promise<void> {
  let idleMs = 0;
  for (let waitedMs = 0; ; waitedMs += RETRY_MS) {
    // Under a stricter isolation, what the last holder committed would stay hidden.
    await client.query("BEGIN ISOLATION LEVEL READ COMMITTED");
    const { rowCount } = await client.query("SELECT WHERE pg_try_advisory_xact_lock($1)", [MIGRATION_LOCK]);
    if (rowCount === 1) break;
    await client.query("ROLLBACK");
    const [holder] = (await client.query<{ pid: number; isIdle: boolean }>(HOLDER, [MIGRATION_LOCK])).rows;
    idleMs += holder?.isIdle ? RETRY_MS : 0;
    if (holder && idleMs > abandonedAfterMs)
      throw new Failure(
        `An earlier migration left its lock with PostgreSQL's process ${holder.pid}, which is idle. Free it with "SELECT pg_terminate_backend(${holder.pid})".`,
      );
    if (holder && waitedMs === TELL_AFTER_MS)
      console.log(`Waiting for another migration, in PostgreSQL's process ${holder.pid}…`);
    await sleep(RETRY_MS);
  }
  await client.query(timeLimitSql(0));
}
