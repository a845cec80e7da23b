import { checkDispute } from "@/server/backoffice/disputes/sending";
import { queueSummaries } from "@/server/backoffice/monitoring/daily-summary";
import { beat, BEAT_EVERY_MS, stopBeating } from "@/server/backoffice/monitoring/heartbeat";
import { foldTotals } from "@/server/backoffice/overview/daily-totals";
import { createReconciler } from "@/server/backoffice/reconciliation/runner";
import { releaseReminders } from "@/server/bills/reminders/release";
import { markStuckLinks } from "@/server/checkout/links/legacy-jobs";
import { pollCalls } from "@/server/checkout/phone-entry/poll-calls";
import { expireIdleSessions } from "@/server/checkout/sessions/expiry";
import { checkWarning } from "@/server/core/disputes/warnings";
import { wasChecked, watchForRestore } from "@/server/core/install/restore-check";
import { checkPayment } from "@/server/core/payments/engine/drive";
import { claimProcessorEvents, handleProcessorEvent } from "@/server/core/processor-events/handle";
import { catchUpOnEvents } from "@/server/core/processor-events/receive";
import { checkRefund } from "@/server/core/refunds/engine";
import { checkSetup } from "@/server/core/wallet/setup-engine";
import { readHistory } from "@/server/finance/reader/history";
import { planReading } from "@/server/finance/reader/plan";
import { createReader } from "@/server/finance/reader/reader";
import { tieLateOwners } from "@/server/finance/reader/ties";
import { addMs, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { runStatement } from "@/server/platform/database";
import { ANNOUNCE_EVERY_MS, announceKey } from "@/server/platform/key-register";
import { LEASE_MS } from "@/server/platform/schedule";
import { createDispatcher } from "@/server/webhooks/dispatcher";
import { queueSweep, type Sweep } from "./loop";
import { messageSweep } from "./message-sweep";

/**
 * Unfinished work is found from the rows themselves, not from jobs: a row cannot be forgotten by a crash between two
 * writes, and its lease is seconds where a crashed worker's job stays locked for hours.
 */
function dueRows(ctx: Context, table: string, check: (ctx: Context, id: string) => Promise<unknown>): Sweep {
  const statement = {
    name: `claim-${table}`,
    text: `
      UPDATE ${table} SET "nextCheckAt" = $2 WHERE id = ANY(ARRAY(
        SELECT id FROM ${table} WHERE "nextCheckAt" <= $1 AND (SELECT database_is_checked())
        ORDER BY "nextCheckAt" LIMIT $3 FOR NO KEY UPDATE SKIP LOCKED
      ))
      RETURNING id`,
  };
  return queueSweep<{ id: string }>(ctx, {
    name: `Checking ${table}`,
    everyMs: 300,
    maxAtOnce: 50,
    async claim(limit) {
      if (!wasChecked(ctx)) return { items: [], isFull: false };
      const now = ctx.clock.now();
      const items = await runStatement<{ id: string }>(ctx.pool, statement, [now, addMs(now, LEASE_MS), limit]);
      return { items, isFull: items.length === limit };
    },
    handle: ({ id }) => check(ctx, id),
  });
}

/** For a sweep that would act on a restored database as if it were whole. */
function onceChecked(ctx: Context, sweep: Sweep): Sweep {
  return { ...sweep, tick: async () => wasChecked(ctx) && sweep.tick() };
}

/** These read fees and payouts, and write the journal. */
export function createFinanceSweeps(ctx: Context): Sweep[] {
  return [
    { name: "Choosing balances to read", everyMs: SECOND_MS / 2, tick: () => planReading(ctx) },
    { name: "Reading balances", everyMs: SECOND_MS / 2, ...createReader(ctx) },
    { name: "Reading earlier fees and payouts", everyMs: SECOND_MS, tick: () => readHistory(ctx) },
    { name: "Tying transactions to late owners", everyMs: SECOND_MS, tick: () => tieLateOwners(ctx) },
  ].map((sweep) => onceChecked(ctx, sweep));
}

export function createSweeps(ctx: Context): Sweep[] {
  return [
    { name: "Heartbeat", everyMs: BEAT_EVERY_MS, tick: () => beat(ctx), drain: () => stopBeating(ctx) },
    { name: "Naming the key in use", everyMs: ANNOUNCE_EVERY_MS, tick: () => announceKey(ctx) },
    { name: "Watching for a restore", everyMs: SECOND_MS, tick: () => watchForRestore(ctx) },
    dueRows(ctx, "payments", checkPayment),
    dueRows(ctx, "refunds", checkRefund),
    dueRows(ctx, "payment_method_setups", checkSetup),
    { ...dueRows(ctx, "disputes", checkDispute), everyMs: SECOND_MS },
    { ...dueRows(ctx, "fraud_warnings", checkWarning), everyMs: MINUTE_MS },
    queueSweep(ctx, {
      name: "Acting on processor events",
      everyMs: 250,
      maxAtOnce: 200,
      async claim(limit) {
        if (!wasChecked(ctx)) return { items: [], isFull: false };
        const { claimed, due } = await claimProcessorEvents(ctx, limit);
        return { items: due, isFull: claimed === limit };
      },
      handle: (event) => handleProcessorEvent(ctx, event),
    }),
    messageSweep(ctx, { isUrgent: true }),
    messageSweep(ctx, { isUrgent: false }),
    onceChecked(ctx, { name: "Releasing bill reminders", everyMs: SECOND_MS, tick: () => releaseReminders(ctx) }),
    onceChecked(ctx, { name: "Catching up on processor events", everyMs: SECOND_MS, tick: () => catchUpOnEvents(ctx) }),
    { name: "Expiring checkout sessions", everyMs: SECOND_MS, tick: () => expireIdleSessions(ctx) },
    { name: "Following phone calls", everyMs: 250, tick: () => pollCalls(ctx) },
    { name: "Marking links whose job is stuck", everyMs: 5 * SECOND_MS, tick: () => markStuckLinks(ctx) },
    { name: "Adding up daily totals", everyMs: 5 * SECOND_MS, tick: () => foldTotals(ctx) },
    { name: "Queueing daily summaries", everyMs: 5 * SECOND_MS, tick: () => queueSummaries(ctx) },
    // Two sweeps, so that the daily run never waits for one that staff started.
    onceChecked(ctx, { name: "Reconciling the day", everyMs: SECOND_MS, ...createReconciler(ctx, { isDaily: true }) }),
    onceChecked(ctx, {
      name: "Reconciling on demand",
      everyMs: SECOND_MS,
      ...createReconciler(ctx, { isDaily: false }),
    }),
    { name: "Delivering webhooks", everyMs: 100, ...createDispatcher(ctx) },
  ];
}
