import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { FullConfig } from "@playwright/test";
import { run } from "@/scripts/lib/run.js";
import { launch, newCopy, TANDEM } from "./launch";
import { stackLogFile } from "./stack";

/** Starts the production build on data of its own, unless E2E_DATA_DIR names a stack that is already running. */
export default async function setUp(config: FullConfig) {
  if (process.env.E2E_DATA_DIR) return undefined;
  await run(process.execPath, ["scripts/build.js"]);
  const env = await newCopy();
  const tandem = launch([...TANDEM, "start"], { cwd: env.TANDEM_DATA_DIR, env });
  await tandem.ready();
  process.env.E2E_DATA_DIR = env.TANDEM_DATA_DIR;

  return async () => {
    await tandem.stop();
    cpSync(stackLogFile(), join(config.projects[0]!.outputDir, "stack.log"));
    rmSync(env.TANDEM_DATA_DIR, { recursive: true, force: true });
  };
}
