import { readFile } from "node:fs/promises";
import { expect, it } from "vitest";
import { CLIENT_TYPES_FILE, clientTypes } from "./client-types";

it("the client's types match the OpenAPI document", async () => {
  const stored = (await readFile(CLIENT_TYPES_FILE, "utf8")).replaceAll("\r\n", "\n");
  expect(stored === (await clientTypes()), "They are stale. Run `npm run generate:client`").toBe(true);
});
