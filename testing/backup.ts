import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { createDatabase, query } from "./sql";

const run = promisify(execFile);

/** Puts the database back as it was when the backup was taken. */
export type Restore = () => Promise<void>;

/** A pg_dump reads no server that is newer than itself, and some builds of PostgreSQL come with none. */
export async function folderOfPgDump(databaseUrl: string): Promise<string | undefined> {
  const [{ bin, major }] = await query(
    databaseUrl,
    `SELECT setting AS bin, current_setting('server_version_num')::int / 10000 AS major FROM pg_config WHERE name = 'BINDIR'`,
  );
  for (const folder of [bin, ""]) {
    const version = await run(join(folder, "pg_dump"), ["--version"]).catch(() => null);
    if (Number(/\d+/.exec(version?.stdout ?? "")) >= major) return folder;
  }
  return undefined;
}

/** With the manual's commands. The restore makes a new database under the old name, and so cuts all connections. */
export async function dump(databaseUrl: string, folder: string): Promise<Restore> {
  const kept = mkdtempSync(join(tmpdir(), "tandem-dump-"));
  const file = join(kept, "tandem.dump");
  await run(join(folder, "pg_dump"), ["--format=custom", `--file=${file}`, databaseUrl]);
  return async () => {
    const [name, serverUrl] = [new URL(databaseUrl).pathname.slice(1), new URL("/postgres", databaseUrl).href];
    await query(serverUrl, `DROP DATABASE ${name} WITH (FORCE)`);
    await createDatabase(serverUrl, name, "template0");
    await run(join(folder, "pg_restore"), ["--no-owner", "--single-transaction", `--dbname=${databaseUrl}`, file]);
    rmSync(kept, { recursive: true });
  };
}

/**
 * Quicker than a dump, and needs no program. The copy is of one moment, and is put back under running processes. The
 * audit log cannot be emptied, and stays.
 */
export async function copyTables(databaseUrl: string): Promise<Restore> {
  const tables: { name: string; columns: string }[] = await query(
    databaseUrl,
    `SELECT table_name AS name, string_agg(quote_ident(column_name), ', ') AS columns FROM information_schema.columns
     WHERE table_schema = 'public' AND is_generated = 'NEVER' AND table_name IN (SELECT tablename FROM pg_tables)
       AND table_name <> 'audit_entries' GROUP BY 1`,
  );
  const each = (statement: (table: (typeof tables)[number]) => string) => tables.map(statement).join(";");
  await query(
    databaseUrl,
    `BEGIN ISOLATION LEVEL REPEATABLE READ; CREATE SCHEMA backup;
     ${each(({ name }) => `CREATE TABLE backup.${name} AS TABLE public.${name}`)}; COMMIT`,
  );
  return async () => {
    await query(
      databaseUrl,
      `SET session_replication_role = replica; TRUNCATE ${tables.map(({ name }) => name).join(", ")};
       ${each(({ name, columns }) => `INSERT INTO ${name} (${columns}) OVERRIDING SYSTEM VALUE SELECT ${columns} FROM backup.${name}`)};
       DROP SCHEMA backup CASCADE`,
    );
  };
}
