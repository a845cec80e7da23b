import { randomBytes } from "node:crypto";
import { inject } from "vitest";
import { createDatabase, query } from "./sql";

export interface TestDatabase {
  url: string;
  /** Close your own connections first. A database that is never dropped goes when the run ends. */
  drop(): Promise<void>;
}

/** A database of the caller's own: migrated and without rows, or with no tables at all if `migrated` is false. */
export async function createTestDatabase({ migrated = true } = {}): Promise<TestDatabase> {
  const response = await fetch(inject("postgresStarterUrl"));
  const serverUrl = await response.text();
  if (!response.ok) throw new Error(`The tests' PostgreSQL did not start: ${serverUrl}`);
  const name = `test_${randomBytes(8).toString("hex")}`;
  return {
    url: await createDatabase(serverUrl, name, migrated ? "template" : "template0"),
    async drop() {
      await query(serverUrl, `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`);
    },
  };
}
