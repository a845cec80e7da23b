import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { query } from "@/testing/sql";

/** Holds rows only while a worker is in the middle of a reconciliation. */
const SCRATCH_TABLES = ["reconciliation_marks"];

/** An empty table would pass any migration, so the scenario has to put something in each. */
export async function emptyTables(databaseUrl: string) {
  const empty = [];
  for (const { tablename } of await query(databaseUrl, "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"))
    if ((await query(databaseUrl, `SELECT 1 FROM "${tablename}" LIMIT 1`)).length === 0) empty.push(tablename);
  return empty.filter((name) => !SCRATCH_TABLES.includes(name));
}

function migrationOf(root: string, name: string) {
  const file = join(root, "prisma/migrations", name, "migration.sql");
  return existsSync(file) ? readFileSync(file, "utf8").replaceAll("\r\n", "\n") : null;
}

/** The release's migrations that have since been edited or removed. */
export function editedMigrations(releaseFolder: string, root: string) {
  const names = readdirSync(join(releaseFolder, "prisma/migrations"));
  return names.filter((name) => migrationOf(releaseFolder, name) !== migrationOf(root, name));
}

/**
 * A card charge that never arrived is given up after two minutes, and an unsent link sooner. Restarting those two clocks
 * keeps the check's result from depending on how fast this machine is.
 */
export async function restartDeadlines(databaseUrl: string) {
  await query(databaseUrl, `UPDATE allocations SET "stateChangedAt" = now() WHERE state = 'AUTH_INITIALIZED'`);
  await query(databaseUrl, `UPDATE session_links SET "createdAt" = now() WHERE "sentAt" IS NULL`);
}
