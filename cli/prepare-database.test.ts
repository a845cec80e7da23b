import { expect, test } from "vitest";
import { createTestDatabase } from "@/testing/database";
import { prepareDatabase } from "./prepare-database";

test.each([
  ["production", "sandbox", "STRIPE_SECRET_KEY is not set"],
  ["sandbox", "production", "demo logins"],
] as const)("a %s database refuses %s mode", async (first, second, message) => {
  const { url } = await createTestDatabase();
  await Promise.all([prepareDatabase(url, first), prepareDatabase(url, first)]);
  await expect(prepareDatabase(url, second)).rejects.toThrow(message);
});
