import type { Pool } from "pg";
import type { Processor } from "../processor/types";
import type { Background } from "./background";
import type { Clock } from "./clock";
import type { Database } from "./database";
import type { Logger } from "./log";
import type { Metrics } from "./metrics";
import type { Settings } from "./settings";

/** What every service is given. There is one per process, and one per gateway in tests. */
export interface Context {
  settings: Settings;
  db: Database;
  /** The pool under `db`, for the engine's prepared statements. */
  pool: Pool;
  clock: Clock;
  log: Logger;
  metrics: Metrics;
  processor: Processor;
  background: Background;
  /** Read through `perContext`. */
  kept: Map<string, unknown>;
  /** Finishes the work in hand, then closes the connections. */
  close(): Promise<void>;
}

/**
 * Gives each context its own copy of a cache or client, made on first use. A module-level variable would not do:
 * Next.js loads a module once per bundle, and tests run several gateways in one process.
 */
export function perContext<T>(name: string, create: (ctx: Context) => T): (ctx: Context) => T {
  return (ctx) => {
    if (!ctx.kept.has(name)) ctx.kept.set(name, create(ctx));
    return ctx.kept.get(name) as T;
  };
}
