import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: [{ find: /^@\//, replacement: fileURLToPath(new URL("./", import.meta.url)) }] },
  test: {
    include: ["**/*.test.{ts,tsx}"],
    exclude: ["**/node_modules/**", ".*/**", "dist/**"],
    globalSetup: "testing/global-setup.ts",
    // Tests mostly wait for the database or the sandbox, so even two cores keep two files busy.
    maxWorkers: "100%",
    // Loading the server's modules takes longer than most files' tests. Each gateway keeps its state in its own context.
    isolate: false,
    // These bound a hang. They are not a measure of speed, and must hold on a loaded machine.
    testTimeout: 90_000,
    hookTimeout: 120_000,
    teardownTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
    coverage: {
      include: ["server/**/*.ts"],
      reporter: ["text-summary", "html"],
      thresholds: { lines: 80 },
    },
  },
});
