import { createContext } from "./create-context";
import type { Context } from "./platform/context";
import { readSettings } from "./platform/settings";

/** On the global object, because Next.js loads this module once per bundle and again on each reload in development. */
const globals = globalThis as { tandemContext?: Context };

/** The context of the Next.js process, made on first use so that a build needs no settings. */
export function appContext(): Context {
  return (globals.tandemContext ??= createContext(readSettings()));
}
