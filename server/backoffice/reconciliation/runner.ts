import { addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { isDatabaseUnavailable } from "@/server/platform/database";
import { reconcile, type Tally } from "./reconcile";

const LEASE_MS = MINUTE_MS;

interface ActiveRun {
  id: string;
  tally: Tally;
  steps: AsyncGenerator<void>;
}

export interface Reconciler {
  /** Takes one step of a run. True if there is more to do. */
  tick(): Promise<boolean>;
  /** Leaves the active run to another worker, which starts it again. */
  drain(): Promise<void>;
}

type RunKind = { isDaily?: boolean };

async function claim(ctx: Context, only: RunKind): Promise<ActiveRun | null> {
  const runs = ctx.db.reconciliationRun;
  const now = ctx.clock.now();
  const due = { ...only, status: "RUNNING", nextCheckAt: { lte: now } } as const;
  const run = await runs.findFirst({ where: due, orderBy: { createdAt: "asc" } });
  if (!run) return null;
  const { count } = await runs.updateMany({
    where: { id: run.id, ...due },
    data: { nextCheckAt: addMs(now, LEASE_MS) },
  });
  const tally: Tally = {};
  return count > 0 ? { id: run.id, tally, steps: reconcile(ctx, run, tally) } : null;
}

async function save(
  ctx: Context,
  { id, tally }: ActiveRun,
  status: "RUNNING" | "COMPLETED" | "FAILED",
  leaseMs = LEASE_MS,
): Promise<void> {
  const nextCheckAt = status === "RUNNING" ? addMs(ctx.clock.now(), leaseMs) : null;
  if (!nextCheckAt) await ctx.db.reconciliationMark.deleteMany({ where: { runId: id } });
  await ctx.db.reconciliationRun.updateMany({ where: { id, status: "RUNNING" }, data: { status, tally, nextCheckAt } });
}

export function createReconciler(ctx: Context, only: RunKind = {}): Reconciler {
  let active: ActiveRun | null = null;
  return {
    async tick() {
      const run = active ?? (await claim(ctx, only));
      if (!run) return false;
      active = null;
      try {
        const { done } = await run.steps.next();
        await save(ctx, run, done ? "COMPLETED" : "RUNNING");
        if (!done) active = run;
      } catch (error) {
        if (isDatabaseUnavailable(error)) throw error;
        ctx.log.warn({ err: error, runId: run.id }, "A reconciliation could not be finished");
        await save(ctx, run, "FAILED");
      }
      return true;
    },
    async drain() {
      if (active) await save(ctx, active, "RUNNING", 0);
    },
  };
}
