// `npm run check:upgrade`. This runs in a bare clone, so it and what it imports use no package at load time.
import { exitWith } from "../cli/system/failure.js";
import { runTool } from "./lib/run.js";
import { buildApp } from "./steps/next-build.js";
import { prepareCheckout } from "./steps/prepare.js";
import { ensureBrowser } from "./test/browser.js";

try {
  // Each release is built into its own `.next`, and all versions are started with the same settings.
  delete process.env.TANDEM_BUILD_DIR;
  await prepareCheckout().then(buildApp).then(ensureBrowser);
  await runTool("playwright", ["test", "--config", "e2e/upgrade/playwright.config.ts"]);
} catch (error) {
  exitWith(error);
}
