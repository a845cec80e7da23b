import { createContext } from "@/server/create-context";
import { serveMetrics } from "@/server/worker/metrics-port";
import { startWorker } from "@/server/worker/start";
import { checkPort } from "../check-port";
import { checkedSettings, type Environment, readAddress } from "../launch-settings";
import { serve } from "../processes/serve";
import { runStartChecks } from "../run-start-checks";
import { heed } from "../start-report";

export function runWorker(env: Environment): Promise<never> {
  return serve(async () => {
    const ctx = createContext(checkedSettings(env));
    // Under a launcher, the checks have been made.
    if (!process.send) heed(await runStartChecks(ctx));
    const { workerMetricsPort: port } = ctx.settings;
    if (port) {
      const { host } = readAddress(env);
      await checkPort("TANDEM_WORKER_METRICS_PORT", port, host);
      await serveMetrics(ctx, port, host);
    }
    const worker = await startWorker(ctx);
    if (!process.send) ctx.log.info("The worker is running");
    return { stop: () => worker.stop().finally(() => ctx.close()) };
  });
}
