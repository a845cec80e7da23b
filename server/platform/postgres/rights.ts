import type pg from "pg";

/** The rights that the app needs in its database. */

export const ALL_RIGHTS = "SELECT, INSERT, UPDATE, DELETE";
export const FEWER_RIGHTS: Record<string, string> = {
  audit_entries: "SELECT, INSERT",
  movements: "SELECT, INSERT",
  journal_entries: "SELECT, INSERT",
  journal_lines: "SELECT, INSERT",
  overpayment_refunds: "SELECT, INSERT",
  patient_bills: "SELECT, INSERT, UPDATE",
  _prisma_migrations: "SELECT",
  required_migrations: "SELECT",
  migrations: "SELECT",
};

/** Tandem's tables and sequences, with the rights that the app needs on each. They have the owner of its history. */
export const OBJECTS = `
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

/** Names the first right that this role lacks, which would otherwise fail a payment much later. Null if it has them all. */
export async function missingRight(on: pg.Client | pg.Pool): Promise<{ cause: string; remedy: string } | null> {
  const { rows } = await on.query<{ role: string; name: string; needed: string }>(
    `SELECT current_user AS role, name, needed FROM (${OBJECTS}) objects, string_to_table(rights, ', ') AS needed
     WHERE NOT CASE WHEN "isSequence" THEN has_sequence_privilege(oid, 'USAGE, UPDATE') ELSE has_table_privilege(oid, needed) END
     ORDER BY name LIMIT 1`,
    [FEWER_RIGHTS],
  );
  if (!rows[0]) return null;
  const { role, name, needed } = rows[0];
  return { cause: `The role ${role} of DATABASE_URL lacks ${needed} on ${name}.`, remedy: grantAdvice(role) };
}
