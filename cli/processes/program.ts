import { join } from "node:path";
import { Failure } from "../system/failure.js";
import { waitForExit, spawnChild } from "../system/child-process.js";
import type { Environment } from "../launch-settings";
import { PACKAGE_ROOT } from "../package-root";
import type { Service } from "./supervisor";

/** How long a program may take to finish its work in hand before it is killed. */
const STOP_GRACE_MS = 30_000;

/** On a machine with memory to spare, V8 would let the heap grow to four times what is in use before it collects. */
const SLOW_GROWTH = "--heap-growing-percent=50";

/**
 * glibc would keep a pool of freed memory for each thread, about 50 MB in all. Lower thresholds than these slow each
 * request. Other systems ignore them.
 */
const THRIFTY_MALLOC = { MALLOC_ARENA_MAX: "2", MALLOC_MMAP_THRESHOLD_: "1048576", MALLOC_TRIM_THRESHOLD_: "8388608" };

/** Runs a program that has nothing more to do once it has reported. */
export async function reportOf<Report>(name: "seed" | "check", env: Environment): Promise<Report> {
  const program = await startProgram<Report>(name, env);
  await program.stop();
  return program.report;
}

/** Starts one of the bundles in dist/, and waits for the message with which it reports that it is ready. */
export async function startProgram<Report>(
  name: "app" | "worker" | "sandbox" | "seed" | "check",
  env: Environment,
  args: string[] = [],
): Promise<Service & { report: Report }> {
  const flags = name === "app" || name === "worker" ? [SLOW_GROWTH] : [];
  const child = spawnChild(process.execPath, [...flags, join(PACKAGE_ROOT, "dist", `${name}.js`), ...args], {
    env: { ...THRIFTY_MALLOC, ...env } as Environment as NodeJS.ProcessEnv,
    stdio: ["ignore", "inherit", "inherit", "ipc"],
  });
  const ended = waitForExit(child);
  const report = await new Promise<Report>((resolve, reject) => {
    child.on("message", (message: Report & { ready?: boolean }) => message.ready && resolve(message));
    void ended.then((fault) => reject(new Failure(`The ${name} ended before it was ready (${fault ?? "no error"}).`)));
  });
  const stop = async (): Promise<void> => {
    child.kill("SIGTERM");
    const drainMs = name === "app" ? Number(env.TANDEM_DRAIN_SECONDS ?? 0) * 1000 : 0;
    const timer = setTimeout(() => child.kill("SIGKILL"), drainMs + STOP_GRACE_MS);
    await ended;
    clearTimeout(timer);
  };
  return { report, ended, stop };
}
