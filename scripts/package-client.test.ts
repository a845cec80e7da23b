import { expect, it } from "vitest";
import gateway from "@/package.json";
import client from "@/packages/client/package.json";

it("gives the client's package the gateway's version, and the dependencies that its code is tested with", () => {
  expect(gateway).toMatchObject({ version: client.version, dependencies: client.dependencies });
});
