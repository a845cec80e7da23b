import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";

/** @typedef {{ parent: number, startedAt: string, command: string }} ProcessFacts */

/**
 * Describes a live process. Ids are reused, so `startedAt` tells whether it is still the same one.
 * @param {number} pid
 * @returns {ProcessFacts | undefined} Nothing for a process that has ended, reaped or not.
 */
export function describeProcess(pid) {
  if (!Number.isInteger(pid) || pid <= 0) return undefined;
  return process.platform === "linux" ? fromProc(pid) : fromPs(pid);
}

/**
 * @param {number} pid
 * @returns {ProcessFacts | undefined}
 */
function fromProc(pid) {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, "utf8");
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    if (fields[0] === "Z") return undefined;
    const command = readFileSync(`/proc/${pid}/cmdline`, "utf8").replaceAll("\0", " ").trim();
    return { parent: Number(fields[1]), startedAt: fields[19] ?? "", command };
  } catch {
    return undefined;
  }
}

/**
 * @param {number} pid
 * @returns {ProcessFacts | undefined}
 */
function fromPs(pid) {
  const { stdout } = spawnSync("ps", ["-ww", "-o", "state=,ppid=,lstart=,command=", "-p", String(pid)], {
    encoding: "utf8",
    env: { ...process.env, LC_ALL: "C" },
  });
  const [state, parent, ...rest] = (stdout ?? "").trim().split(/\s+/);
  if (!state || state.startsWith("Z")) return undefined;
  return { parent: Number(parent), startedAt: rest.slice(0, 5).join(" "), command: rest.slice(5).join(" ") };
}
