import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { describeProcess } from "@/cli/system/process-table.js";

function allPids() {
  const onLinux = process.platform === "linux";
  const names = onLinux ? readdirSync("/proc") : execFileSync("ps", ["-A", "-o", "pid="]).toString().split("\n");
  return names.map(Number).filter(Boolean);
}

/** A process and all that descend from it. */
export function processTree(root: number) {
  const parents = allPids().map((pid) => ({ pid, parent: describeProcess(pid)?.parent }));
  const pids = [root];
  for (const known of pids) pids.push(...parents.filter(({ parent }) => parent === known).map(({ pid }) => pid));
  return pids.map((pid) => ({ pid, command: describeProcess(pid)?.command ?? "" }));
}

export function stillAlive(tree: ReturnType<typeof processTree>) {
  return tree.filter(({ pid }) => describeProcess(pid));
}

export function killAll(tree: ReturnType<typeof processTree>) {
  for (const { pid } of tree) {
    try {
      process.kill(pid, "SIGKILL");
    } catch {
      // It ended with its parent.
    }
  }
}
