import { createPublicKey } from "node:crypto";
import type { Context } from "@/server/platform/context";
import { isDatabaseUnavailable } from "@/server/platform/database";
import { KEY_ALGORITHM, publishedKeys } from "@/server/webhooks/keys";

/** The public keys with which a receiver checks a webhook's JWT. */
export async function handleJwksRequest(ctx: Context): Promise<Response> {
  try {
    const keys = (await publishedKeys(ctx)).map(({ id, publicKey }) => ({
      ...createPublicKey(publicKey).export({ format: "jwk" }),
      kid: id,
      alg: KEY_ALGORITHM,
      use: "sig",
    }));
    return Response.json({ keys }, { headers: { "Cache-Control": "public, max-age=300" } });
  } catch (error) {
    if (!isDatabaseUnavailable(error)) throw error;
    return Response.json({ status: "database unavailable" }, { status: 503, headers: { "Retry-After": "2" } });
  }
}
