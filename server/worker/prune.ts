import { REMINDER_KIND } from "@/server/bills/reminders/model";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { pruneUsage } from "@/server/platform/usage";

/** Longer than the processor lists an event, so that a pruned one is never taken for new. */
const KEEP_MS = 35 * DAY_MS;
const BATCH = 10_000;
const MAX_BATCHES = 100;

/** Payments, refunds and the events sent about them are the record, and are never pruned. Nor is a dead delivery, until it is resent. */
const FINISHED = {
  webhook_deliveries: `status = 'DELIVERED'`,
  // A reminder is its bill's history, and its unsubscribe link has to last.
  messages: `"nextCheckAt" IS NULL AND (kind <> '${REMINDER_KIND}' OR "createdAt" < $1::timestamptz - interval '1 year')`,
  processor_events: `"nextCheckAt" IS NULL`,
};

/** In `rows`, `$1` is `before`. */
async function deleteInBatches(ctx: Context, table: string, rows: string, before: Date): Promise<void> {
  const sql = `DELETE FROM ${table} WHERE ctid = ANY(ARRAY(SELECT ctid FROM ${table} WHERE ${rows} LIMIT ${BATCH}))`;
  for (let batch = 0; batch < MAX_BATCHES; batch++) {
    if ((await ctx.pool.query(sql, [before])).rowCount !== BATCH) break;
  }
}

export async function prune(ctx: Context): Promise<void> {
  const before = addMs(ctx.clock.now(), -KEEP_MS);
  for (const [table, finished] of Object.entries(FINISHED))
    await deleteInBatches(ctx, table, `${finished} AND "createdAt" < $1`, before);
  await deleteInBatches(ctx, "idempotency_keys", `"expiresAt" < $1`, ctx.clock.now());
  await pruneUsage(ctx);
  // A job that succeeds deletes itself. These are the ones that used up their attempts.
  await ctx.pool.query(
    `SELECT graphile_worker.complete_jobs(ARRAY(SELECT id FROM graphile_worker.jobs WHERE attempts >= max_attempts AND updated_at < $1))`,
    [before],
  );
}
