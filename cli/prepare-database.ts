import { Failure } from "./system/failure.js";
import type { Mode } from "./launch-settings";
import { migrate } from "./migrate";
import { withConnection } from "./postgres/connection";

const REFUSALS: Record<Mode, string> = {
  sandbox:
    "DATABASE_URL names a production database, but STRIPE_SECRET_KEY is not set. Set it, or use another database.",
  production: "DATABASE_URL names a database with sandbox data and demo logins. Production needs one of its own.",
};

export async function prepareDatabase(databaseUrl: string, mode: Mode): Promise<void> {
  for (const name of await migrate(databaseUrl)) console.log(`Applied migration ${name}`);
  await claimDatabase(databaseUrl, mode);
}

/**
 * Ties a migrated database to the mode that first used it. Otherwise one forgotten setting would seed demo logins into
 * real data, and settle real payments against the sandbox.
 */
function claimDatabase(databaseUrl: string, mode: Mode): Promise<void> {
  return withConnection(databaseUrl, async (client) => {
    await client.query("BEGIN; LOCK TABLE _prisma_migrations IN SHARE UPDATE EXCLUSIVE MODE");
    // A comment travels with a backup, and is no part of the schema that Prisma compares.
    const { rows } = await client.query<{ mark: string | null }>(
      "SELECT obj_description('_prisma_migrations'::regclass, 'pg_class') AS mark",
    );
    const mark = rows[0]?.mark;
    if (mark && mark !== mode) throw new Failure(REFUSALS[mode]);
    if (!mark) await client.query(`COMMENT ON TABLE _prisma_migrations IS '${mode}'; COMMIT`);
  });
}
