import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

/** `npm run check:upgrade`. It is no part of `npm test`, because it needs git's history and a build of each release. */
export default defineConfig({
  ...base,
  testDir: ".",
  testMatch: "*.check.ts",
  globalSetup: undefined,
  projects: undefined,
  workers: 1,
  outputDir: "../../test-results",
  reporter: [["list", { printSteps: true }]],
  // These bound a hang. The first run also builds the release.
  timeout: 20 * 60_000,
  expect: { timeout: 90_000 },
});
