// `npm run bench`. This runs in a bare clone, so it and what it imports use no package at load time.
import { exitWith } from "../cli/system/failure.js";
import { runTool } from "./lib/run.js";
import { buildApp } from "./steps/next-build.js";
import { prepareCheckout } from "./steps/prepare.js";

await prepareCheckout()
  .then(buildApp)
  .then(() => runTool("tsx", ["bench/main.ts", ...process.argv.slice(2)]))
  .catch(exitWith);
