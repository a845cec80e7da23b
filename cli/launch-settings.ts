import { resolve } from "node:path";
import { Failure } from "./system/failure.js";
import { readSettings, SettingsError, type Settings } from "@/server/platform/settings";
import { LOOPBACK } from "./processes/ports";

export type Environment = Record<string, string | undefined>;
export type Mode = "sandbox" | "production";

/** What decides which processes run, and where. The settings of app and worker are in server/platform. */
export interface LaunchSettings {
  mode: Mode;
  host: string;
  port: number;
  sandboxPort: number;
  dataDir: string;
}

const MAX_PORT = 65_535;

/** Values are trimmed, and an empty one counts as not set. */
export function given(env: Environment, name: string): string | undefined {
  return env[name]?.trim() || undefined;
}

function readPort(env: Environment, name: string, fallback: number): number {
  const text = given(env, name) ?? String(fallback);
  const port = /^\d+$/.test(text) ? Number(text) : 0;
  if (port < 1 || port > MAX_PORT)
    throw new Failure(`${name} must be a whole number from 1 to ${MAX_PORT}, and is "${text}".`);
  return port;
}

function readMode(env: Environment): Mode {
  if (given(env, "STRIPE_SECRET_KEY")) {
    if (given(env, "TANDEM_SANDBOX_URL"))
      throw new Failure("TANDEM_SANDBOX_URL turns on the demo, so it cannot be set with STRIPE_SECRET_KEY.");
    return "production";
  }
  const companion = ["STRIPE_PUBLISHABLE_KEY", "STRIPE_WEBHOOK_SECRET"].find((name) => given(env, name));
  if (companion) throw new Failure(`STRIPE_SECRET_KEY is required with ${companion}.`);
  return "sandbox";
}

export function readAddress(env: Environment): { host: string; port: number } {
  const host = (given(env, "HOST") ?? LOOPBACK).replace(/^\[(.*)\]$/, "$1");
  return { host: host === "localhost" ? LOOPBACK : host, port: readPort(env, "PORT", 3000) };
}

export function readLaunchSettings(env: Environment = process.env): LaunchSettings {
  const mode = readMode(env);
  const { host, port } = readAddress(env);
  const sandboxPort = mode === "sandbox" ? readPort(env, "SANDBOX_PORT", port + 1) : 0;
  if (sandboxPort === port) throw new Failure(`SANDBOX_PORT must differ from PORT, and both are ${port}.`);
  return { mode, host, port, sandboxPort, dataDir: resolve(given(env, "TANDEM_DATA_DIR") ?? ".tandem") };
}

/** The settings of app and worker, with their faults as one message for the terminal. */
export function checkedSettings(env: Environment = process.env): Settings {
  try {
    return readSettings(env);
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    if (!error.message.includes("\n")) throw new Failure(`${error.message}.`);
    throw new Failure(`The settings are not valid:\n${error.message.replace(/^/gm, "  ")}`);
  }
}

/** The address at which this machine reaches a server that listens on `host`. */
export function localUrl(host: string, port: number): string {
  const name = host === "0.0.0.0" || host === "::" ? LOOPBACK : host;
  return `http://${name.includes(":") ? `[${name}]` : name}:${port}`;
}
