import { symmetricDecrypt, symmetricEncrypt } from "better-auth/crypto";
import type { Context } from "@/server/platform/context";
import { ENCRYPTED_COLUMNS, type EncryptedColumn, type Purpose } from "@/server/platform/encrypted-columns";
import { decryptWith, encrypt, keyFor } from "@/server/platform/encryption";

export interface Cipher {
  /** Null if the value is not under this key. */
  open(ctx: Context, key: string, sealed: string): Promise<string | null>;
  /** Under the current key. */
  seal(ctx: Context, text: string): Promise<string>;
}

export type CipheredColumn = EncryptedColumn & { cipher: Cipher };

export function cipherFor(purpose: Purpose): Cipher {
  return {
    open: async (ctx, key, sealed) => decryptWith(ctx, key, purpose, sealed),
    seal: async (ctx, text) => encrypt(ctx, purpose, text),
  };
}

/** What Better Auth signs cookies and encrypts two-step secrets with. */
export function signInKey(ctx: Context, key?: string): string {
  return keyFor(ctx, "staff sign-in", key).toString("hex");
}

export const TWO_STEP_CIPHER: Cipher = {
  open: (ctx, key, data) => symmetricDecrypt({ key: signInKey(ctx, key), data }).catch(() => null),
  seal: (ctx, data) => symmetricEncrypt({ key: signInKey(ctx), data }),
};

export const TWO_STEP_COLUMNS: CipheredColumn[] = ["secret", "backupCodes"].map((column) => ({
  table: "staff_two_factors",
  column,
  cipher: TWO_STEP_CIPHER,
}));

export const CIPHERED_COLUMNS: CipheredColumn[] = [
  ...Object.entries(ENCRYPTED_COLUMNS).flatMap(([purpose, columns]) =>
    columns.map((column) => ({ ...column, cipher: cipherFor(purpose as Purpose) })),
  ),
  ...TWO_STEP_COLUMNS,
];
