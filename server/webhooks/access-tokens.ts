import { LRUCache } from "lru-cache";
import { z } from "zod";
import { HOUR_MS, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import { decrypt } from "@/server/platform/encryption";
import { type Answer, post, reasonOf, withinLimit } from "./post";

/** Tokens from a merchant's own authorization server, by the client credentials grant (RFC 6749, section 4.4). */

export interface OAuthClient {
  tokenUrl: string;
  clientId: string;
  sealedClientSecret: string;
  scope?: string;
}

/** It counts towards the delivery's own limit. */
const TOKEN_TIMEOUT_MS = 10 * SECOND_MS;
const READING = { maxBytes: 64 * 1024, waitMs: TOKEN_TIMEOUT_MS };
const UNSTATED_LIFE_MS = 5 * MINUTE_MS;
const LONGEST_KEPT_MS = HOUR_MS;
/** A token must still be good when a slow delivery arrives. */
const SAFETY_MARGIN_MS = 30 * SECOND_MS;

const tokenReply = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  // Some servers send it as text.
  expires_in: z.coerce.number().positive().optional().catch(undefined),
});

/** Only a standard code is repeated to staff, since the rest of a reply could quote the secret. */
const errorReply = z.object({
  error: z.enum([
    "invalid_request",
    "invalid_client",
    "invalid_grant",
    "unauthorized_client",
    "unsupported_grant_type",
    "invalid_scope",
  ]),
});

function jsonOf({ text }: Answer): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}

/** Every server should take HTTP Basic, but many take the credentials only in the form. */
async function askForToken(ctx: Context, client: OAuthClient, signal: AbortSignal): Promise<Answer> {
  const { tokenUrl: url, clientId, scope } = client;
  const secret = decrypt(ctx, "webhook secrets", client.sealedClientSecret);
  const ask = (headers: object, form: object): Promise<Answer> =>
    post(ctx, {
      url,
      headers: { "content-type": "application/x-www-form-urlencoded", accept: "application/json", ...headers },
      body: String(new URLSearchParams({ grant_type: "client_credentials", ...(scope && { scope }), ...form })),
      signal,
      reading: READING,
    });
  const basic = Buffer.from([clientId, secret].map(encodeURIComponent).join(":")).toString("base64");
  const answer = await ask({ authorization: `Basic ${basic}` }, {});
  return [400, 401, 403].includes(answer.status) ? ask({}, { client_id: clientId, client_secret: secret }) : answer;
}

async function fetchToken(ctx: Context, client: OAuthClient): Promise<{ token: string; lifeMs: number }> {
  const answer = await withinLimit(TOKEN_TIMEOUT_MS, (signal) => askForToken(ctx, client, signal)).catch(
    (error: Error) => {
      throw new Error(`The token address could not be reached: ${reasonOf(error)}`);
    },
  );
  const body = jsonOf(answer);
  if (answer.status < 200 || answer.status >= 300) {
    const code = errorReply.safeParse(body).data?.error;
    throw new Error(`The token address answered ${answer.status}${code ? ` (${code})` : ""}`);
  }
  const granted = tokenReply.safeParse(body).data;
  if (!granted) throw new Error("The token address answered without a usable access_token");
  return {
    token: granted.access_token,
    lifeMs: granted.expires_in ? granted.expires_in * SECOND_MS : UNSTATED_LIFE_MS,
  };
}

/** Deliveries that begin together share one request. The key has the sealed secret, so any change gets a new token. */
const tokensOf = perContext(
  "webhook-access-tokens",
  (ctx) =>
    new LRUCache<string, string, OAuthClient>({
      max: 10_000,
      ttl: UNSTATED_LIFE_MS,
      ttlResolution: 0,
      perf: { now: () => ctx.clock.now().getTime() },
      ignoreFetchAbort: true,
      async fetchMethod(_key, _stale, { context: client, options }) {
        const { token, lifeMs } = await fetchToken(ctx, client);
        options.ttl = Math.ceil(Math.min(Math.max(lifeMs - SAFETY_MARGIN_MS, lifeMs / 2), LONGEST_KEPT_MS));
        return token;
      },
    }),
);

export function accessTokenOf(ctx: Context, client: OAuthClient): Promise<string> {
  return tokensOf(ctx).forceFetch(JSON.stringify(client), { context: client });
}

/** For a token that the receiver has refused, so that the retry gets a new one. */
export function forgetAccessToken(ctx: Context, client: OAuthClient, token: string): void {
  const key = JSON.stringify(client);
  if (tokensOf(ctx).peek(key) === token) tokensOf(ctx).delete(key);
}
