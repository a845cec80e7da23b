import { bodyOf, hasHealthData } from "@/server/core/events/sealed-body";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { withoutLinkTokens } from "@/server/platform/log";
import { forgetAccessToken } from "./access-tokens";
import { type Addressee, bearerTokenFor } from "./authorization";
import { post, reasonOf, withinLimit } from "./post";
import { retryAfterMs } from "./retry-after";
import { type EndpointSecrets, signatureHeaders } from "./signing";

export const DELIVERY_TIMEOUT_MS = 15 * SECOND_MS;
/** The status alone decides a try. The body is only for staff to read, and may never end. */
const READING = { maxBytes: 500, waitMs: SECOND_MS };

/** One try, as kept in a delivery's `attempts`. */
export interface DeliveryAttempt {
  at: string;
  durationMs: number;
  /** Null if there was no reply. */
  status: number | null;
  /** The start of the reply's body, or why there was none. */
  reply: string;
  /** Set if the receiver asked for a wait. */
  retryAfterMs?: number;
}

export interface OutgoingWebhook extends EndpointSecrets, Addressee {
  eventId: string;
  body: string;
  sealedBody: string | null;
}

/** The reply may be cut off within a token that it quotes, so all from the token's start is dropped. */
function withoutToken(text: string, token: string | null): string {
  const start = token ? text.indexOf(token.slice(0, 12)) : -1;
  return start < 0 ? text : `${text.slice(0, start)}[token]`;
}

async function deliver(
  ctx: Context,
  webhook: OutgoingWebhook,
  signal: AbortSignal,
): Promise<Omit<DeliveryAttempt, "at" | "durationMs">> {
  const body = bodyOf(ctx, webhook);
  const token = await bearerTokenFor(ctx, webhook);
  const { status, headers, text } = await post(ctx, {
    url: webhook.url,
    headers: {
      "content-type": "application/json",
      ...signatureHeaders(ctx, webhook, webhook.eventId, body),
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body,
    signal,
    reading: READING,
  });
  if (token && webhook.auth?.type === "OAUTH2" && [401, 403].includes(status))
    forgetAccessToken(ctx, webhook.auth, token);
  // A reply can quote the health data, the receipt's link or the token that were sent, and none is kept.
  const reply = hasHealthData(body) ? "" : withoutLinkTokens(withoutToken(text, token));
  return { status, reply, retryAfterMs: retryAfterMs(status, headers, ctx.clock.now()) };
}

export async function sendWebhook(ctx: Context, webhook: OutgoingWebhook): Promise<DeliveryAttempt> {
  const at = ctx.clock.now().toISOString();
  const startedMs = performance.now();
  const outcome = await withinLimit(DELIVERY_TIMEOUT_MS, (signal) => deliver(ctx, webhook, signal)).catch(
    (error: Error) => ({
      status: null,
      reply: reasonOf(error),
    }),
  );
  return { at, durationMs: Math.round(performance.now() - startedMs), ...outcome };
}
