// `npm test [stage...]`. This runs in a bare clone, so it and what it imports use no package at load time.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { exitWith, Failure } from "../cli/system/failure.js";
import { readIfPresent } from "../cli/system/files.js";
import { runTool } from "./lib/run.js";
import { installPackages } from "./steps/install.js";
import { generatePrismaClient } from "./steps/prisma-client.js";
import { ensureBrowser } from "./test/browser.js";
import { ensurePgBouncer } from "./test/pgbouncer.js";
import { fromPlaywright, fromVitest, tallyOf } from "./test/tally.js";

/** @typedef {import("./test/tally.js").Tally} Tally */
/** @typedef {{ run: (report: string) => Promise<void>, count?: (report: never) => Tally }} Stage */

/** @type {Record<string, Stage>} */
const STAGES = {
  format: { run: () => runTool("prettier", ["--check", "--cache", "."]) },
  lint: { run: () => runTool("oxlint", ["--type-aware", "--deny-warnings"]) },
  types: { run: () => runTool("tsc", ["--project", "."]) },
  vitest: {
    async run(report) {
      await ensurePgBouncer();
      const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${report}`];
      await runTool("vitest", ["run", "--coverage", ...reporters], { env: { NODE_ENV: "test" } });
    },
    count: fromVitest,
  },
  browser: {
    async run(report) {
      await ensureBrowser();
      await runTool("playwright", ["test", "--reporter=list,json"], { env: { PLAYWRIGHT_JSON_OUTPUT_FILE: report } });
    },
    count: fromPlaywright,
  },
};

/**
 * @param {string} name
 * @param {Stage} stage
 * @returns {Promise<Tally & { name: string, seconds: number }>}
 */
async function runStage(name, { run, count }) {
  console.log(`\n── ${name} ──`);
  const startedAt = Date.now();
  const folder = mkdtempSync(join(tmpdir(), "tandem-report-"));
  const file = join(folder, "report.json");
  const fault = await run(file).catch((error) => error.message);
  if (fault) console.error(fault);
  const report = readIfPresent(file);
  rmSync(folder, { recursive: true });
  const tests = report ? count?.(/** @type {never} */ (JSON.parse(report))) : undefined;
  return { name, seconds: Math.round((Date.now() - startedAt) / 1000), ...tallyOf(!fault, tests) };
}

/** @returns {Promise<void>} */
async function main() {
  const asked = process.argv.slice(2);
  const unknown = asked.find((name) => !Object.hasOwn(STAGES, name));
  if (unknown) throw new Failure(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(", ")}.`);
  await installPackages();
  await generatePrismaClient();

  // A failed stage does not stop the others, so that one run shows all that is wrong.
  const results = [];
  for (const [name, stage] of Object.entries(STAGES))
    if (asked.length === 0 || asked.includes(name)) results.push(await runStage(name, stage));

  console.log();
  for (const { name, failed, seconds } of results)
    console.log(`${name.padEnd(8)} ${failed ? "FAILED" : "ok    "} ${seconds} s`);
  const passed = results.reduce((sum, result) => sum + result.passed, 0);
  const failed = results.reduce((sum, result) => sum + result.failed, 0);
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed ? 1 : 0;
}

await main().catch(exitWith);
