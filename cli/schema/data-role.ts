import pg from "pg";
import { Failure } from "../system/failure.js";

/** A role that may use the data and owns nothing, so that it can neither change the schema nor edit the audit log. */

const ALL_RIGHTS = "SELECT, INSERT, UPDATE, DELETE";
const FEWER_RIGHTS: Record<string, string> = {
  audit_entries: "SELECT, INSERT",
  _prisma_migrations: "SELECT",
  required_migrations: "SELECT",
  migrations: "SELECT",
};

/** Tandem's tables and sequences, with the rights that the app needs on each. They have the owner of its history. */
const OBJECTS = `
  SELECT c.oid, c.relkind = 'S' AS "isSequence", format('%I.%I', n.nspname, c.relname) AS name,
    CASE c.relkind WHEN 'S' THEN 'USAGE' WHEN 'v' THEN 'SELECT' ELSE coalesce($1::jsonb ->> c.relname, '${ALL_RIGHTS}') END AS rights
  FROM pg_class history JOIN pg_class c USING (relowner) JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE history.oid = '_prisma_migrations'::regclass AND c.relkind IN ('r', 'p', 'v', 'S')
    AND (n.oid = history.relnamespace OR n.nspname = 'graphile_worker')
    -- An extension's objects are not ours, and the sequence of an identity column needs no right.
    AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype IN ('e', 'i'))`;

export function grantAdvice(role: string): string {
  return `Run "tandem migrate --grant ${role}" with the owner's URL as DATABASE_URL.`;
}

export async function currentRole(client: pg.Client): Promise<string> {
  return (await client.query<{ role: string }>("SELECT current_user AS role")).rows[0]?.role ?? "";
}

/** Names the first right that this role lacks, which would otherwise fail a payment much later. */
export async function checkRights(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ name: string; needed: string }>(
    `SELECT name, needed FROM (${OBJECTS}) objects, string_to_table(rights, ', ') AS needed
     WHERE NOT CASE WHEN "isSequence" THEN has_sequence_privilege(oid, 'USAGE, UPDATE') ELSE has_table_privilege(oid, needed) END
     ORDER BY name LIMIT 1`,
    [FEWER_RIGHTS],
  );
  if (!rows[0]) return;
  const role = await currentRole(client);
  throw new Failure(
    `The role ${role} of DATABASE_URL lacks ${rows[0].needed} on ${rows[0].name}. ${grantAdvice(role)}`,
  );
}

async function checkGrantee(client: pg.Client, role: string): Promise<{ schema: string; owner: string }> {
  const { rows } = await client.query<{ schema: string; owner: string; isOwner: boolean; mayGrant: boolean }>(
    `SELECT n.oid::regnamespace::text AS schema, c.relowner::regrole::text AS owner,
       pg_has_role(r.oid, c.relowner, 'MEMBER') OR pg_has_role(r.oid, n.nspowner, 'MEMBER') AS "isOwner",
       pg_has_role(c.relowner, 'USAGE') AS "mayGrant"
     FROM pg_roles r, pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
     WHERE r.rolname = $1 AND c.oid = 'audit_entries'::regclass`,
    [role],
  );
  const [found] = rows;
  if (!found) throw new Failure(`--grant names the role ${role}, which does not exist. Make it with CREATE ROLE.`);
  if (!found.mayGrant) throw new Failure(`--grant needs the URL of the tables' owner, ${found.owner}.`);
  if (found.isOwner)
    throw new Failure(
      `--grant names the role ${role}, which has an owner's rights and so could drop the audit log. Name one that owns nothing.`,
    );
  return found;
}

/** Gives the role what the app needs and takes away the rest, on today's tables and on those of later migrations. */
export async function grantData(client: pg.Client, role: string): Promise<void> {
  const { schema, owner } = await checkGrantee(client, role);
  const [to, schemas] = [pg.escapeIdentifier(role), `${schema}, graphile_worker`];
  const { rows } = await client.query<{ name: string; rights: string }>(OBJECTS, [FEWER_RIGHTS]);
  const later = `ALTER DEFAULT PRIVILEGES FOR ROLE ${owner} IN SCHEMA ${schemas}`;
  const statements = [
    `GRANT USAGE ON SCHEMA ${schemas} TO ${to}`,
    ...rows.map(({ name, rights }) => `REVOKE ALL ON ${name} FROM ${to}; GRANT ${rights} ON ${name} TO ${to}`),
    `${later} GRANT ${ALL_RIGHTS} ON TABLES TO ${to}`,
    `${later} GRANT USAGE ON SEQUENCES TO ${to}`,
  ];
  // Sent as one, they are one transaction, so a running app never sees a right missing.
  await client.query(statements.join(";\n"));
}
