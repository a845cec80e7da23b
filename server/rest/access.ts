import { RateLimiterPostgres } from "rate-limiter-flexible";
import type { Session } from "@/server/checkout/sessions/model";
import { openSession } from "@/server/checkout/sessions/open";
import { areOneCustomer } from "@/server/core/customers/survivors";
import type { ApiClient } from "@/server/core/merchants/api-clients";
import type { Merchant } from "@/server/core/merchants/merchants";
import { type Context, perContext } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { checkoutHeaders, pickHeaders } from "./headers";
import { validate } from "./validation";

/**
 * Counts in the database, so that a limit holds across all copies of the app. `checkClientAccess` applies each client's
 * own limit.
 */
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

export async function checkClientAccess(ctx: Context, client: ApiClient, merchant: Merchant): Promise<void> {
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
export async function checkSessionAccess(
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
  const isCustomer = await areOneCustomer(
    ctx.db,
    given["X-Customer-Id"]?.toLowerCase() ?? session.customerId,
    session.customerId,
  );
  if (session.merchantId !== merchant.id || !named || !isCustomer) {
    throw new Problem("forbidden", "This token belongs to another checkout session, merchant or customer");
  }
  return session;
}
