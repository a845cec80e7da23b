import { readInstall } from "@/server/core/install/install";
import { RECOVERY_PENDING } from "@/server/core/install/losses";
import { readArrivals, REJECTIONS } from "@/server/core/processor-events/arrivals";
import { DAY_MS, elapsedMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { lastReconciledAt } from "../reconciliation/runs";
import { countWorkers } from "./heartbeat";

/** Stripe resends a rejected event for three days, so a lasting fault keeps its warning and a stray request does not. */
const REJECTION_SHOWN_MS = DAY_MS;
const RECONCILIATION_OVERDUE_MS = 2 * DAY_MS;

/** A fault of the whole install, which only its operator can mend. It names no merchant and no patient. */
export interface Warning {
  kind: "paused" | "noWorker" | "setupFaults" | "rejectedEvents" | "reconciliationOverdue";
  title: string;
  advice: string;
  /** The dashboard's page that says more. */
  path?: string;
}

const PAUSED: Warning = {
  kind: "paused",
  title: "Payments and refunds are paused",
  advice: "Stripe has some that this database lacks, as happens after a restore. Run “tandem recover” to go on.",
};

const NO_WORKER: Warning = {
  kind: "noWorker",
  title: "No worker is running",
  advice:
    "Webhooks and messages are not being sent, and payments that were cut short stay unfinished. Start one with “tandem worker”.",
};

const SETUP_FAULTS: Warning = {
  kind: "setupFaults",
  title: "A service refuses Tandem’s calls",
  advice: "A key, an account or a setting is at fault, so payments or messages may be failing.",
  path: "/admin/attention",
};

const RECONCILIATION_OVERDUE: Warning = {
  kind: "reconciliationOverdue",
  title: "The daily reconciliation is overdue",
  advice: "None has been completed for two days, so a difference from the processor would go unseen.",
  path: "/admin/reconciliation",
};

async function rejectedEvents(ctx: Context): Promise<Warning | false> {
  const recent = (await readArrivals(ctx)).rejected.filter(
    ({ lastAt }) => elapsedMs(lastAt, ctx.clock.now()) < REJECTION_SHOWN_MS,
  );
  const [commonest] = recent.toSorted((one, other) => other.count - one.count);
  if (!commonest) return false;
  const { cause, remedy } = REJECTIONS[commonest.reason];
  return { kind: "rejectedEvents", title: "An event from Stripe was rejected", advice: `${cause} ${remedy}` };
}

/** The most pressing first. */
export async function listWarnings(ctx: Context): Promise<Warning[]> {
  const hasWorker = (await countWorkers(ctx)) > 0;
  const isOverdue = elapsedMs(await lastReconciledAt(ctx), ctx.clock.now()) > RECONCILIATION_OVERDUE_MS;
  return [
    (await readInstall(ctx)).lossFoundAt !== null && PAUSED,
    !hasWorker && NO_WORKER,
    (await ctx.db.setupFault.count({ where: { code: { not: RECOVERY_PENDING.code } } })) > 0 && SETUP_FAULTS,
    await rejectedEvents(ctx),
    // With no worker it is overdue for that reason.
    hasWorker && isOverdue && RECONCILIATION_OVERDUE,
  ].filter((warning) => warning !== false);
}
