import { rmSync } from "node:fs";
import { test } from "@playwright/test";
import { launch, type Launched, newCopy, TANDEM } from "./launch";
import { stack } from "./stack";

/**
 * Runs the tests of the file or group that calls it on a stack of their own, whose sandbox is a new Stripe account.
 * While they run, `stack()` and all that is built on it mean that stack.
 */
export function onStrictStack() {
  let own: { tandem: Launched; dataDir: string; sharedDataDir: string | undefined } | undefined;

  test.beforeAll(async () => {
    const env = { ...(await newCopy()), TANDEM_SANDBOX_STRICT: "true" };
    const dataDir = env.TANDEM_DATA_DIR;
    own = {
      tandem: launch([...TANDEM, "start"], { cwd: dataDir, env }),
      dataDir,
      sharedDataDir: process.env.E2E_DATA_DIR,
    };
    await own.tandem.ready();
    process.env.E2E_DATA_DIR = dataDir;
  });

  test.afterAll(async () => {
    if (!own) return;
    process.env.E2E_DATA_DIR = own.sharedDataDir;
    await own.tandem.stop();
    rmSync(own.dataDir, { recursive: true, force: true });
  });

  test.use({ baseURL: ({}, use) => use(stack().baseUrl) });
}
