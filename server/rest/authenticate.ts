import { RateLimiterPostgres } from "rate-limiter-flexible";
import type { Session } from "@/server/checkout/sessions/model";
import { openSession } from "@/server/checkout/sessions/open";
import { type ApiClient, clientCache } from "@/server/core/merchants/api-clients";
import type { Merchant } from "@/server/core/merchants/merchants";
import { type Context, perContext } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { hashSecret } from "@/server/platform/secrets";
import { checkoutHeaders, pickHeaders } from "./headers";
import { type Claims, readClaims } from "./tokens";
import { validate } from "./validation";

/** Who is calling: a merchant's API client, or the holder of a checkout session. */
export type Bearer = { scopes: string[] } & ({ client: ApiClient } | { sessionId: string });

const unauthorized = (detail?: string): Problem =>
  new Problem("unauthorized", detail, { headers: { "WWW-Authenticate": "Bearer" } });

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
  const token = headers.get("authorization")?.replace(/^bearer\s+/i, "");
  const claims = token ? await readClaims(ctx, token) : null;
  if (!claims) throw unauthorized();
  if (claims.scopes.includes("user")) return { scopes: claims.scopes, sessionId: claims.subject };
  const client = await clientOf(ctx, claims);
  if (!client) throw unauthorized("The API client has been revoked, or its secret has been rotated");
  return { client, scopes: claims.scopes.filter((scope) => client.scopes.includes(scope)) };
}

/** Counts in the database, so that the limit holds across all copies of the app. Each client's own limit is compared below. */
const requestCounter = perContext(
  "request-counter",
  (ctx) =>
    new RateLimiterPostgres({
      storeClient: ctx.pool,
      storeType: "pool",
      tableName: "rate_limits",
      tableCreated: true,
      clearExpiredByTimeout: false,
      keyPrefix: "client",
      points: Number.MAX_SAFE_INTEGER,
      duration: 60,
    }),
);

export async function admitClient(ctx: Context, client: ApiClient, merchant: Merchant): Promise<void> {
  if (!client.merchantIds.includes(merchant.id))
    throw new Problem("forbidden", "This API client is not linked to the merchant");
  if (client.requestsPerMinute === null) return;
  const { consumedPoints, msBeforeNext } = await requestCounter(ctx).consume(client.id);
  if (consumedPoints <= client.requestsPerMinute) return;
  const headers = { "Retry-After": String(Math.max(1, Math.ceil(msBeforeNext / 1000))) };
  throw new Problem("rate-limited", `This API client may make ${client.requestsPerMinute} requests a minute`, {
    headers,
  });
}

/** `pathSessionId` is the session that the route's path names, which then stands in for X-Checkout-Id. */
export async function admitShopper(
  ctx: Context,
  sessionId: string,
  merchant: Merchant,
  headers: Headers,
  pathSessionId: string | undefined,
): Promise<Session> {
  const given = pickHeaders(checkoutHeaders, headers);
  given["X-Checkout-Id"] ??= pathSessionId;
  validate([{ root: "/headers", schema: checkoutHeaders, value: given }]);
  const session = await openSession(ctx, sessionId);
  const named = [given["X-Checkout-Id"], pathSessionId].every(
    (id) => id === undefined || id.toLowerCase() === session.id,
  );
  const isCustomer = (given["X-Customer-Id"]?.toLowerCase() ?? session.customerId) === session.customerId;
  if (session.merchantId !== merchant.id || !named || !isCustomer) {
    throw new Problem("forbidden", "This token belongs to another checkout session, merchant or customer");
  }
  return session;
}
