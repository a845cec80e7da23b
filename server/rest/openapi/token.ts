import { z } from "zod";
import type { Scope } from "../tokens";
import { problemResponses, SERVER_PROBLEMS } from "./problems";
import { jsonResponse } from "./responses";
import type { SchemaRegistry } from "./schemas";
import type { Operation } from "./types";

export const TOKEN_PATH = "/oauth2/token";

export const SCOPES: Record<Scope, string> = {
  merchant: "Checkout sessions, payments with saved methods, refunds, disputes, bills, events and the wallet.",
  "merchant-pci": "Paying with a processor token or saving one, and reading payments and the wallet.",
  "merchant-wallet-management": "Reading, editing and removing saved methods. It moves no money.",
  user: "One checkout session: paying its bill, saving a method, sending a link and cancelling it.",
};

const tokenRequest = z.object({
  grant_type: z.literal("client_credentials"),
  client_id: z.string().optional().describe("Unless it is sent with HTTP Basic."),
  client_secret: z.string().optional().describe("Unless it is sent with HTTP Basic."),
  scope: z.string().optional().describe("Separated by spaces. All the client's, if left out. CCG's names work too."),
});

const tokenReply = z
  .object({
    access_token: z.string(),
    token_type: z.literal("Bearer"),
    expires_in: z.int().describe("Seconds."),
    scope: z.string(),
  })
  .meta({ id: "AccessToken" });

const tokenError = z
  .object({
    error: z.enum(["invalid_request", "invalid_client", "invalid_scope", "unsupported_grant_type"]),
    error_description: z.string(),
  })
  .meta({ id: "TokenError", description: "An error of the token route, as RFC 6749 lays it out." });

export function securitySchemes(baseUrl: string): Record<string, object> {
  const { user, ...scopes } = SCOPES;
  return {
    apiClient: { type: "oauth2", flows: { clientCredentials: { tokenUrl: baseUrl + TOKEN_PATH, scopes } } },
    checkoutToken: {
      type: "http",
      scheme: "bearer",
      description: `The accessToken of GET /v2/checkout-sessions/{sessionId}, sent with X-Checkout-Id. ${user}`,
    },
    clientSecret: { type: "http", scheme: "basic", description: "The client id and secret, for the token route." },
  };
}

export function securityFor(scope: Scope): Record<string, string[]> {
  return { [scope === "user" ? "checkoutToken" : "apiClient"]: [scope] };
}

export function tokenOperation(registry: SchemaRegistry): Operation {
  const refusal = registry.reply(tokenError);
  const value = { grant_type: "client_credentials", client_id: "$CLIENT_ID", client_secret: "$CLIENT_SECRET" };
  return {
    operationId: "createToken",
    tags: ["Authentication"],
    summary: "Get an access token",
    description: "Keep the token until it expires. Revoking the client or rotating its secret ends it sooner.",
    security: [{ clientSecret: [] }, {}],
    parameters: [],
    requestBody: {
      required: true,
      content: {
        "application/x-www-form-urlencoded": {
          schema: registry.parameters(tokenRequest),
          examples: { secret: { value } },
        },
      },
    },
    responses: {
      200: jsonResponse("The token.", registry.reply(tokenReply)),
      400: jsonResponse("The grant type or a scope is missing or not allowed.", refusal),
      401: jsonResponse("The client id or secret is wrong, or the client is revoked.", refusal),
      413: jsonResponse("The body is too large.", refusal),
      429: jsonResponse("Too many wrong secrets have come from this address in the last minute.", refusal),
      ...problemResponses(SERVER_PROBLEMS),
    },
  };
}
