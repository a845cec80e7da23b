import http from "node:http";
import https from "node:https";
import { bodyOf, hasLines } from "@/server/core/events/sealed-body";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { withoutReceiptTokens } from "@/server/platform/log";
import { checkEndpointUrl, httpAgentFor } from "./destination";
import { retryAfterMs } from "./retry-after";
import { type EndpointSecrets, signatureHeaders } from "./signing";

export const DELIVERY_TIMEOUT_MS = 15 * SECOND_MS;
const MAX_REPLY_BYTES = 500;
/** The status alone decides a try. The body is only for staff to read, and may never end. */
const BODY_WAIT_MS = SECOND_MS;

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

export interface OutgoingWebhook extends EndpointSecrets {
  url: string;
  eventId: string;
  body: string;
  sealedBody: string | null;
}

function readStartOf(response: http.IncomingMessage): Promise<string> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => response.destroy(), BODY_WAIT_MS);
    let received = Buffer.alloc(0);
    response.on("data", (chunk: Buffer) => {
      received = Buffer.concat([received, chunk]);
      if (received.length > MAX_REPLY_BYTES) response.destroy();
    });
    response.on("error", () => undefined);
    response.on("close", () => {
      clearTimeout(timer);
      resolve(received.toString("utf8", 0, MAX_REPLY_BYTES).replaceAll("\0", ""));
    });
  });
}

/** Node's client follows no redirect, so a 3xx is a failure like any other. */
function post(ctx: Context, webhook: OutgoingWebhook): Promise<Omit<DeliveryAttempt, "at" | "durationMs">> {
  return new Promise((resolve, reject) => {
    const url = checkEndpointUrl(ctx, webhook.url);
    const body = bodyOf(ctx, webhook);
    const headers = {
      "content-type": "application/json",
      "content-length": Buffer.byteLength(body),
      "user-agent": "Tandem-Webhooks",
      ...signatureHeaders(ctx, webhook, webhook.eventId, body),
    };
    const request = (url.protocol === "https:" ? https : http).request(url, {
      method: "POST",
      headers,
      agent: httpAgentFor(ctx, url),
    });
    const timer = setTimeout(
      () => request.destroy(new Error(`No reply within ${DELIVERY_TIMEOUT_MS / SECOND_MS} s`)),
      DELIVERY_TIMEOUT_MS,
    );
    request.on("close", () => clearTimeout(timer)).on("error", reject);
    // Without a listener, a 101 would close the request with neither a response nor an error.
    request.on("upgrade", (_, socket) => {
      socket.destroy();
      resolve({ status: 101, reply: "" });
    });
    request.on("response", (response) => {
      const status = response.statusCode ?? null;
      const asked = { retryAfterMs: retryAfterMs(status, response.headers, ctx.clock.now()) };
      // A reply can quote the line items or the receipt's link that were sent, and neither is kept.
      const kept = (text: string): string => (hasLines(body) ? "" : withoutReceiptTokens(text));
      // Resolved now, so that an error in the body cannot undo the status.
      resolve(readStartOf(response).then((text) => ({ status, reply: kept(text), ...asked })));
    });
    request.end(body);
  });
}

export async function sendWebhook(ctx: Context, webhook: OutgoingWebhook): Promise<DeliveryAttempt> {
  const at = ctx.clock.now().toISOString();
  const startedMs = performance.now();
  const outcome = await post(ctx, webhook).catch((error: NodeJS.ErrnoException) => ({
    status: null,
    reply: error.message || (error.code ?? ""),
  }));
  return { at, durationMs: Math.round(performance.now() - startedMs), ...outcome };
}
