import type { Context } from "@/server/platform/context";
import { configuredKeys } from "@/server/platform/encryption";
import { keyIdOf, loadRetiredKeys } from "@/server/platform/key-register";
import { SettingsError } from "@/server/platform/settings";
import { type Cipher, cipherFor, TWO_STEP_CIPHER } from "./ciphers";

const SAMPLE_SIZE = 20;

export const WRONG_KEY =
  "TANDEM_ENCRYPTION_KEY is not the key that this database's data was encrypted with. Set it to the key that was in use before. To change the key, set that one as TANDEM_PREVIOUS_ENCRYPTION_KEY.";
export const MISSING_KEY =
  'TANDEM_PREVIOUS_ENCRYPTION_KEY is missing or wrong: a change of key was begun, and the data is under two. Set it to the other key until "tandem rotate-key" has finished.';
export const PARTLY_WRONG_KEY =
  'TANDEM_ENCRYPTION_KEY opens only some of this database\'s data: the rest was written under another key. Set that one as TANDEM_PREVIOUS_ENCRYPTION_KEY and run "tandem rotate-key", or else rotate the webhook secrets and reset the two-step sign-ins that fail.';

/**
 * `UNRECORDED`: it fits, and the database is not tied to a key yet. `PARTLY`: it opens only some of the data.
 * `MISSING`: it is one of the two keys of a change that is not finished, and the other is not set.
 */
export type KeyFit = "FITS" | "UNRECORDED" | "PARTLY" | "MISSING" | "WRONG";

/**
 * A few values of the kinds that version 0.1.0 encrypted. That version ran with any key, so customers may have been
 * written under a wrong one. They count only where there are no secrets to go by.
 */
async function sampleStoredData({ db }: Context): Promise<[Cipher, string][]> {
  const oldest = { orderBy: { id: "asc" }, take: SAMPLE_SIZE } as const;
  const endpoints = await db.webhookEndpoint.findMany({ ...oldest, orderBy: { createdAt: "asc" } });
  const twoSteps = await db.staffTwoFactor.findMany(oldest);
  const secrets = [
    ...endpoints.map(({ sealedSecret }): [Cipher, string] => [cipherFor("webhook secrets"), sealedSecret]),
    ...twoSteps.map(({ secret }): [Cipher, string] => [TWO_STEP_CIPHER, secret]),
  ];
  if (secrets.length > 0) return secrets;
  const customers = await db.customer.findMany({ ...oldest, where: { sealedDetails: { not: null } } });
  return customers.map(({ sealedDetails }) => [cipherFor("customer details"), sealedDetails ?? ""]);
}

/** For each value of the sample, the key in the settings that opens it. */
async function keysOfStoredData(ctx: Context): Promise<(string | undefined)[]> {
  const keys = configuredKeys(ctx.settings);
  return Promise.all(
    (await sampleStoredData(ctx)).map(async ([cipher, sealed]) => {
      const texts = await Promise.all(keys.map((key) => cipher.open(ctx, key, sealed)));
      return keys[texts.findIndex((text) => text !== null)];
    }),
  );
}

/** Changes nothing. */
export async function inspectEncryptionKey(ctx: Context): Promise<KeyFit> {
  const needed = await ctx.db.encryptionKey.findMany({ where: { retiredAt: null } });
  const given = configuredKeys(ctx.settings).map((key) => keyIdOf(ctx, key));
  const fits =
    needed.length > 0 ? needed.map(({ id }) => given.includes(id)) : (await keysOfStoredData(ctx)).map(Boolean);
  if (!fits.includes(false)) return needed.length > 0 ? "FITS" : "UNRECORDED";
  if (!fits.includes(true)) return "WRONG";
  return needed.length > 0 ? "MISSING" : "PARTLY";
}

/** Only if the table is still empty: another copy, with another key, may be doing the same. */
async function recordFirstKeys(ctx: Context): Promise<void> {
  const keys = new Set([
    ctx.settings.encryptionKey,
    ...(await keysOfStoredData(ctx)).filter((key) => key !== undefined),
  ]);
  await ctx.db.$transaction(async (tx) => {
    await tx.$executeRaw`LOCK TABLE encryption_keys IN EXCLUSIVE MODE`;
    if ((await tx.encryptionKey.count()) > 0) return;
    await tx.encryptionKey.createMany({ data: [...keys].map((key) => ({ id: keyIdOf(ctx, key) })) });
  });
}

/** Throws a `SettingsError` unless the settings hold each key that the data is under. From then on it needs the current one too. */
export async function checkEncryptionKey(ctx: Context): Promise<void> {
  let fit = await inspectEncryptionKey(ctx);
  if (fit === "UNRECORDED") {
    await recordFirstKeys(ctx);
    fit = await inspectEncryptionKey(ctx);
  }
  if (fit === "WRONG") throw new SettingsError(WRONG_KEY);
  if (fit === "MISSING") throw new SettingsError(MISSING_KEY);
  if (fit === "PARTLY") return ctx.log.warn(PARTLY_WRONG_KEY);
  const id = keyIdOf(ctx);
  const isRecorded = (await ctx.db.encryptionKey.count({ where: { id, retiredAt: null } })) > 0;
  if (!isRecorded)
    await ctx.db.encryptionKey.upsert({ where: { id }, create: { id }, update: { retiredAt: null, sealedKey: null } });
  await loadRetiredKeys(ctx);
}
