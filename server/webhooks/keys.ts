import { createPrivateKey, generateKeyPairSync, type KeyObject } from "node:crypto";
import type { WebhookKey } from "@/prisma/generated/client";
import { cachedLookup } from "@/server/platform/cache";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import { decrypt, encrypt } from "@/server/platform/encryption";
import { newId } from "@/server/platform/ids";

/** The install's keys for webhooks' JWTs. A key is published before it signs, and for a while after its successor does. */

export const KEY_ALGORITHM = "ES256";
const PUBLISHED_AFTERWARDS_MS = DAY_MS;

export interface PublishedKey extends WebhookKey {
  state: "NEXT" | "SIGNING" | "PREVIOUS";
  /** When its successor takes over. Null for the newest. */
  signsUntil: Date | null;
}

export function addKey(ctx: Context, tx: Transaction, signsFrom: Date): Promise<WebhookKey> {
  const { publicKey, privateKey } = generateKeyPairSync("ec", {
    namedCurve: "P-256",
    publicKeyEncoding: { type: "spki", format: "pem" },
    privateKeyEncoding: { type: "pkcs8", format: "pem" },
  });
  const sealedPrivateKey = encrypt(ctx, "webhook keys", privateKey);
  return tx.webhookKey.create({ data: { id: newId(), publicKey, sealedPrivateKey, signsFrom } });
}

const storedKeys = (tx: Transaction): Promise<WebhookKey[]> =>
  tx.webhookKey.findMany({ orderBy: { signsFrom: "asc" } });

/** Oldest first. The first key is made when it is first needed. */
export async function keysUnderLock(ctx: Context, tx: Transaction): Promise<WebhookKey[]> {
  await lockNames(tx, ["webhook keys"]);
  const keys = await storedKeys(tx);
  return keys.length > 0 ? keys : [await addKey(ctx, tx, ctx.clock.now())];
}

const KEYS = cachedLookup("webhook-keys", async (ctx) => {
  const keys = await storedKeys(ctx.db);
  return keys.length > 0 ? keys : ctx.db.$transaction((tx) => keysUnderLock(ctx, tx));
});

export function forgetKeys(ctx: Context): void {
  KEYS.forget(ctx, "all");
}

/** Of `keys`, which are oldest first, those that a receiver should trust. One of them always signs, whatever the clock says. */
export function publishedAmong(keys: WebhookKey[], now: Date): PublishedKey[] {
  const signing = Math.max(
    0,
    keys.findLastIndex(({ signsFrom }) => signsFrom <= now),
  );
  return keys
    .map((key, index): PublishedKey => ({
      ...key,
      state: index === signing ? "SIGNING" : index > signing ? "NEXT" : "PREVIOUS",
      signsUntil: keys[index + 1]?.signsFrom ?? null,
    }))
    .filter(({ signsUntil }) => !signsUntil || now < addMs(signsUntil, PUBLISHED_AFTERWARDS_MS));
}

export async function publishedKeys(ctx: Context): Promise<PublishedKey[]> {
  return publishedAmong((await KEYS.get(ctx, "all")) ?? [], ctx.clock.now());
}

/** Opening a key costs more than signing with it. */
const opened = new WeakMap<WebhookKey, KeyObject>();

export async function signingKey(ctx: Context): Promise<{ id: string; privateKey: KeyObject }> {
  const keys = (await KEYS.get(ctx, "all")) ?? [];
  const signing = publishedAmong(keys, ctx.clock.now()).find(({ state }) => state === "SIGNING");
  const key = keys.find(({ id }) => id === signing?.id);
  if (!key) throw new Error("There is no key to sign with");
  const privateKey = opened.get(key) ?? createPrivateKey(decrypt(ctx, "webhook keys", key.sealedPrivateKey));
  opened.set(key, privateKey);
  return { id: key.id, privateKey };
}
