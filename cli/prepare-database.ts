import type pg from "pg";
import { Failure } from "./system/failure.js";
import type { Mode } from "./launch-settings";
import { migrate } from "./migrate";
import { DIRECT_URL, openConnection } from "./postgres/connection";
import { checkRights } from "./schema/data-role";

const REFUSALS: Record<Mode, string> = {
  sandbox:
    "DATABASE_URL names a production database, but STRIPE_SECRET_KEY is not set. Set it, or use another database.",
  production: "DATABASE_URL names a database with sandbox data and demo logins. Production needs one of its own.",
};

const NO_DIRECT_URL = `DATABASE_URL leads to a pooler and ${DIRECT_URL} is not set, so workers poll for background jobs. Set it to PostgreSQL's own address to have them start at once.`;

export async function prepareDatabase(databaseUrl: string, mode: Mode, directUrl?: string | null): Promise<void> {
  for (const name of await migrate(databaseUrl, { directUrl })) console.log(`Applied migration ${name}`);
  const connection = await openConnection(databaseUrl);
  try {
    await checkRights(connection.client);
    await claimDatabase(connection.client, mode);
    if (connection.isPooled && !directUrl) console.log(NO_DIRECT_URL);
  } finally {
    await connection.close();
  }
}

/**
 * Ties a migrated database to the mode that first used it. Otherwise one forgotten setting would seed demo logins into
 * real data, and settle real payments against the sandbox.
 */
async function claimDatabase(client: pg.Client, mode: Mode): Promise<void> {
  // A comment travels with a backup, and is no part of the schema that Prisma compares.
  const { rows } = await client.query<{ mark: string }>(
    "SELECT coalesce(obj_description('_prisma_migrations'::regclass, 'pg_class'), claim_database($1)) AS mark",
    [mode === "production"],
  );
  if (rows[0]?.mark !== mode) throw new Failure(REFUSALS[mode]);
}
