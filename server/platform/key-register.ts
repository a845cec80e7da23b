import { SECOND_MS } from "./clock";
import type { Context } from "./context";
import { decrypt, keyFor, rememberRetiredKeys, type RetiredKey } from "./encryption";

/** The table `encryption_keys`: which keys this database's data is under, and which of them a process still writes with. */

export const ANNOUNCE_EVERY_MS = 5 * SECOND_MS;

/** Tells keys apart, and gives nothing of them away. */
export function keyIdOf(ctx: Context, key = ctx.settings.encryptionKey): string {
  return keyFor(ctx, "key id", key).toString("hex");
}

/**
 * A retired key is kept, encrypted under the current one. It signed receipt links that people still have, and it opens
 * whatever a request that was under way at the rotation wrote afterwards.
 */
export async function loadRetiredKeys(ctx: Context): Promise<RetiredKey[]> {
  const rows = await ctx.db.encryptionKey.findMany({ where: { retiredAt: { not: null } } });
  const retired = rows.flatMap(({ sealedKey, retiredAt }) =>
    sealedKey && retiredAt ? [{ key: decrypt(ctx, "retired keys", sealedKey), retiredAt }] : [],
  );
  rememberRetiredKeys(ctx, retired);
  return retired;
}

/** Each app and worker repeats this, so that a rotation can wait until none writes with the old key. */
export async function announceKey(ctx: Context): Promise<void> {
  await loadRetiredKeys(ctx);
  await ctx.pool.query(`UPDATE encryption_keys SET "inUseAt" = now() WHERE id = $1`, [keyIdOf(ctx)]);
}
