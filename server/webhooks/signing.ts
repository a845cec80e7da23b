import { randomBytes } from "node:crypto";
import { Webhook } from "standardwebhooks";
import type { WebhookEndpoint } from "@/prisma/generated/client";
import type { Context } from "../platform/context";
import { decrypt, encrypt } from "../platform/encryption";

export type EndpointSecrets = Pick<
  WebhookEndpoint,
  "sealedSecret" | "sealedPreviousSecret" | "previousSecretExpiresAt"
>;

export function newWebhookSecret(): string {
  return `whsec_${randomBytes(32).toString("base64")}`;
}

export function sealWebhookSecret(ctx: Context, secret: string): string {
  return encrypt(ctx, "webhook secrets", secret);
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
    new Webhook(decrypt(ctx, "webhook secrets", sealed)).sign(id, sentAt, body),
  );
  return {
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(sentAt.getTime() / 1000)),
    "webhook-signature": signatures.join(" "),
  };
}
