import { addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { isDatabaseUnavailable } from "@/server/platform/database";
import { reconcile, type Tally } from "./reconcile";

const LEASE_MS = MINUTE_MS;

interface RunInHand {
  id: string;
  tally: Tally;
  steps: AsyncGenerator<void>;
}

export interface Reconciler {
  /** Takes one step of a run. True if there is more to do. */
  tick(): Promise<boolean>;
  /** Leaves the run in hand to another worker, which starts it again. */
  drain(): Promise<void>;
}

async function claim(ctx: Context): Promise<RunInHand | null> {
  const runs = ctx.db.reconciliationRun;
  const now = ctx.clock.now();
  const due = { status: "RUNNING", nextCheckAt: { lte: now } } as const;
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
  { id, tally }: RunInHand,
  status: "RUNNING" | "COMPLETED" | "FAILED",
  leaseMs = LEASE_MS,
): Promise<void> {
  const nextCheckAt = status === "RUNNING" ? addMs(ctx.clock.now(), leaseMs) : null;
  if (!nextCheckAt) await ctx.db.reconciliationMark.deleteMany({ where: { runId: id } });
  await ctx.db.reconciliationRun.updateMany({ where: { id, status: "RUNNING" }, data: { status, tally, nextCheckAt } });
}

export function createReconciler(ctx: Context): Reconciler {
  let inHand: RunInHand | null = null;
  return {
    async tick() {
      const run = inHand ?? (await claim(ctx));
      if (!run) return false;
      inHand = null;
      try {
        const { done } = await run.steps.next();
        await save(ctx, run, done ? "COMPLETED" : "RUNNING");
        if (!done) inHand = run;
      } catch (error) {
        if (isDatabaseUnavailable(error)) throw error;
        ctx.log.warn({ err: error, runId: run.id }, "A reconciliation could not be finished");
        await save(ctx, run, "FAILED");
      }
      return true;
    },
    async drain() {
      if (inHand) await save(ctx, inHand, "RUNNING", 0);
    },
  };
}
