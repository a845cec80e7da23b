import { createContext } from "./create-context";
import type { Context } from "./platform/context";
import { ANNOUNCE_EVERY_MS, announceKey } from "./platform/key-register";
import { readSettings } from "./platform/settings";

/** On the global object, because Next.js loads this module once per bundle and again on each reload in development. */
const globals = globalThis as { tandemContext?: Context };

function startContext(): Context {
  const ctx = createContext(readSettings());
  // A database that is away is reported by the requests that need it.
  const announce = (): void => void announceKey(ctx).catch((error: unknown) => ctx.log.debug({ err: error }));
  announce();
  setInterval(announce, ANNOUNCE_EVERY_MS).unref();
  return ctx;
}

/** The context of the Next.js process, made on first use so that a build needs no settings. */
export function appContext(): Context {
  return (globals.tandemContext ??= startContext());
}
