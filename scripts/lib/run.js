import { join } from "node:path";
import { createInterface } from "node:readline";
import { Failure } from "../../cli/system/failure.js";
import { ROOT } from "./paths.js";
import { waitForExit, spawnChild } from "../../cli/system/child-process.js";

/** @typedef {{ env?: Record<string, string | undefined>, cwd?: string, quiet?: boolean, label?: string, timeoutMs?: number }} RunOptions */

/**
 * Runs a command to its end. With `quiet`, its output is shown only if it fails. A `label` begins each line of it.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<void>}
 */
export async function run(command, args, { env, cwd = ROOT, quiet = false, label, timeoutMs } = {}) {
  const output = quiet || label ? "pipe" : "inherit";
  const child = spawnChild(
    command,
    args,
    { cwd, env: { ...process.env, ...env }, stdio: ["ignore", output, output], timeout: timeoutMs },
    "TERM",
  );
  let said = "";
  for (const input of [child.stdout, child.stderr]) {
    if (input && label) createInterface({ input }).on("line", (line) => console.log(`${label} ${line}`));
    else input?.on("data", (chunk) => (said += chunk));
  }
  const fault = await waitForExit(child);
  if (fault) throw new Failure(`${[command, ...args].join(" ")} failed (${fault})\n${said}`.trim());
}

/**
 * Runs a command that one of the project's packages provides.
 * @param {string} name
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<void>}
 */
export function runTool(name, args, options) {
  return run(process.execPath, [join(ROOT, "node_modules/.bin", name), ...args], options);
}
