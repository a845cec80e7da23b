import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../../cli/system/failure.js";
import { writeWhole } from "../../cli/system/files.js";
import { ROOT } from "../lib/paths.js";
import { runTool } from "../lib/run.js";
import { whenStale } from "../lib/step.js";
import { GATEWAY_SOURCES } from "./sources.js";

const DIST = join(ROOT, "dist");
const PROGRAMS = {
  cli: "cli/entries/cli.ts",
  start: "cli/commands/start.ts",
  app: "cli/entries/app.ts",
  worker: "cli/entries/worker.ts",
  check: "cli/entries/check.ts",
  seed: "cli/entries/seed.ts",
  sandbox: "sandbox/main.ts",
};

/** Bundles everything but the app's pages: the command, the worker, the sandbox and the browser scripts. */
export function buildBundles() {
  const step = {
    title: "Building the command, the worker and the sandbox",
    inputs: [...GATEWAY_SOURCES, "cli", "sandbox", "scripts"],
    outputs: [...Object.keys(PROGRAMS).map((name) => `dist/${name}.js`), "public/widget/v2/tandem.js"],
    stamp: "dist/.stamp",
  };
  return whenStale(step, () =>
    Promise.all([bundlePrograms(), runTool("tsx", ["scripts/steps/browser-scripts.ts"], { quiet: true })]),
  );
}

/** @returns {Promise<void>} */
async function bundlePrograms() {
  const { build } = await import("esbuild");
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: PROGRAMS,
    outdir: DIST,
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    format: "esm",
    splitting: true,
    write: false,
    logLevel: "error",
  }).catch(() => {
    throw new Failure("The build failed, for the reasons above.");
  });
  // Files are swapped one by one, since other copies may be running from this folder.
  for (const { path, contents } of outputFiles) writeWhole(path, contents, 0o755);
  const current = new Set(outputFiles.map(({ path }) => path));
  for (const path of readdirSync(DIST).map((name) => join(DIST, name)))
    if (path.endsWith(".js") && !current.has(path)) rmSync(path);
}
