import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleEmbedScript } from "./build";

test("the embed script is at most 4 KB gzipped", async () => {
  const script = await bundleEmbedScript();
  expect(script).toContain("Tandem");
  expect(gzipSync(script).length).toBeLessThanOrEqual(4000);
});
