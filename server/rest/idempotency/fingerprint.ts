import { createHmac } from "node:crypto";
import { type Context, perContext } from "@/server/platform/context";
import { deriveKey } from "@/server/platform/secrets";

export interface KeyedRequest {
  key: string;
  /** The API client, or the checkout session of a `user` token. */
  callerId: string;
  merchantId: string;
  method: string;
  path: string;
  body: unknown;
}

export type Fingerprint = Record<"callerHash" | "keyHash" | "bodyHash", string>;

const keyOf = perContext("idempotency-key", (ctx) => deriveKey(ctx.settings.secret, "idempotency keys"));

/** A resend may be serialized afresh, with its fields in another order. */
function inOrder(_name: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => (a < b ? -1 : 1)));
}

/** The hashes are keyed, since a plain one would let a birth date in the body be found by trying each. */
export function fingerprintOf(ctx: Context, request: KeyedRequest): Fingerprint {
  const hash = (...parts: unknown[]): string =>
    createHmac("sha256", keyOf(ctx)).update(JSON.stringify(parts, inOrder)).digest("base64url");
  return {
    callerHash: hash(request.callerId, request.merchantId),
    keyHash: hash(request.key, request.method, request.path),
    bodyHash: hash(request.key, request.body),
  };
}
