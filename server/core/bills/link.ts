import { createHmac, randomBytes, randomInt } from "node:crypto";
import type { PatientBill } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { decrypt, encrypt, keyFor, readingKeys } from "@/server/platform/encryption";
import { loadRetiredKeys } from "@/server/platform/key-register";
import { hashSecret } from "@/server/platform/secrets";

/** A bill's two credentials: the token of its payUrl, and its statement's code. A copy of the database gives neither. */

/** Leaves out 0 O Q, 1 I L, 2 Z, 5 S, 8 B, G (like 6), U and V. Twelve of these 21 hold 52.7 bits. */
const CODE_ALPHABET = "34679ACDEFHJKMNPRTWXY";
const CODE_LENGTH = 12;
const CODE = new RegExp(`^[${CODE_ALPHABET}]{${CODE_LENGTH}}$`);
const TOKEN_BYTES = 24;
const TOKEN = /^[\w-]{32}$/;

export type StoredLink = Pick<PatientBill, "sealedLink" | "tokenHash" | "codeHash">;

export interface BillLink {
  token: string;
  payUrl: string;
  /** As it is printed, such as 7KMD-4XHE-9PTA. */
  code: string;
}

/** A code is short enough to be found from a plain hash by trying, so its hash takes a key. */
function codeHashOf(ctx: Context, code: string, key?: string): string {
  return createHmac("sha256", keyFor(ctx, "bill codes", key))
    .update(code)
    .digest("base64url");
}

export function newLink(ctx: Context): StoredLink {
  const token = randomBytes(TOKEN_BYTES).toString("base64url");
  const code = Array.from({ length: CODE_LENGTH }, () => CODE_ALPHABET[randomInt(CODE_ALPHABET.length)]).join("");
  return {
    sealedLink: encrypt(ctx, "bill links", `${token} ${code}`),
    tokenHash: hashSecret(token),
    codeHash: codeHashOf(ctx, code),
  };
}

/** Null once the bill is void, or its customer has been anonymized. */
export function linkOf(ctx: Context, bill: Pick<PatientBill, "sealedLink" | "status">): BillLink | null {
  if (!bill.sealedLink || bill.status === "VOID") return null;
  const [token = "", code = ""] = decrypt(ctx, "bill links", bill.sealedLink).split(" ");
  return { token, payUrl: `${ctx.settings.baseUrl}/bills/${token}`, code: code.replace(/.{4}(?!$)/g, "$&-") };
}

/** A void bill is not found. */
export async function findBillByToken(ctx: Context, token: string): Promise<PatientBill | null> {
  if (!TOKEN.test(token)) return null;
  return ctx.db.patientBill.findUnique({ where: { tokenHash: hashSecret(token), voidedAt: null } });
}

/** Takes the code in any case and with any spacing. It outlives a change of key. A void bill is not found. */
export async function findBillByCode(ctx: Context, typed: string): Promise<PatientBill | null> {
  const code = typed
    .normalize("NFKC")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toUpperCase();
  if (!CODE.test(code)) return null;
  await loadRetiredKeys(ctx);
  const hashes = readingKeys(ctx).map((key) => codeHashOf(ctx, code, key));
  return ctx.db.patientBill.findFirst({ where: { codeHash: { in: hashes }, voidedAt: null } });
}
