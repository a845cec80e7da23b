import { randomBytes } from "node:crypto";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { codeOf, Failure } from "../system/failure.js";
import { readIfPresent, writeWhole } from "../system/files.js";
import { holderOf, tryLock } from "../system/lock.js";
import type { Environment } from "../launch-settings";
import { waitUntil } from "../processes/wait";

/** A start whose npm was just killed needs a moment to stop. */
const HANDOVER_MS = 4000;

/** Takes the data folder for this process, for as long as it lives. */
export async function claimDataFolder(dataDir: string): Promise<void> {
  const lock = join(dataDir, "lock");
  let holder: number | undefined;
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    await waitUntil(() => !(holder = tryLock(lock)), HANDOVER_MS);
  } catch (error) {
    throw new Failure(`TANDEM_DATA_DIR must be a folder that this user can write to: ${dataDir} (${codeOf(error)}).`);
  }
  if (holder)
    throw new Failure(
      `Tandem is already running on ${dataDir} (process ${holder}). Stop it, or give this copy its own TANDEM_DATA_DIR and PORT.`,
    );
  process.once("exit", () => rmSync(lock, { force: true }));
}

export function writePrivateJson(dataDir: string, name: string, value: unknown): void {
  writeWhole(join(dataDir, name), `${JSON.stringify(value, null, 2)}\n`, 0o600);
}

function readJson<T>(dataDir: string, name: string): T | undefined {
  const text = readIfPresent(join(dataDir, name));
  try {
    return text === undefined ? undefined : (JSON.parse(text) as T);
  } catch {
    throw new Failure(`${join(dataDir, name)} is damaged. Restore it, or delete the folder to start afresh.`);
  }
}

function generateSecrets() {
  const hex = (bytes: number): string => randomBytes(bytes).toString("hex");
  return {
    secret: hex(32),
    encryptionKey: hex(32),
    secretKey: `sk_test_${hex(24)}`,
    publishableKey: `pk_test_${hex(24)}`,
    webhookSecret: `whsec_${hex(24)}`,
    casiToken: hex(24),
    twilioAccountSid: `AC${hex(16)}`,
    twilioAuthToken: hex(16),
  };
}

export type Secrets = ReturnType<typeof generateSecrets>;

/** This install's secrets, generated on first use. */
export function loadSecrets(dataDir: string): Secrets {
  const secrets = { ...generateSecrets(), ...readJson<Partial<Secrets>>(dataDir, "secrets.json") };
  writePrivateJson(dataDir, "secrets.json", secrets);
  return secrets;
}

/** The settings that the start now running on this folder gave its app and worker. */
export function runningEnvironment(dataDir: string): Environment {
  const env = holderOf(join(dataDir, "lock")) && readJson<Environment>(dataDir, "environment.json");
  if (!env)
    throw new Failure(
      `No sandbox is running on ${dataDir}. Run "tandem start" first, or set STRIPE_SECRET_KEY and the other production settings.`,
    );
  return env;
}
