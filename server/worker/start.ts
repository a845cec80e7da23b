import { setMaxListeners } from "node:events";
import type { Context } from "@/server/platform/context";
import { startJobQueue } from "./job-queue";
import { runSweep } from "./loop";
import { createFinanceSweeps, createSweeps } from "./sweeps";
import { createTasks, CRONTAB } from "./tasks";

export interface Worker {
  /** Takes no new work, and resolves when the work in progress is finished. */
  stop(): Promise<void>;
}

export async function startWorker(ctx: Context, { readsBalances = true } = {}): Promise<Worker> {
  const stopping = new AbortController();
  // Each sweep listens to it while it pauses.
  setMaxListeners(0, stopping.signal);
  const runner = await startJobQueue(ctx, { taskList: createTasks(ctx), crontab: CRONTAB }, stopping.signal);
  const sweeps = [...createSweeps(ctx), ...(readsBalances ? createFinanceSweeps(ctx) : [])];
  const sweeping = sweeps.map((sweep) => runSweep(ctx, sweep, stopping.signal));
  return {
    async stop() {
      stopping.abort();
      await Promise.all([...sweeping, runner.stop()]);
    },
  };
}
