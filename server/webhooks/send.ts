import http from "node:http";
import https from "node:https";
import { bodyOf, hasLines } from "@/server/core/events/sealed-body";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { withoutReceiptTokens } from "@/server/platform/log";
import { checkEndpointUrl, httpAgentFor } from "./destination";
import { type EndpointSecrets, signatureHeaders } from "./signing";

export const DELIVERY_TIMEOUT_MS = 15 * SECOND_MS;
const MAX_REPLY_BYTES = 500;

/** One try, as kept in a delivery's `attempts`. */
export interface DeliveryAttempt {
  at: string;
  durationMs: number;
  /** Null if there was no reply. */
  status: number | null;
  /** The start of the reply's body, or why there was none. */
  reply: string;
}

export interface OutgoingWebhook extends EndpointSecrets {
  url: string;
  eventId: string;
  body: string;
  sealedBody: string | null;
}

/** Node's client follows no redirect, so a 3xx is a failure like any other. */
function post(ctx: Context, webhook: OutgoingWebhook): Promise<Pick<DeliveryAttempt, "status" | "reply">> {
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
    request.on("response", (response) => {
      let received = Buffer.alloc(0);
      response.on("data", (chunk: Buffer) => {
        received = Buffer.concat([received, chunk]);
        if (received.length > MAX_REPLY_BYTES) response.destroy();
      });
      response.on("error", () => undefined);
      response.on("close", () => {
        const text = received.toString("utf8", 0, MAX_REPLY_BYTES).replaceAll("\0", "");
        // A reply can quote the line items or the receipt's link that were sent, and neither is kept.
        resolve({ status: response.statusCode ?? null, reply: hasLines(body) ? "" : withoutReceiptTokens(text) });
      });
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
