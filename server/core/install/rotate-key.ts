import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { encrypt } from "@/server/platform/encryption";
import { ANNOUNCE_EVERY_MS, keyIdOf, loadRetiredKeys } from "@/server/platform/key-register";
import { SettingsError } from "@/server/platform/settings";
import { select, sql } from "@/server/platform/sql";
import { CIPHERED_COLUMNS } from "./ciphers";
import { checkEncryptionKey } from "./key-check";
import { reEncrypt } from "./re-encrypt";

/** A process that has not named a key for this long has stopped. */
const SILENCE_SECONDS = (3 * ANNOUNCE_EVERY_MS) / SECOND_MS;

const NO_PREVIOUS_KEY =
  'Set TANDEM_ENCRYPTION_KEY to the new key and TANDEM_PREVIOUS_ENCRYPTION_KEY to the old one, restart each app and worker, and then run "tandem rotate-key". See docs/keys.md.';
const OLD_KEY_IN_USE =
  "An app or a worker still has the old key as its TANDEM_ENCRYPTION_KEY. Restart each one with these settings, and run this again. Nothing was changed.";

export interface Rotation {
  changed: number;
  unreadable: number;
}

/** When another key was last said to be in use, if that was just now. */
async function recentUseOfOtherKeys(ctx: Context): Promise<Date | null> {
  const [row] = await select<{ at: Date | null }>(
    ctx,
    sql`
      SELECT max("inUseAt") AS at FROM encryption_keys
      WHERE id <> ${keyIdOf(ctx)} AND "inUseAt" > now() - make_interval(secs => ${SILENCE_SECONDS})`,
  );
  return row?.at ?? null;
}

/** A process that knows only the old key could not read what is encrypted again. */
async function awaitEndOfOldKey(ctx: Context, say: (line: string) => void): Promise<void> {
  const first = await recentUseOfOtherKeys(ctx);
  if (first) say(`The old key was in use just now. Waiting up to ${SILENCE_SECONDS} seconds to see if it still is.`);
  for (let last = first; first && last; last = await recentUseOfOtherKeys(ctx)) {
    if (last > first) throw new SettingsError(OLD_KEY_IN_USE);
    await ctx.clock.sleep(SECOND_MS / 4);
  }
}

/**
 * Puts all stored data under the current key while payments go on, and then retires the previous one. Until that last
 * step each start demands both keys, so a run that is cut short loses nothing and can be repeated.
 */
export async function rotateKey(ctx: Context, say: (line: string) => void): Promise<Rotation> {
  const { encryptionKey, previousEncryptionKey } = ctx.settings;
  if (!previousEncryptionKey || previousEncryptionKey === encryptionKey) throw new SettingsError(NO_PREVIOUS_KEY);
  await checkEncryptionKey(ctx);
  await awaitEndOfOldKey(ctx, say);
  await loadRetiredKeys(ctx);

  const rotation = { changed: 0, unreadable: 0 };
  // A row that is in use is passed over, or written back as it was read. So this ends with a pass that finds nothing.
  for (let isClean = false; !isClean;) {
    isClean = true;
    rotation.unreadable = 0;
    for (const column of CIPHERED_COLUMNS) {
      const { found, changed, unreadable } = await reEncrypt(ctx, column);
      if (changed > 0) say(`${column.table}.${column.field ?? column.column}: ${changed}`);
      if (changed < found) await ctx.clock.sleep(SECOND_MS / 4);
      if (found > 0) isClean = false;
      rotation.changed += changed;
      rotation.unreadable += unreadable;
    }
  }

  const id = keyIdOf(ctx, previousEncryptionKey);
  const retirement = { retiredAt: ctx.clock.now(), sealedKey: encrypt(ctx, "retired keys", previousEncryptionKey) };
  await ctx.db.encryptionKey.updateMany({ where: { id, retiredAt: null }, data: retirement });
  return rotation;
}
