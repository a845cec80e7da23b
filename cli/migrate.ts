import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { Failure } from "./system/failure.js";
import { PACKAGE_ROOT } from "./package-root";
import { withConnection } from "./postgres/connection";

/** Prisma's own lock number, so that `prisma migrate` and this runner wait for each other too. */
const MIGRATION_LOCK = 72_707_369;
const MIN_SERVER_VERSION = 150_000;

const HISTORY_TABLE = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

/** Brings the tables and the job queue up to date, and returns the names applied. Safe to run from many copies. */
export function migrate(databaseUrl: string, folder = join(PACKAGE_ROOT, "prisma/migrations")): Promise<string[]> {
  return withConnection(databaseUrl, async (client) => {
    await checkServer(client);
    await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
    // The queue comes first, so that a migration may refer to it.
    await runMigrations({ connectionString: databaseUrl, logger: new Logger(() => () => {}) });
    await client.query(HISTORY_TABLE);
    const pending = await pendingOf(client, readMigrations(folder));
    for (const migration of pending) await apply(client, migration);
    return pending.map(({ name }) => name);
  });
}

async function checkServer(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ version: number; encoding: string }>(
    "SELECT current_setting('server_version_num')::int AS version, current_setting('server_encoding') AS encoding",
  );
  for (const { version, encoding } of rows) {
    if (version < MIN_SERVER_VERSION) throw new Failure("DATABASE_URL must name PostgreSQL 15 or later.");
    if (encoding !== "UTF8") throw new Failure(`DATABASE_URL must name a UTF8 database, and this one is ${encoding}.`);
  }
}

function readMigrations(folder: string): Migration[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .map((name) => {
      // Git may check files out with either line ending.
      const sql = readFileSync(join(folder, name, "migration.sql"), "utf8").replaceAll("\r\n", "\n");
      return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
    });
}

async function pendingOf(client: pg.Client, migrations: Migration[]): Promise<Migration[]> {
  const { rows } = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL",
  );
  const applied = new Map(rows.map(({ name, checksum }) => [name, checksum]));
  const edited = migrations.find(({ name, checksum }) => applied.has(name) && applied.get(name) !== checksum);
  if (edited)
    throw new Failure(
      `Migration ${edited.name} has changed since it was applied to this database. Restore it, or use a new database or data folder.`,
    );
  return migrations.filter(({ name }) => !applied.has(name));
}

async function apply(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  try {
    await client.query("BEGIN");
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), checksum, name],
    );
    await client.query("COMMIT");
  } catch (error) {
    const { message, position } = error as pg.DatabaseError;
    const where = position ? ` at line ${sql.slice(0, Number(position)).split("\n").length}` : "";
    throw new Failure(`Migration ${name} failed${where} and was rolled back: ${message}`, { cause: error });
  }
}
