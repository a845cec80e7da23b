import { type Context, perContext } from "./context";
import type { Purpose } from "./encrypted-columns";
import { deriveKey, seal, unseal } from "./secrets";
import type { Settings } from "./settings";

/** Encryption of stored data. It is written under the current key, and read under any that the install has had. */

export interface RetiredKey {
  key: string;
  retiredAt: Date;
}

const keyring = perContext("keyring", () => ({ retired: [] as RetiredKey[], derived: new Map<string, Buffer>() }));

/** The keys in the settings, the current one first. */
export function configuredKeys({ encryptionKey, previousEncryptionKey, nextEncryptionKey }: Settings): string[] {
  return [encryptionKey, previousEncryptionKey, nextEncryptionKey].filter((key) => key !== null);
}

export function rememberRetiredKeys(ctx: Context, retired: RetiredKey[]): void {
  keyring(ctx).retired = retired;
}

/** Every key that stored data may be under, the current one first. */
export function readingKeys(ctx: Context): string[] {
  return [...configuredKeys(ctx.settings), ...keyring(ctx).retired.map(({ key }) => key)];
}

/** `deriveKey`, worked out once for each key and purpose. */
export function keyFor(ctx: Context, purpose: string, key = ctx.settings.encryptionKey): Buffer {
  const { derived } = keyring(ctx);
  const name = `${purpose}\n${key}`;
  const found = derived.get(name) ?? deriveKey(key, purpose);
  derived.set(name, found);
  return found;
}

export function encrypt(ctx: Context, purpose: Purpose, text: string): string {
  return seal(keyFor(ctx, purpose), text);
}

/** The text, or null if it is not under this key. */
export function decryptWith(ctx: Context, key: string, purpose: Purpose, sealed: string): string | null {
  try {
    return unseal(keyFor(ctx, purpose, key), sealed);
  } catch {
    return null;
  }
}

export function decrypt(ctx: Context, purpose: Purpose, sealed: string): string {
  for (const key of readingKeys(ctx)) {
    const text = decryptWith(ctx, key, purpose, sealed);
    if (text !== null) return text;
  }
  throw new Error(`TANDEM_ENCRYPTION_KEY does not open a stored value (${purpose})`);
}
