import { readLaunchSettings } from "../launch-settings";
import { startProgram } from "../processes/program";
import { stopRequested } from "../processes/stop-request";
import { Supervisor } from "../processes/supervisor";
import { sandboxStack } from "../sandbox-mode/stack";
import { productionStack } from "../stack";

export interface StartOptions {
  worker: boolean;
  dev?: boolean;
  /** Builds the app in a checkout. It runs after the settings are checked, so that a mistake costs no wait. */
  build?: () => Promise<void>;
}

/** Runs Tandem until it is asked to stop. Exit afterwards: that ends whatever was still starting. */
export async function start(options: StartOptions): Promise<void> {
  const supervisor = new Supervisor(console.error);
  const stopped = stopRequested().then(() => console.log("Stopping…"));
  try {
    await Promise.race([stopped, supervisor.failed, bringUp(supervisor, options).then(() => supervisor.failed)]);
  } finally {
    await supervisor.stop();
  }
}

async function bringUp(supervisor: Supervisor, { worker, dev, build }: StartOptions): Promise<void> {
  const launch = readLaunchSettings();
  const stack = await (launch.mode === "sandbox" ? sandboxStack(launch) : productionStack(launch));
  await build?.();
  const { env, greeting } = await stack(supervisor);
  console.log(worker ? "Starting the worker and the app…" : "Starting the app…");
  await Promise.all([
    worker && supervisor.keep("the worker", () => startProgram("worker", { ...env, NODE_ENV: "production" })),
    supervisor.keep("the app", () => startProgram("app", env, dev ? ["--dev"] : [])),
  ]);
  console.log(greeting);
}
