import { z } from "zod";
import type { WebhookEndpoint } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import { encrypt } from "@/server/platform/encryption";
import { blankable, text } from "@/server/platform/fields";
import type { EndpointAuth } from "@/server/webhooks/authorization";
import { checkEndpointUrl, shownUrl } from "@/server/webhooks/destination";

const required = (max: number): z.ZodType<string, string> => z.string().trim().min(1, "is required").pipe(text(0, max));

/** The secret comes with every change, so that nobody can have a stored one sent to an address of their own. */
export const authInput = z
  .discriminatedUnion(
    "type",
    [
      z.object({ type: z.literal("JWT") }),
      z.object({
        type: z.literal("OAUTH2"),
        tokenUrl: required(2000),
        clientId: required(500),
        clientSecret: required(2000),
        scope: blankable(z.string().trim().pipe(text(0, 1000))),
      }),
    ],
    "must be JWT or OAUTH2",
  )
  .nullable();
export type AuthInput = z.output<typeof authInput>;

export type AuthView = { type: "JWT" } | { type: "OAUTH2"; tokenUrl: string; clientId: string; scope: string | null };

export function sealAuth(ctx: Context, given: AuthInput): EndpointAuth | null {
  if (given?.type !== "OAUTH2") return given;
  const { clientSecret, ...client } = given;
  checkEndpointUrl(ctx, client.tokenUrl, "/auth/tokenUrl");
  return { ...client, sealedClientSecret: encrypt(ctx, "webhook secrets", clientSecret) };
}

export function authView(endpoint: Pick<WebhookEndpoint, "auth">): AuthView | null {
  const auth = fromJson<EndpointAuth | null>(endpoint.auth);
  if (auth?.type !== "OAUTH2") return auth;
  return { type: auth.type, tokenUrl: auth.tokenUrl, clientId: auth.clientId, scope: auth.scope ?? null };
}

/** What the audit log says of it. */
export function authDetail(endpoint: WebhookEndpoint): { authorization: string | null; tokenUrl?: string } {
  const auth = authView(endpoint);
  return { authorization: auth?.type ?? null, ...(auth?.type === "OAUTH2" && { tokenUrl: shownUrl(auth.tokenUrl) }) };
}
