import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The contents of sandbox.json. */
export interface Stack {
  baseUrl: string;
  sandboxUrl: string;
  databaseUrl: string;
  processorSecretKey: string;
  merchants: { id: string; name: string; clientId: string; clientSecret: string; webhookSecret: string }[];
  staff: { email: string; password: string; role: string }[];
}

function sharedDataDir() {
  if (!process.env.E2E_DATA_DIR) throw new Error("The stack is not running yet. Ask for it inside a test or a hook.");
  return process.env.E2E_DATA_DIR;
}

/** The addresses and credentials of the stack that the browser tests share, or of the one on `dataDir`. */
export function stack(dataDir = sharedDataDir()): Stack {
  return JSON.parse(readFileSync(join(dataDir, "sandbox.json"), "utf8"));
}

/** The file with all that the shared stack's processes have printed. */
export function stackLogFile() {
  return join(sharedDataDir(), "stack.log");
}

export function stackLog() {
  return readFileSync(stackLogFile(), "utf8");
}
