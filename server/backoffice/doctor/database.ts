import type { Context } from "@/server/platform/context";
import { describeError } from "@/server/platform/log";
import { readMigrations } from "@/server/platform/migration-files";
import { missingRight } from "@/server/platform/postgres/rights";
import { secretsOf } from "@/server/platform/setting-secrets";
import { select, sql } from "@/server/platform/sql";
import { counted, fail, ok, type Verdict, warn } from "./verdict";

const MIN_VERSION = 15;
const MIGRATE = 'Run "tandem migrate".';

interface Server {
  version: number;
  encoding: string;
  isReadOnly: boolean;
  /** The mode that first used the database. */
  mode: string | null;
}

const SERVER = sql`
  SELECT current_setting('server_version_num')::int / 10000 AS version, current_setting('server_encoding') AS encoding,
    current_setting('transaction_read_only')::bool AS "isReadOnly",
    obj_description(to_regclass('_prisma_migrations'), 'pg_class') AS mode`;

function judgeServer({ version, encoding, isReadOnly, mode }: Server, inSandbox: boolean): Verdict {
  if (version < MIN_VERSION) return fail(`It is PostgreSQL ${version}.`, `Use PostgreSQL ${MIN_VERSION} or later.`);
  if (encoding !== "UTF8") return fail(`Its encoding is ${encoding}.`, "Create a database with the encoding UTF8.");
  if (isReadOnly) return fail("It is read-only.", "Set DATABASE_URL to the primary, and check that its disk has room.");
  if (mode && mode !== (inSandbox ? "sandbox" : "production"))
    return fail(`It belongs to ${mode} mode.`, "Give each mode a database of its own.");
  return ok(`PostgreSQL ${version} answers, and is not read-only.`);
}

export async function checkDatabase(ctx: Context): Promise<Verdict> {
  try {
    const [server] = await select<Server>(ctx, SERVER);
    return judgeServer(server as Server, ctx.settings.sandboxUrl !== null);
  } catch (error) {
    const { message, code } = describeError(error, secretsOf(ctx.settings));
    return fail(`It cannot be used: ${message || String(code)}.`, "Check DATABASE_URL, and that the server is up.");
  }
}

export async function checkMigrations(ctx: Context, folder: string): Promise<Verdict> {
  const history = await select(ctx, sql`SELECT 1 WHERE to_regclass('_prisma_migrations') IS NOT NULL`);
  if (history.length === 0) return fail("The database has no tables yet.", MIGRATE);
  const rows = await select<{ name: string; checksum: string }>(
    ctx,
    sql`SELECT migration_name AS name, checksum FROM _prisma_migrations
      WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL`,
  );
  const applied = new Map(rows.map(({ name, checksum }) => [name, checksum]));
  const known = readMigrations(folder);
  const edited = known.find(({ name, checksum }) => applied.has(name) && applied.get(name) !== checksum);
  if (edited) return fail(`${edited.name} has changed since it was applied.`, "Install this version of Tandem again.");
  const pending = known.filter(({ name }) => !applied.has(name)).length;
  if (pending > 0) return fail(`The database lacks ${counted(pending, "migration")}.`, MIGRATE);
  const missing = await missingRight(ctx.pool);
  if (missing) return fail(missing.cause, missing.remedy);
  if (applied.size === known.length) return ok(`All ${known.length} are applied.`);
  const required = await ctx.db.requiredMigration.findFirst({
    where: { name: { notIn: known.map(({ name }) => name) } },
  });
  if (required) return fail(`The schema needs ${required.name}, which this version lacks.`, "Upgrade this copy.");
  return warn(
    `A newer version has applied ${counted(applied.size - known.length, "migration")}.`,
    "Upgrade this copy.",
  );
}
