import { join } from "node:path";
import { Failure } from "../../cli/system/failure.js";
import { ROOT } from "./paths.js";
import { waitForExit, spawnChild } from "../../cli/system/child-process.js";

/** @typedef {{ env?: Record<string, string | undefined>, cwd?: string, quiet?: boolean, timeoutMs?: number }} RunOptions */

/**
 * Runs a command to its end. With `quiet`, its output is shown only if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {RunOptions} [options]
 * @returns {Promise<void>}
 */
export async function run(command, args, { env, cwd = ROOT, quiet = false, timeoutMs } = {}) {
  const output = quiet ? "pipe" : "inherit";
  const child = spawnChild(
    command,
    args,
    { cwd, env: { ...process.env, ...env }, stdio: ["ignore", output, output], timeout: timeoutMs },
    "TERM",
  );
  let said = "";
  for (const stream of [child.stdout, child.stderr]) stream?.on("data", (chunk) => (said += chunk));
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
