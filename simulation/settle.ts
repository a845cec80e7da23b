import { waitUntil } from "@/cli/processes/wait";
import { catchUpOnEvents } from "@/server/core/processor-events/receive";
import type { Gateway } from "@/testing/start-gateway";

const MAX_PASSES = 30;
const PASS_TIMEOUT_MS = 600_000;

const IS_ANYTHING_DUE = `
  SELECT EXISTS (SELECT FROM payments WHERE "nextCheckAt" <= $1) OR EXISTS (SELECT FROM refunds WHERE "nextCheckAt" <= $1)
    OR EXISTS (SELECT FROM processor_events WHERE "nextCheckAt" <= $1 OR "nextCheckAt" IS NOT NULL AND failures = 0)
    OR EXISTS (SELECT FROM webhook_deliveries WHERE status = 'PENDING' AND "nextAttemptAt" <= $1)
    OR EXISTS (
      SELECT FROM checkout_sessions s WHERE status = 'CREATED' AND "expiresAt" <= $1
        AND NOT EXISTS (SELECT FROM allocations WHERE "paymentId" = s."paymentId" AND state::text LIKE '%INITIALIZED')
    ) AS value`;

const PROGRESS = `
  SELECT concat_ws(' ',
    (SELECT max("stateChangedAt") FROM allocations), (SELECT count(*) FROM events),
    (SELECT count(*) FROM processor_events), (SELECT count(*) FROM webhook_deliveries WHERE status = 'DELIVERED')
  ) AS value`;

/**
 * Lets time pass, `seconds` at a go, until a pass changes nothing. It only waits: whatever is still undone by then is
 * for the auditor to find.
 */
export async function settle({ ctx, advance }: Gateway, seconds: number): Promise<void> {
  const ask = async (sql: string, ...values: unknown[]): Promise<unknown> =>
    (await ctx.pool.query(sql, values)).rows[0].value;
  for (let pass = 0, before: unknown; pass < MAX_PASSES; pass++) {
    await advance(seconds);
    const now = ctx.clock.now();
    // The worker polls the processor's events too, but calling it here saves waiting for its next tick.
    await catchUpOnEvents(ctx);
    await waitUntil(async () => !(await ask(IS_ANYTHING_DUE, now)), PASS_TIMEOUT_MS);
    await ctx.background.finish();
    const after = await ask(PROGRESS);
    if (after === before) return;
    before = after;
  }
}
