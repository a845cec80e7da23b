import { randomBytes } from "node:crypto";
import { cachedLookup } from "@/server/platform/cache";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { matchesHash } from "@/server/platform/secrets";

export const CLIENT_SCOPES = ["merchant", "merchant-pci", "merchant-wallet-management"] as const;

export interface ApiClient {
  id: string;
  secretHash: string;
  scopes: string[];
  requestsPerMinute: number | null;
  merchantIds: string[];
}

/** Clients that have not been revoked. Call `forget` after changing one. */
export const clientCache = cachedLookup<ApiClient>("api-clients", async (ctx, id) => {
  const client = await ctx.db.apiClient.findUnique({ where: { id, revokedAt: null }, include: { merchants: true } });
  return client && { ...client, merchantIds: client.merchants.map(({ merchantId }) => merchantId) };
});

/** The secret is shown once, and only its `hashSecret` is stored. */
export function newClientSecret(): string {
  return `tdm_${randomBytes(32).toString("hex")}`;
}

export async function authenticateClient(ctx: Context, id: string, secret: string): Promise<ApiClient | null> {
  if (!isUuid(id)) return null;
  // Read afresh, so that a secret works the moment it is rotated in and the old one stops.
  clientCache.forget(ctx, id.toLowerCase());
  const client = await clientCache.get(ctx, id.toLowerCase());
  return client && matchesHash(secret, client.secretHash) ? client : null;
}
