// `npm start` and `npm run dev`. This runs in a bare clone, so it and what it imports use no package at load time.
import { loadEnvFile } from "../cli/system/env-file.js";
import { exitWith } from "../cli/system/failure.js";
import { buildApp } from "./steps/next-build.js";
import { prepareCheckout } from "./steps/prepare.js";

try {
  loadEnvFile();
  await prepareCheckout();
  /** @type {typeof import("../cli/commands/start")} */
  const { start } = await import(new URL("../dist/start.js", import.meta.url).href);
  const dev = process.argv.includes("--dev");
  await start({ dev, worker: !process.argv.includes("--no-worker"), build: dev ? undefined : buildApp });
  process.exit(0);
} catch (error) {
  exitWith(error);
}
