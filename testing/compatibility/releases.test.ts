import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { openApiDocument } from "@/server/rest/openapi/document";
import { exportChanges } from "./export-changes";
import { openApiChanges } from "./openapi-changes";
import { packageExports } from "./package-exports";
import { RELEASES } from "./releases";
import { readSnapshot } from "./snapshots";

const document = JSON.parse(JSON.stringify(openApiDocument("https://pay.example.com")));
const exported = packageExports(fileURLToPath(new URL("../..", import.meta.url)));

describe.each(RELEASES)("since release %s", (commit) => {
  const released = readSnapshot(commit);

  it("nothing in the OpenAPI document is gone, no request is narrower and no reply is weaker", () => {
    expect(openApiChanges(released.openApi, document)).toEqual([]);
  });

  it("the package still has every entry point, export, method and command", () => {
    expect(exportChanges(released.exports, exported)).toEqual([]);
  });
});
