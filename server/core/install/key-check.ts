import { symmetricDecrypt } from "better-auth/crypto";
import type { Context } from "@/server/platform/context";
import { deriveKey, seal, unseal } from "@/server/platform/secrets";
import { SettingsError } from "@/server/platform/settings";
import { readInstall } from "./install";

const PURPOSE = "key check";
const SAMPLE_SIZE = 20;

export const WRONG_KEY =
  "TANDEM_ENCRYPTION_KEY is not the key that this database's data was encrypted with. Set it to the key that was in use before.";
export const PARTLY_WRONG_KEY =
  "TANDEM_ENCRYPTION_KEY opens only some of this database's data: the rest was written under another key. Rotate the webhook secrets and reset the two-step sign-ins that fail.";

function opens(encryptionKey: string, purpose: string, sealed: string): boolean {
  try {
    unseal(deriveKey(encryptionKey, purpose), sealed);
    return true;
  } catch {
    return false;
  }
}

/**
 * Whether the key opens each of a few values of the kinds that version 0.1.0 encrypted. That version ran with any key,
 * so customers may have been written under a wrong one. They count only where there are no secrets to go by.
 */
async function tryOnStoredData({ db, settings: { encryptionKey } }: Context): Promise<boolean[]> {
  const oldest = { orderBy: { id: "asc" }, take: SAMPLE_SIZE } as const;
  const signInKey = deriveKey(encryptionKey, "staff sign-in").toString("hex");
  const endpoints = await db.webhookEndpoint.findMany({ ...oldest, orderBy: { createdAt: "asc" } });
  const twoSteps = await db.staffTwoFactor.findMany(oldest);
  const secrets = await Promise.all([
    ...endpoints.map(async ({ sealedSecret }) => opens(encryptionKey, "webhook secrets", sealedSecret)),
    ...twoSteps.map(({ secret }) => symmetricDecrypt({ key: signInKey, data: secret }).then(Boolean, () => false)),
  ]);
  if (secrets.length > 0) return secrets;
  const customers = await db.customer.findMany({ ...oldest, where: { sealedDetails: { not: null } } });
  return customers.map(({ sealedDetails }) => opens(encryptionKey, "customer details", sealedDetails ?? ""));
}

/** `UNRECORDED`: it fits, and the database is not tied to a key yet. `PARTLY`: it opens only some of the data. */
export type KeyFit = "FITS" | "UNRECORDED" | "PARTLY" | "WRONG";

/** Changes nothing. */
export async function inspectEncryptionKey(ctx: Context): Promise<KeyFit> {
  const { keyCheck } = await readInstall(ctx);
  if (keyCheck !== null) return opens(ctx.settings.encryptionKey, PURPOSE, keyCheck) ? "FITS" : "WRONG";
  const opened = await tryOnStoredData(ctx);
  if (!opened.includes(false)) return "UNRECORDED";
  return opened.includes(true) ? "PARTLY" : "WRONG";
}

/** Ties the database to the first key that opens its data, and throws a `SettingsError` for any other. */
export async function checkEncryptionKey(ctx: Context): Promise<void> {
  let fit = await inspectEncryptionKey(ctx);
  if (fit === "UNRECORDED") {
    const keyCheck = seal(deriveKey(ctx.settings.encryptionKey, PURPOSE), PURPOSE);
    await ctx.db.install.updateMany({ where: { keyCheck: null }, data: { keyCheck } });
    // Another copy with another key may have got there first.
    fit = await inspectEncryptionKey(ctx);
  }
  if (fit === "WRONG") throw new SettingsError(WRONG_KEY);
  if (fit === "PARTLY") ctx.log.warn(PARTLY_WRONG_KEY);
}
