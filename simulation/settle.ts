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

const IS_ANYTHING_UNREAD = `
  SELECT EXISTS (
    SELECT FROM balances
    WHERE "lastReadAt" IS NULL OR "lastReadAt" < $1 OR "olderAfter" IS NOT NULL OR "olderPayoutsAfter" IS NOT NULL
  ) OR EXISTS (SELECT FROM balance_transactions WHERE "nextTieAt" <= $1)
    OR EXISTS (SELECT FROM payouts WHERE "itemsAfter" IS NOT NULL) AS value`;

/** Long enough for a checkout to expire, and for the slowest sweep to come round. */
export const LONG_PASS_SECONDS = 3700;
const UNTIL_NEXT_READ_SECONDS = 15;
const DAY_SECONDS = 86_400;
/** A payout takes two minutes from midnight, and an audit may take some more. */
const AROUND_MIDNIGHT_SECONDS = 600;

async function ask({ pool }: Gateway["ctx"], sql: string, ...values: unknown[]): Promise<unknown> {
  return (await pool.query(sql, values)).rows[0].value;
}

/**
 * Lets time pass, `seconds` at a go, until a pass changes nothing. It only waits: whatever is still undone by then is
 * for the auditor to find.
 */
export async function settle({ ctx, advance }: Gateway, seconds: number): Promise<void> {
  for (let pass = 0, before: unknown; pass < MAX_PASSES; pass++) {
    await advance(seconds);
    const now = ctx.clock.now();
    // The worker polls the processor's events too, but calling it here saves waiting for its next tick.
    await catchUpOnEvents(ctx);
    await waitUntil(async () => !(await ask(ctx, IS_ANYTHING_DUE, now)), PASS_TIMEOUT_MS);
    await ctx.background.finish();
    const after = await ask(ctx, PROGRESS);
    if (after === before) return;
    before = after;
  }
}

/** Settles at a time when no payout is under way, and waits for the worker to read each balance once more. */
export async function settleWithLedger(gateway: Gateway): Promise<void> {
  const { ctx, sandbox } = gateway;
  await settle(gateway, LONG_PASS_SECONDS);
  const { now } = await sandbox.control("/clock");
  if ((now + AROUND_MIDNIGHT_SECONDS) % DAY_SECONDS < 2 * AROUND_MIDNIGHT_SECONDS) return settleWithLedger(gateway);
  await gateway.advance(UNTIL_NEXT_READ_SECONDS);
  const since = ctx.clock.now();
  const isDone = async (): Promise<boolean> =>
    !(await ask(ctx, IS_ANYTHING_UNREAD, since)) && !(await ask(ctx, IS_ANYTHING_DUE, ctx.clock.now()));
  await waitUntil(isDone, PASS_TIMEOUT_MS);
}
