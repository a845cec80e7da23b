import { spawn } from "node:child_process";

/**
 * Starts a child that cannot outlive this process, even after `kill -9`: a shell waits for our end of a pipe to
 * close, then signals it. The child has a process group of its own, so Ctrl-C reaches only us, and we choose the
 * order in which things stop.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnOptions} options
 * @param {"KILL" | "INT" | "TERM"} [lastSignal] Sent to the child's group if this process dies first.
 * @returns {import("node:child_process").ChildProcess}
 */
export function spawnChild(command, args, options, lastSignal = "KILL") {
  const child = spawn(command, args, { ...options, detached: true });
  if (child.pid === undefined) return child;
  const watcher = spawn("/bin/sh", ["-c", `read _; kill -s ${lastSignal} -- -${child.pid}`], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  // Whatever a dead child left in its group goes the same way.
  child.once("exit", () => watcher.stdin.destroy());
  return child;
}

/**
 * @param {import("node:child_process").ChildProcess} child
 * @returns {Promise<string | undefined>} How it failed, or nothing if it ended well.
 */
export function waitForExit(child) {
  return new Promise((resolve) => {
    child.once("error", (error) => resolve(error.message));
    child.once("exit", (code, signal) => resolve(code === 0 ? undefined : (signal ?? `exit code ${code}`)));
  });
}
