import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { FullConfig } from "@playwright/test";
import { run } from "@/scripts/lib/run.js";
import { secretsInLog } from "@/testing/log-secrets";
import { launch, newCopy, TANDEM } from "./launch";
import { stack, stackLog, stackLogFile } from "./stack";

/** The greeting prints the demo logins on purpose. All that comes after it is the log proper. */
function leaksOfRun(dataDir: string, greetingLength: number) {
  const { databaseUrl, merchants, staff } = stack();
  const log = stackLog().slice(greetingLength);
  const environment = JSON.parse(readFileSync(join(dataDir, "environment.json"), "utf8"));
  const secrets = [
    ...merchants.flatMap((each) => [each.clientSecret, each.webhookSecret]),
    ...staff.map(({ password }) => password),
  ];
  return secretsInLog(log, databaseUrl, environment, secrets);
}

/** Starts the production build on data of its own, unless E2E_DATA_DIR names a stack that is already running. */
export default async function setUp(config: FullConfig) {
  if (process.env.E2E_DATA_DIR) return undefined;
  await run(process.execPath, ["scripts/build.js"]);
  const env = await newCopy();
  const tandem = launch([...TANDEM, "start"], { cwd: env.TANDEM_DATA_DIR, env });
  await tandem.ready();
  process.env.E2E_DATA_DIR = env.TANDEM_DATA_DIR;
  const greetingLength = stackLog().length;

  return async () => {
    const leaks = await leaksOfRun(env.TANDEM_DATA_DIR, greetingLength).finally(() => tandem.stop());
    cpSync(stackLogFile(), join(config.projects[0]!.outputDir, "stack.log"));
    rmSync(env.TANDEM_DATA_DIR, { recursive: true, force: true });
    if (leaks.length > 0) throw new Error(`The run's log holds ${leaks.join(", ")}`);
  };
}
