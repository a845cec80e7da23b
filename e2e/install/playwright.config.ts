import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

/** `npm run check:install`. It is no part of `npm test`, because it needs the registry and several minutes. */
export default defineConfig({
  ...base,
  testDir: ".",
  testMatch: "*.check.ts",
  globalSetup: undefined,
  projects: undefined,
  workers: 1,
  outputDir: "../../test-results",
  timeout: 20 * 60_000,
});
