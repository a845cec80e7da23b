import pg from "pg";
import { ALL_RIGHTS, FEWER_RIGHTS, missingRight, OBJECTS } from "@/server/platform/postgres/rights";
import { Failure } from "../system/failure.js";

/** A role that may use the data and owns nothing, so that it can neither change the schema nor edit the audit log. */

export async function currentRole(client: pg.Client): Promise<string> {
  return (await client.query<{ role: string }>("SELECT current_user AS role")).rows[0]?.role ?? "";
}

export async function checkRights(client: pg.Client): Promise<void> {
  const missing = await missingRight(client);
  if (missing) throw new Failure(`${missing.cause} ${missing.remedy}`);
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
