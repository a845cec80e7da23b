import type { Background } from "./background";
import type { Clock } from "./clock";
import type { Database } from "./database";
import type { Logger } from "./log";
import type { Metrics } from "./metrics";
import type { DatabasePool } from "./postgres/pool";
import type { Settings } from "./settings";

/**
 * What every service is given. There is one per process, and one per gateway in tests. The platform imports no other
 * layer, so those add their own members (such as `processor`) with `declare module`.
 */
export interface Context {
  settings: Settings;
  db: Database;
  /** The pool under `db`, for the engine's prepared statements. */
  pool: DatabasePool;
  clock: Clock;
  log: Logger;
  metrics: Metrics;

  background: Background;
  /** The caches and clients that `perContext` has made. */
  instances: Map<string, unknown>;
  /** Waits for background work, then closes the connections. */
  close(): Promise<void>;
}

/**
 * Gives each context its own copy of a cache or client, made on first use. A module-level variable would not do:
 * Next.js loads a module once per bundle, and tests run several gateways in one process.
 */
export function perContext<T>(name: string, create: (ctx: Context) => T): (ctx: Context) => T {
  return (ctx) => {
    if (!ctx.instances.has(name)) ctx.instances.set(name, create(ctx));
    return ctx.instances.get(name) as T;
  };
}
