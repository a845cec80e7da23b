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
/**
 * @typedef {object} Stage
 * @property {() => Promise<void>} [prepare] Installs the programs that it needs.
 * @property {(label: string, report: string) => Promise<void>} run
 * @property {(report: never) => Tally} [count]
 */

/** @type {Record<string, Stage>} */
const STAGES = {
  format: { run: (label) => runTool("prettier", ["--check", "--cache", "."], { label }) },
  lint: { run: (label) => runTool("oxlint", ["--type-aware", "--deny-warnings"], { label }) },
  types: { run: (label) => runTool("tsc", ["--project", "."], { label }) },
  vitest: {
    prepare: ensurePgBouncer,
    run(label, report) {
      const reporters = ["--reporter=default", "--reporter=json", `--outputFile.json=${report}`];
      return runTool("vitest", ["run", "--coverage", ...reporters], { label, env: { NODE_ENV: "test" } });
    },
    count: fromVitest,
  },
  browser: {
    prepare: ensureBrowser,
    run: (label, report) =>
      runTool("playwright", ["test", "--reporter=list,json"], { label, env: { PLAYWRIGHT_JSON_OUTPUT_FILE: report } }),
    count: fromPlaywright,
  },
};

/** These run side by side, since neither keeps two cores busy alone. */
const LANES = [["format", "lint", "types", "vitest"], ["browser"]];

/**
 * @param {string} name
 * @param {Stage} stage
 * @param {Promise<unknown>} prepared
 * @returns {Promise<Tally & { name: string, seconds: number }>}
 */
async function runStage(name, { run, count }, prepared) {
  const startedAt = Date.now();
  const folder = mkdtempSync(join(tmpdir(), "tandem-report-"));
  const file = join(folder, "report.json");
  const fault = await prepared.then(() => run(`${name.padEnd(7)} │`, file)).catch((error) => error.message);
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

  const stages = Object.entries(STAGES).filter(([name]) => asked.length === 0 || asked.includes(name));
  // The system's package manager takes one install at a time.
  /** @type {Promise<unknown>} */
  let installing = Promise.resolve();
  const prepare = (/** @type {Stage} */ stage) => (installing = installing.catch(() => undefined).then(stage.prepare));

  // A failed stage does not stop the others, so that one run shows all that is wrong.
  const lanes = LANES.map(async (lane) => {
    const ended = [];
    for (const [name, stage] of stages)
      if (lane.includes(name))
        ended.push(await runStage(name, stage, stage.prepare ? prepare(stage) : Promise.resolve()));
    return ended;
  });
  const results = (await Promise.all(lanes)).flat();

  console.log();
  for (const { name, failed, seconds } of results)
    console.log(`${name.padEnd(8)} ${failed ? "FAILED" : "ok    "} ${seconds} s`);
  const passed = results.reduce((sum, result) => sum + result.passed, 0);
  const failed = results.reduce((sum, result) => sum + result.failed, 0);
  console.log(`${passed} passed, ${failed} failed`);
  process.exitCode = failed ? 1 : 0;
}

await main().catch(exitWith);
