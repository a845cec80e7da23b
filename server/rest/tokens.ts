import { jwtVerify, SignJWT } from "jose";
import { LRUCache } from "lru-cache";
import { type Context, perContext } from "@/server/platform/context";
import { deriveKey } from "@/server/platform/secrets";

export const TOKEN_LIFE_SECONDS = 3600;

export type Scope = "merchant" | "merchant-pci" | "merchant-wallet-management" | "user";

export interface Claims {
  /** The API client, or for the `user` scope the checkout session. */
  subject: string;
  scopes: string[];
  /** Derived from the client's secret, so that rotating the secret ends the tokens issued under it. */
  secretTag: string;
  expiresAtMs: number;
}

const keyOf = perContext("token-key", (ctx) => deriveKey(ctx.settings.secret, "access tokens"));
const verifiedTokens = perContext("verified-tokens", () => new LRUCache<string, Claims>({ max: 10_000 }));

export function issueToken(ctx: Context, subject: string, scopes: string[], secretTag = ""): Promise<string> {
  const nowSeconds = Math.floor(ctx.clock.now().getTime() / 1000);
  return new SignJWT({ scope: scopes.join(" "), tag: secretTag })
    .setProtectedHeader({ alg: "HS256", typ: "JWT" })
    .setSubject(subject)
    .setIssuedAt(nowSeconds)
    .setExpirationTime(nowSeconds + TOKEN_LIFE_SECONDS)
    .sign(keyOf(ctx));
}

async function verify(ctx: Context, token: string): Promise<Claims | null> {
  // The last character of a signature has spare bits, so several spellings of it would verify.
  const signature = token.slice(token.lastIndexOf(".") + 1);
  if (Buffer.from(signature, "base64url").toString("base64url") !== signature) return null;
  const options = { algorithms: ["HS256"], currentDate: ctx.clock.now() };
  const verified = await jwtVerify<{ scope: string; tag: string }>(token, keyOf(ctx), options).catch(() => null);
  if (!verified) return null;
  const { sub = "", scope, tag, exp = 0 } = verified.payload;
  const claims = { subject: sub, scopes: scope.split(" "), secretTag: tag, expiresAtMs: exp * 1000 };
  verifiedTokens(ctx).set(token, claims);
  return claims;
}

/** Null for a token that is forged or has expired. */
export async function readClaims(ctx: Context, token: string): Promise<Claims | null> {
  const claims = verifiedTokens(ctx).get(token) ?? (await verify(ctx, token));
  return claims && claims.expiresAtMs > ctx.clock.now().getTime() ? claims : null;
}
