import { Webhook, WebhookVerificationError } from "standardwebhooks";
import { WebhookError } from "./errors";
import type { TandemEvent } from "./types";

/** Those of a Fetch API request, or of one of Node's. */
export type WebhookHeaders = { get(name: string): string | null } | Record<string, string | string[] | undefined>;

const SIGNED_HEADERS = ["webhook-id", "webhook-timestamp", "webhook-signature"];

function headerOf(headers: WebhookHeaders, name: string): string {
  if (typeof headers.get === "function") return headers.get(name) ?? "";
  return String(Object.entries(headers).find(([given]) => given.toLowerCase() === name)?.[1] ?? "");
}

/** Returns the event if the gateway signed this very body in the last five minutes, and throws a `WebhookError` if not. */
export function verifyWebhook(body: string | Uint8Array, headers: WebhookHeaders, secret: string): TandemEvent {
  if (typeof body !== "string" && !(body instanceof Uint8Array))
    throw new TypeError("verifyWebhook needs the body as it came, as text or bytes, not parsed JSON");
  if (!secret?.startsWith("whsec_"))
    throw new TypeError("verifyWebhook needs the endpoint's secret, which starts with whsec_");
  const text = typeof body === "string" ? body : new TextDecoder().decode(body);
  const signed = Object.fromEntries(SIGNED_HEADERS.map((name) => [name, headerOf(headers, name)]));
  try {
    return new Webhook(secret).verify(text, signed) as TandemEvent;
  } catch (error) {
    throw error instanceof WebhookVerificationError ? new WebhookError(error.message, { cause: error }) : error;
  }
}
