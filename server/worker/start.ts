import { setMaxListeners } from "node:events";
import { Logger, run } from "graphile-worker";
import type { Context } from "@/server/platform/context";
import { scrub } from "@/server/platform/log";
import { runSweep } from "./loop";
import { createSweeps } from "./sweeps";
import { createTasks, CRONTAB } from "./tasks";

export interface Worker {
  /** Takes no new work, and resolves when the work in progress is finished. */
  stop(): Promise<void>;
}

export async function startWorker(ctx: Context): Promise<Worker> {
  const runner = await run({
    pgPool: ctx.pool,
    concurrency: 4,
    noHandleSignals: true,
    taskList: createTasks(ctx),
    crontab: CRONTAB,
    logger: new Logger(() => (level, message) => {
      if (["error", "warning"].includes(level)) ctx.log.warn(scrub(message.split("\n", 1).join()));
    }),
  });
  const stopping = new AbortController();
  // Each sweep listens to it while it pauses.
  setMaxListeners(0, stopping.signal);
  const sweeping = createSweeps(ctx).map((sweep) => runSweep(ctx, sweep, stopping.signal));
  return {
    async stop() {
      stopping.abort();
      await Promise.all([...sweeping, runner.stop()]);
    },
  };
}
