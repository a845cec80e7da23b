// `npm run simulate`. This runs in a bare clone, so it and what it imports use no package at load time.
import { join } from "node:path";
import { exitWith } from "../cli/system/failure.js";
import { ROOT } from "./lib/paths.js";
import { installPackages } from "./steps/install.js";
import { generatePrismaClient } from "./steps/prisma-client.js";

try {
  await installPackages();
  await generatePrismaClient();
  const { register } = await import("tsx/esm/api");
  register({ tsconfig: join(ROOT, "tsconfig.json") });
  await import(new URL("../simulation/main.ts", import.meta.url).href);
} catch (error) {
  exitWith(error);
}
