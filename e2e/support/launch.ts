import { closeSync, mkdtempSync, openSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "@/cli/processes/ports";
import { waitUntil } from "@/cli/processes/wait";
import { ROOT } from "@/scripts/lib/paths.js";
import { waitForExit, spawnChild } from "@/cli/system/child-process.js";

/** Tandem's own settings. A developer's must never point a test at a real database or at Stripe. */
const SETTING =
  /^(TANDEM_(?!BUILD_DIR)|STRIPE_|TWILIO_|CASI_|(DATABASE_URL|SMTP_URL|MAIL_FROM|PORT|SANDBOX_PORT|HOST|LOG_LEVEL)$)/;

export const TANDEM = [process.execPath, join(ROOT, "dist/cli.js")];

export function cleanEnvironment() {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !SETTING.test(name)));
}

/** A private folder with a space in its name, and free ports: the settings of one more copy. */
export async function newCopy() {
  const TANDEM_DATA_DIR = mkdtempSync(join(tmpdir(), "tandem e2e-"));
  const PORT = String(await freePort());
  let SANDBOX_PORT = PORT;
  while (SANDBOX_PORT === PORT) SANDBOX_PORT = String(await freePort());
  return { TANDEM_DATA_DIR, PORT, SANDBOX_PORT };
}

/** Runs a command in `cwd`, with its output in the file `log` there. It cannot outlive the tests. */
export function launch([program, ...args]: string[], { cwd, env, log = "stack.log" }: LaunchOptions) {
  const file = join(cwd, log);
  const output = openSync(file, "w");
  const child = spawnChild(
    program!,
    args,
    { cwd, env: { ...cleanEnvironment(), ...env } as NodeJS.ProcessEnv, stdio: ["ignore", output, output] },
    "TERM",
  );
  closeSync(output);
  let hasEnded = false;
  const ended = waitForExit(child).finally(() => (hasEnded = true));
  const printed = () => readFileSync(file, "utf8");
  return {
    pid: child.pid!,
    /** How it failed, or undefined once it has ended well. */
    ended,
    printed,
    async ready(sign = "Tandem is ready") {
      await waitUntil(() => hasEnded || printed().includes(sign), 300_000);
      if (!printed().includes(sign)) throw new Error(`Tandem did not start:\n${printed()}`);
    },
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return ended;
    },
  };
}

interface LaunchOptions {
  cwd: string;
  env: Record<string, string>;
  log?: string;
}

export type Launched = ReturnType<typeof launch>;
