import { SignJWT } from "jose";
import type { Context } from "@/server/platform/context";
import { accessTokenOf, type OAuthClient } from "./access-tokens";
import { shownUrl } from "./destination";
import { KEY_ALGORITHM, signingKey } from "./keys";

/** An endpoint's `auth`: how its receiver wants to be addressed, beside the signature. */
export type EndpointAuth = { type: "JWT" } | ({ type: "OAUTH2" } & OAuthClient);

export interface Addressee {
  merchantId: string;
  url: string;
  auth: EndpointAuth | null;
}

/** All merchants' tokens are signed with one key, so `sub` and `aud` are what make a token this receiver's. */
async function signToken(ctx: Context, { merchantId, url }: Addressee): Promise<string> {
  const { id, privateKey } = await signingKey(ctx);
  // The times are not the injected clock's: the receiver checks them against its own.
  return new SignJWT()
    .setProtectedHeader({ alg: KEY_ALGORITHM, typ: "JWT", kid: id })
    .setIssuer(ctx.settings.baseUrl)
    .setSubject(merchantId)
    .setAudience(shownUrl(url))
    .setIssuedAt()
    .setExpirationTime("5m")
    .sign(privateKey);
}

/** Null for an endpoint that takes the signature alone. */
export async function bearerTokenFor(ctx: Context, addressee: Addressee): Promise<string | null> {
  const { auth } = addressee;
  if (!auth) return null;
  return auth.type === "JWT" ? signToken(ctx, addressee) : accessTokenOf(ctx, auth);
}
