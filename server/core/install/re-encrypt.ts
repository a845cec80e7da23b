import type { Context } from "@/server/platform/context";
import { readingKeys } from "@/server/platform/encryption";
import { allOf, type Condition, raw, select, type Sql, sql } from "@/server/platform/sql";
import type { Cipher, CipheredColumn } from "./ciphers";

const BATCH_SIZE = 500;

export interface Tally {
  /** Values that were under another key, and of those, the ones now under the current key. */
  found: number;
  changed: number;
  /** Values that no known key opens. They are left as they are. */
  unreadable: number;
}

interface Change {
  id: string;
  before: string;
  after: string;
}

function valueOf({ column, field }: CipheredColumn): Sql {
  return raw(field ? `"${column}"->>'${field}'` : `"${column}"`);
}

async function openWithAny(ctx: Context, keys: string[], cipher: Cipher, sealed: string): Promise<string | null> {
  for (const key of keys) {
    const text = await cipher.open(ctx, key, sealed);
    if (text !== null) return text;
  }
  return null;
}

/** It waits for no lock, and passes over a value that has changed since it was read. So it never gets in a payment's way. */
async function store(ctx: Context, target: CipheredColumn, changes: Change[]): Promise<number> {
  const { table, column, field } = target;
  const written = field ? `jsonb_set("${column}", '{${field}}', to_jsonb(change.after))` : "change.after";
  const stored = await select(
    ctx,
    sql`
      UPDATE ${raw(table)} AS target SET ${raw(`"${column}" = ${written}`)}
      FROM jsonb_to_recordset(${JSON.stringify(changes)}) AS change (id text, before text, after text)
      WHERE target.id = ANY(ARRAY(
          SELECT id FROM ${raw(table)} WHERE id = ANY(${changes.map(({ id }) => id)}) FOR NO KEY UPDATE SKIP LOCKED
        ))
        AND target.id::text = change.id AND ${valueOf(target)} = change.before
      RETURNING 1`,
  );
  return stored.length;
}

/** Puts one column's values under the current key. Each batch is stored by itself, so it can be cut short anywhere. */
export async function reEncrypt(ctx: Context, target: CipheredColumn, only?: Condition): Promise<Tally> {
  const { cipher, batchSize = BATCH_SIZE } = target;
  const [, ...otherKeys] = readingKeys(ctx);
  const tally = { found: 0, changed: 0, unreadable: 0 };
  let lastId: string | undefined;
  do {
    const rows = await select<{ id: string; sealed: string | null }>(
      ctx,
      sql`
        SELECT id, ${valueOf(target)} AS sealed FROM ${raw(target.table)}
        WHERE ${allOf([only, lastId && sql`id > ${lastId}`])} ORDER BY id LIMIT ${batchSize}`,
    );
    const changes: Change[] = [];
    for (const { id, sealed } of rows) {
      if (!sealed || (await cipher.open(ctx, ctx.settings.encryptionKey, sealed)) !== null) continue;
      const text = await openWithAny(ctx, otherKeys, cipher, sealed);
      if (text === null) tally.unreadable++;
      else changes.push({ id, before: sealed, after: await cipher.seal(ctx, text) });
    }
    tally.found += changes.length;
    if (changes.length > 0) tally.changed += await store(ctx, target, changes);
    lastId = rows[batchSize - 1]?.id;
  } while (lastId);
  return tally;
}
