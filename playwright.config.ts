import { defineConfig } from "@playwright/test";
import { OFFLINE_FLAGS } from "./e2e/support/browser";
import { stack } from "./e2e/support/stack";
import { findBrowser } from "./scripts/test/browser.js";

/**
 * With a process for each site, a click just after a scroll can go to the frame that was at that spot before it.
 * Origins stay as separate as ever.
 */
const ONE_PROCESS_PER_PAGE = "--disable-site-isolation-trials";

const OWN_STACKS = /e2e\/(faults|launch)\/[^/]+\.spec\.ts$/;

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  globalSetup: "./e2e/support/global-setup.ts",
  workers: 2,
  projects: [
    // These share one stack, and the sandbox's faults and clock affect all who use it.
    { name: "screens", testIgnore: OWN_STACKS, workers: 1 },
    // These start stacks of their own, and spend much of their time waiting for a lease or a restart.
    { name: "processes", testMatch: OWN_STACKS, workers: 1 },
  ],
  forbidOnly: Boolean(process.env.CI),
  // These bound a hang. They are not a measure of speed, and must hold on a loaded machine.
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    // Workers read this file again after the set-up, when the stack is known.
    baseURL: process.env.E2E_DATA_DIR ? stack().baseUrl : undefined,
    actionTimeout: 30_000,
    screenshot: "only-on-failure",
    launchOptions: { executablePath: await findBrowser(), args: [...OFFLINE_FLAGS, ONE_PROCESS_PER_PAGE] },
  },
});
