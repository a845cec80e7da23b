import { randomBytes } from "node:crypto";
import { Webhook } from "standardwebhooks";
import type { WebhookEndpoint } from "@/prisma/generated/client";
import { type Context, perContext } from "../platform/context";
import { deriveKey, seal, unseal } from "../platform/secrets";

export type EndpointSecrets = Pick<
  WebhookEndpoint,
  "sealedSecret" | "sealedPreviousSecret" | "previousSecretExpiresAt"
>;

const keyOf = perContext("webhook-secret-key", (ctx) => deriveKey(ctx.settings.encryptionKey, "webhook secrets"));

export function newWebhookSecret(): string {
  return `whsec_${randomBytes(32).toString("base64")}`;
}

export function sealWebhookSecret(ctx: Context, secret: string): string {
  return seal(keyOf(ctx), secret);
}

/** The Standard Webhooks headers, with a signature for each secret that is in force. */
export function signatureHeaders(
  ctx: Context,
  endpoint: EndpointSecrets,
  id: string,
  body: string,
): Record<string, string> {
  const { sealedSecret, sealedPreviousSecret, previousSecretExpiresAt } = endpoint;
  const isRotating = sealedPreviousSecret && previousSecretExpiresAt && previousSecretExpiresAt > ctx.clock.now();
  // Not the injected clock: the receiver checks this against its own.
  const sentAt = new Date();
  const signatures = (isRotating ? [sealedSecret, sealedPreviousSecret] : [sealedSecret]).map((sealed) =>
    new Webhook(unseal(keyOf(ctx), sealed)).sign(id, sentAt, body),
  );
  return {
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(sentAt.getTime() / 1000)),
    "webhook-signature": signatures.join(" "),
  };
}
