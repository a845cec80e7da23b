import { runTool } from "../lib/run.js";
import { whenStale } from "../lib/step.js";

/** @returns {Promise<void>} */
export function generatePrismaClient() {
  const step = {
    title: "Generating the database client",
    inputs: ["prisma/schema.prisma", "prisma/models", "node_modules/prisma/package.json"],
    outputs: ["prisma/generated/client.ts"],
    stamp: "prisma/generated/.stamp",
  };
  // Generating never runs the native schema engine, but Prisma would download it unless this names an executable.
  const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
  return whenStale(step, () => runTool("prisma", ["generate"], { env, quiet: true }));
}
