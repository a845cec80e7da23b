import { createContext } from "@/server/create-context";
import { startWorker } from "@/server/worker/start";
import { checkedSettings, type Environment } from "../launch-settings";
import { serve } from "../processes/serve";

export function runWorker(env: Environment): Promise<never> {
  return serve(async () => {
    const ctx = createContext(checkedSettings(env));
    const worker = await startWorker(ctx);
    if (!process.send) ctx.log.info("The worker is running");
    return { stop: () => worker.stop().finally(() => ctx.close()) };
  });
}
