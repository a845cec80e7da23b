import { createHmac, randomFillSync } from "node:crypto";

const ALPHABET = Buffer.from("0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
// Filled in bulk, because a payment needs about ten ids.
const pool = Buffer.alloc(8192);
let used = pool.length;

export function randomText(length: number): string {
  if (used + length > pool.length) {
    randomFillSync(pool).forEach((byte, index) => (pool[index] = ALPHABET.readUInt8(byte % ALPHABET.length)));
    used = 0;
  }
  return pool.toString("latin1", used, (used += length));
}

export function newId(prefix: string): string {
  return `${prefix}_${randomText(24)}`;
}

/** Tells equal texts from different ones. It is keyed, so a card number cannot be found by trying them all. */
export function fingerprint(key: string, text: string): string {
  return createHmac("sha256", key).update(text).digest("base64").replace(/\W/g, "").slice(0, 16);
}
