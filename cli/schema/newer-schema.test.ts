import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createTestDatabase } from "@/testing/database";
import { query } from "@/testing/sql";
import { migrate } from "../migrate";
import { PACKAGE_ROOT } from "../package-root";
import { prepareDatabase } from "../prepare-database";

const NAME = "29990101000000_next";

/** Today's database, after a later version's migration. */
async function migratedBy(sql: string) {
  const { url, drop } = await createTestDatabase();
  onTestFinished(drop);
  const record = `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at) VALUES ('1', '', '${NAME}', now())`;
  await query(url, `${sql}; ${record}`);
  return url;
}

test("a schema that has only grown can be used, so old copies can restart during an upgrade", async () => {
  const url = await migratedBy("ALTER TABLE payments ADD COLUMN note text; CREATE TABLE notes ()");
  await expect(prepareDatabase(url, "production")).resolves.toBeUndefined();
});

test.each([
  [`INSERT INTO required_migrations VALUES ('${NAME}')`, `it needs migration ${NAME}`],
  ["ALTER TABLE payments RENAME COLUMN description TO memo", "column payments.description is gone"],
  ["DROP TABLE worker_heartbeats", "table public.worker_heartbeats is gone"],
  ["INSERT INTO graphile_worker.migrations (id, breaking) VALUES (999, true)", "its job queue has changed"],
])("%s stops the start", async (sql, why) => {
  // Graphile Worker sets this when it refuses a schema.
  onTestFinished(() => void (process.exitCode = undefined));
  await expect(prepareDatabase(await migratedBy(sql), "production")).rejects.toThrow(
    `DATABASE_URL has a newer schema than this version of Tandem can use: ${why}. Run the version`,
  );
});

test("today's schema has each column that 0.1.0 reads, and demands none that it cannot write", async () => {
  const { url } = await createTestDatabase({ migrated: false });
  const folder = mkdtempSync(join(tmpdir(), "tandem-migrations-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const isReleased = (path: string) => !/^\d/.test(basename(path)) || basename(path) < "20261222";
  cpSync(join(PACKAGE_ROOT, "prisma/migrations"), folder, { recursive: true, filter: isReleased });
  // Payments, allocations and events are written as whole rows, in which an unknown column is null whatever its default.
  const columns = `
    SELECT table_name AS "table", concat_ws(' ', table_name, column_name, udt_name) AS name,
      is_nullable = 'NO' AND (column_default IS NULL OR table_name IN ('payments', 'allocations', 'events')) AS "isDemanded"
    FROM information_schema.columns WHERE table_schema = 'public'`;
  await migrate(url, { folder });
  const released = await query(url, columns);
  expect(await migrate(url)).not.toEqual([]);
  const today = await query(url, columns);

  expect(released.filter(({ name }) => !today.some((column) => column.name === name))).toEqual([]);
  const demanded = today.filter(({ table, isDemanded }) => isDemanded && released.some((old) => old.table === table));
  expect(demanded.filter(({ name }) => !released.some((old) => old.name === name && old.isDemanded))).toEqual([]);
});
