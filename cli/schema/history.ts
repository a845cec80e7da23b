import { randomUUID } from "node:crypto";
import type pg from "pg";
import type { Migration } from "@/server/platform/migration-files";
import { Failure } from "../system/failure.js";

/** The database's record of the migrations applied, which is kept as Prisma keeps it. */

export const HISTORY_TABLE = `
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

export async function hasTable(client: pg.Client, name: string): Promise<boolean> {
  return (await client.query("SELECT WHERE to_regclass($1) IS NOT NULL", [name])).rowCount === 1;
}

async function readApplied(client: pg.Client): Promise<Map<string, string>> {
  if (!(await hasTable(client, "_prisma_migrations"))) return new Map();
  const { rows } = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL",
  );
  return new Map(rows.map(({ name, checksum }) => [name, checksum]));
}

/** `unknown` names the migrations that another version has applied. */
export async function compareHistory(
  client: pg.Client,
  migrations: Migration[],
): Promise<{ pending: Migration[]; unknown: string[] }> {
  const applied = await readApplied(client);
  const edited = migrations.find(({ name, checksum }) => applied.has(name) && applied.get(name) !== checksum);
  if (edited)
    throw new Failure(
      `Migration ${edited.name} has changed since it was applied to this database. Restore it, or use a new database or data folder.`,
    );
  return {
    pending: migrations.filter(({ name }) => !applied.has(name)),
    unknown: [...applied.keys()].filter((name) => !migrations.some((known) => known.name === name)).sort(),
  };
}

export async function recordApplied(client: pg.Client, { name, checksum }: Migration): Promise<void> {
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, clock_timestamp(), 1)`,
    [randomUUID(), checksum, name],
  );
}
