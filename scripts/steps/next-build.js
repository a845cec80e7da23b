import { runTool } from "../lib/run.js";
import { whenStale } from "../lib/step.js";
import { GATEWAY_SOURCES } from "./sources.js";

/** @returns {Promise<void>} */
export function buildApp() {
  const folder = process.env.TANDEM_BUILD_DIR || ".next";
  const step = {
    title: "Building the app, which takes a minute or so",
    inputs: [...GATEWAY_SOURCES, "instrumentation.ts", "next.config.js", "postcss.config.js", "proxy.ts"],
    outputs: [`${folder}/BUILD_ID`],
    stamp: `${folder}/.stamp`,
  };
  const env = { NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" };
  return whenStale(step, () => runTool("next", ["build"], { env, quiet: true }));
}
