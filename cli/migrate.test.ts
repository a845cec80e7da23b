import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { createTestDatabase, type TestDatabase } from "@/testing/database";
import { query } from "@/testing/sql";
import { migrate } from "./migrate";
import { withConnection } from "./postgres/connection";
import { beginLocked, MIGRATION_LOCK } from "./schema/lock";

let database: TestDatabase;
let folder: string;

beforeEach(async () => {
  database = await createTestDatabase({ migrated: false });
  folder = mkdtempSync(join(tmpdir(), "tandem-migrations-"));
});

afterEach(async () => {
  rmSync(folder, { recursive: true });
  await database.drop();
});

function write(name: string, sql: string) {
  mkdirSync(join(folder, name), { recursive: true });
  writeFileSync(join(folder, name, "migration.sql"), sql);
}

test("copies that start at once apply each migration once, in order", async () => {
  write("2_fill", "INSERT INTO notes VALUES ('Zoë')");
  write("1_create", "CREATE TABLE notes (body text)");

  const applied = await Promise.all([1, 2, 3, 4].map(() => migrate(database.url, { folder })));

  expect(applied.flat()).toEqual(["1_create", "2_fill"]);
  expect(await query(database.url, "SELECT upper(body) FROM notes")).toEqual([{ upper: "ZOË" }]);
  expect(await query(database.url, "SELECT id FROM graphile_worker.jobs")).toEqual([]);
});

test("a migration that fails leaves nothing behind, and runs once it is mended", async () => {
  write("1_create", "CREATE TABLE notes (body text); SELECT 1 / 0");
  await expect(migrate(database.url, { folder })).rejects.toThrow(/1_create failed.*division by zero/);

  write("1_create", "CREATE TABLE notes (body text)");
  expect(await migrate(database.url, { folder })).toEqual(["1_create"]);
});

test("an applied migration may change its line endings, but not its text", async () => {
  write("1_create", "CREATE TABLE notes (body text);\n");
  await migrate(database.url, { folder });

  write("1_create", "CREATE TABLE notes (body text);\r\n");
  expect(await migrate(database.url, { folder })).toEqual([]);
  write("1_create", "CREATE TABLE notes (title text);\n");
  await expect(migrate(database.url, { folder })).rejects.toThrow("1_create has changed");
});

test("a lock that an older version leaked stops only a start that must migrate, and is named", async () => {
  write("1_create", "CREATE TABLE notes (body text)");
  await migrate(database.url, { folder });
  await withConnection(database.url, async (leaker) => {
    const { rows } = await leaker.query("SELECT pg_advisory_lock($1), pg_backend_pid() AS pid", [MIGRATION_LOCK]);
    expect(await migrate(database.url, { folder })).toEqual([]);
    const waiting = withConnection(database.url, (client) => beginLocked(client, 200));
    await expect(waiting).rejects.toThrow(`pg_terminate_backend(${rows[0].pid})`);
  });
});

test("a read-only database is refused only if it needs migrating", async () => {
  write("1_create", "CREATE TABLE notes (body text)");
  const readOnly = `${database.url}?options=-c default_transaction_read_only=on`;
  await expect(migrate(readOnly, { folder })).rejects.toThrow("needs migrating, and is read-only");
  await migrate(database.url, { folder });
  expect(await migrate(readOnly, { folder })).toEqual([]);
});

test("a refused connection names the setting and not the password", async () => {
  const url = new URL(database.url);
  url.password = "not-the-password";
  const error = await migrate(url.href, { folder }).catch((thrown) => thrown);
  expect(error.message).toMatch(/DATABASE_URL: password authentication failed/);
  expect(error.message).not.toContain(url.password);
});
