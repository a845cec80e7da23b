import { type ApiClient, clientCache } from "@/server/core/merchants/api-clients";
import { tokenChallenge } from "@/server/platform/bearer";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { hashSecret } from "@/server/platform/secrets";
import { scopesOpenTo } from "./scopes";
import { type Claims, readClaims } from "./tokens";

/** Whose token it is: a merchant's API client's, or that of the holder of a checkout session's id. */
export type Bearer = { scopes: string[] } & ({ client: ApiClient } | { sessionId: string });

export function secretTagOf(client: ApiClient): string {
  return hashSecret(client.secretHash).slice(0, 12);
}

async function clientOf(ctx: Context, { subject, secretTag }: Claims): Promise<ApiClient | undefined> {
  const cached = await clientCache.get(ctx, subject);
  if (!cached || secretTagOf(cached) === secretTag) return cached;
  // The token may come from a secret that was rotated in after this copy was cached.
  clientCache.forget(ctx, subject);
  const client = await clientCache.get(ctx, subject);
  return client && secretTagOf(client) === secretTag ? client : undefined;
}

export async function authenticate(ctx: Context, headers: Headers): Promise<Bearer> {
  const authorization = headers.get("authorization");
  const unauthorized = (detail?: string): Problem =>
    new Problem("unauthorized", detail, { headers: tokenChallenge(authorization) });
  const token = authorization?.replace(/^bearer\s+/i, "");
  const claims = token ? await readClaims(ctx, token) : null;
  if (!claims) throw unauthorized();
  if (claims.scopes.includes("user")) return { scopes: claims.scopes, sessionId: claims.subject };
  const client = await clientOf(ctx, claims);
  if (!client) throw unauthorized("The API client has been revoked, or its secret has been rotated");
  const open = scopesOpenTo(client);
  return { client, scopes: claims.scopes.filter((scope) => open.includes(scope)) };
}
