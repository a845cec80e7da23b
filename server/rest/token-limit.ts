import { networkOf } from "@/server/platform/client-address";
import { MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { requestOriginOf } from "@/server/platform/request-origin";
import { countUse, usesOf } from "@/server/platform/usage";

/** Short, since a merchant whose server had a stale secret can take no payment until it has passed. */
export const TOKEN_LIMIT_WINDOW_MS = MINUTE_MS;
const MAX_FAILURES_FOR_CLIENT = 10;
const MAX_FAILURES_FOR_ADDRESS = 100;

/** Wrong secrets are counted by the address that sends them, so that a stranger cannot shut a merchant out. */
export interface TokenLimit {
  /** This address has failed too often with this client, and is not told whether its secret is right. */
  isReached(): Promise<boolean>;
  /** False once this address has failed too often with any clients. Right secrets from it still work. */
  countFailure(): Promise<boolean>;
}

export function tokenLimitOf(ctx: Context, headers: Headers, clientId: string): TokenLimit {
  const ofAddress = ["token failures", networkOf(requestOriginOf(headers).ipAddress)];
  const ofClient = [...ofAddress, clientId.toLowerCase()];
  return {
    isReached: async () => (await usesOf(ctx, ofClient)) >= MAX_FAILURES_FOR_CLIENT,
    async countFailure() {
      if ((await countUse(ctx, ctx.db, ofAddress, TOKEN_LIMIT_WINDOW_MS)) > MAX_FAILURES_FOR_ADDRESS) return false;
      await countUse(ctx, ctx.db, ofClient, TOKEN_LIMIT_WINDOW_MS);
      return true;
    },
  };
}
