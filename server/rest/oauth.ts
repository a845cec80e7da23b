import { authenticateClient } from "@/server/core/merchants/api-clients";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { secretTagOf } from "./authenticate";
import { readText } from "./body";
import { handleRequest } from "./handle-request";
import { json } from "./responses";
import { scopesNamed, scopesOpenTo } from "./scopes";
import { TOKEN_LIMIT_WINDOW_MS, tokenLimitOf } from "./token-limit";
import { issueToken, TOKEN_LIFE_SECONDS } from "./tokens";

/** The client credentials grant of RFC 6749, whose errors have that RFC's shape and not a problem document's. */

function refusal(status: number, error: string, description: string, headers: Record<string, string> = {}): Response {
  return json(status, { error, error_description: description }, headers);
}

function tooManyFailures(): Response {
  return refusal(429, "invalid_client", "Too many wrong secrets have come from this address. Try again in a minute", {
    "Retry-After": String(TOKEN_LIMIT_WINDOW_MS / SECOND_MS),
  });
}

function basicCredentials(header: string | null): { id: string; secret: string } | null {
  const encoded = /^basic\s+(\S+)$/i.exec(header ?? "")?.[1];
  if (!encoded) return null;
  const [id = "", ...rest] = Buffer.from(encoded, "base64").toString().split(":");
  // The RFC has both halves form-encoded, and some libraries then escape even a hyphen.
  const decode = (text: string): string => new URLSearchParams(`v=${text.replaceAll("&", "%26")}`).get("v") ?? "";
  return { id: decode(id), secret: decode(rest.join(":")) };
}

async function grant(ctx: Context, request: Request): Promise<Response> {
  if (request.method !== "POST") return refusal(405, "invalid_request", "Use POST", { Allow: "POST" });
  const form = new URLSearchParams((await readText(request)).trim());
  const repeated = ["grant_type", "client_id", "client_secret"].find((name) => new Set(form.getAll(name)).size > 1);
  if (repeated) return refusal(400, "invalid_request", `${repeated} must be given only once`);
  const grantType = form.get("grant_type");
  if (!grantType)
    return refusal(
      400,
      "invalid_request",
      "grant_type is required, in a body of type application/x-www-form-urlencoded",
    );
  if (grantType !== "client_credentials")
    return refusal(400, "unsupported_grant_type", "grant_type must be client_credentials");

  const { id, secret } = basicCredentials(request.headers.get("authorization")) ?? {
    id: form.get("client_id") ?? "",
    secret: form.get("client_secret") ?? "",
  };
  const limit = tokenLimitOf(ctx, request.headers, id.trim());
  if (await limit.isReached()) return tooManyFailures();
  const client = await authenticateClient(ctx, id.trim(), secret.trim());
  if (!client) {
    if (!(await limit.countFailure())) return tooManyFailures();
    return refusal(401, "invalid_client", "The client id or secret is wrong, or the client is revoked", {
      "WWW-Authenticate": 'Basic realm="Tandem"',
    });
  }
  const requested = [...new Set(form.getAll("scope").join(" ").split(/\s+/).filter(Boolean))];
  // The reply names the scopes as they were asked for, since some OAuth libraries take any other name for an error.
  const names = requested.length > 0 ? requested : client.scopes;
  const scopes = scopesNamed(client, names);
  if (!scopes) return refusal(400, "invalid_scope", `This client may ask for: ${scopesOpenTo(client).join(" ")}`);
  const token = await issueToken(ctx, client.id, scopes, secretTagOf(client));
  return json(
    200,
    { access_token: token, token_type: "Bearer", expires_in: TOKEN_LIFE_SECONDS, scope: names.join(" ") },
    { "Cache-Control": "no-store", Pragma: "no-cache" },
  );
}

export function handleTokenRequest(ctx: Context, request: Request): Promise<Response> {
  return handleRequest(ctx, request, (logFields) => {
    logFields.route = "/oauth2/token";
    return grant(ctx, request).catch((error: unknown) =>
      error instanceof Problem ? refusal(error.status, "invalid_request", error.message) : Promise.reject(error),
    );
  });
}
