import { join } from "node:path";
import { Logger, runMigrations } from "graphile-worker";
import type pg from "pg";
import { type Migration, readMigrations } from "@/server/platform/migration-files";
import { isReadOnly, sqlStateOf } from "@/server/platform/postgres/errors";
import { grantAdvice } from "@/server/platform/postgres/rights";
import { Failure } from "./system/failure.js";
import { PACKAGE_ROOT } from "./package-root";
import { type Connection, DIRECT_URL, openConnection } from "./postgres/connection";
import { currentRole, grantData } from "./schema/data-role";
import { compareHistory, HISTORY_TABLE, recordApplied } from "./schema/history";
import { beginLocked } from "./schema/lock";
import { checkModels, checkRequired, newerSchema } from "./schema/newer-schema";

const MIN_SERVER_VERSION = 150_000;

export interface MigrateOptions {
  /** Migrations go here instead, once it is known to be the same database. */
  directUrl?: string | null;
  /** A role that is to have rights to the data only. */
  grant?: string;
  folder?: string;
}

/**
 * Brings the tables and the job queue up to date, and returns the names applied. Safe to run from many copies, and
 * through a pooler. With nothing to apply, it only reads.
 */
export async function migrate(databaseUrl: string, options: MigrateOptions = {}): Promise<string[]> {
  const { directUrl, grant, folder = join(PACKAGE_ROOT, "prisma/migrations") } = options;
  const usual = await openConnection(databaseUrl);
  let direct: Connection | undefined;
  try {
    await checkServer(usual.client);
    if (directUrl) await checkDirect(usual, (direct = await openConnection(directUrl, DIRECT_URL)));
    const connection = direct ?? usual;
    const role = await currentRole(connection.client);
    const applied = await bringUpToDate(connection, readMigrations(folder)).catch((error: unknown) => {
      throw explainRefusal(error, direct ? DIRECT_URL : "DATABASE_URL", role);
    });
    if (grant !== undefined) await grantData(connection.client, grant);
    return applied;
  } finally {
    await Promise.all([usual.close(), direct?.close()]);
  }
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

async function checkDirect(usual: Connection, direct: Connection): Promise<void> {
  if (direct.isPooled) throw new Failure(`${DIRECT_URL} leads to a pooler. Give it the address of PostgreSQL itself.`);
  const identify = async ({ client }: Connection): Promise<unknown> =>
    (await client.query("SELECT current_database() || extract(epoch FROM pg_postmaster_start_time()) AS id")).rows[0]
      .id;
  if ((await identify(usual)) !== (await identify(direct)))
    throw new Failure(`${DIRECT_URL} and DATABASE_URL lead to two databases. Make them name the same one.`);
}

async function bringUpToDate(connection: Connection, migrations: Migration[]): Promise<string[]> {
  const { client } = connection;
  const { pending, unknown } = await compareHistory(client, migrations);
  await checkRequired(connection, unknown);
  const applied = [];
  if (pending.length > 0) await beginLocked(client);
  // The queue comes first, so that a migration may refer to it.
  await migrateQueue(connection);
  if (pending.length > 0) await client.query(`${HISTORY_TABLE}; COMMIT`);
  for (const migration of pending) {
    await beginLocked(client);
    // Another copy may have applied it meanwhile.
    if ((await compareHistory(client, [migration])).pending.length > 0) applied.push(await apply(client, migration));
    await client.query("COMMIT");
  }
  if (unknown.length > 0) await checkModels(connection);
  return applied;
}

async function migrateQueue({ pool }: Connection): Promise<void> {
  // Graphile Worker warns about a pool that has no such listener.
  pool.on("connect", () => undefined);
  await runMigrations({ pgPool: pool, logger: new Logger(() => () => {}) }).catch((error: Error) => {
    throw error.message.includes("includes breaking migration") ? newerSchema("its job queue has changed") : error;
  });
}

async function apply(client: pg.Client, migration: Migration): Promise<string> {
  const { name, sql } = migration;
  try {
    await client.query(sql);
    await recordApplied(client, migration);
    return name;
  } catch (error) {
    if (isReadOnly(error) || isDenied(error)) throw error;
    const { message, position } = error as pg.DatabaseError;
    const where = position ? ` at line ${sql.slice(0, Number(position)).split("\n").length}` : "";
    throw new Failure(`Migration ${name} failed${where} and was rolled back: ${message}`, { cause: error });
  }
}

/** The second code is for a role that may use no schema at all. */
function isDenied(error: unknown): boolean {
  return ["42501", "3F000"].includes(sqlStateOf(error));
}

function explainRefusal(error: unknown, setting: string, role: string): unknown {
  if (isReadOnly(error))
    return new Failure(`The database at ${setting} needs migrating, and is read-only. Name the primary server.`);
  if (!isDenied(error)) return error;
  return new Failure(
    `The role ${role} of ${setting} cannot bring the database up to date (${(error as Error).message}). ${grantAdvice(role)}`,
  );
}
