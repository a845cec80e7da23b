import { type ApiClient, CLIENT_SCOPES } from "@/server/core/merchants/api-clients";

const CCG_PREFIX = /^financial\/commerce\/(nonprod)?checkout:/;

/** `merchant` can do all that the wallet's scope can, so such a client may ask for the narrower token. */
export function scopesOpenTo({ scopes }: ApiClient): string[] {
  return CLIENT_SCOPES.filter(
    (scope) => scopes.includes(scope) || (scope === "merchant-wallet-management" && scopes.includes("merchant")),
  );
}

/** The scopes that a token request's names stand for, Tandem's own or CCG's. Null if the client may not have one. */
export function scopesNamed(client: ApiClient, names: string[]): string[] | null {
  const scopes = names.flatMap((name) => {
    const bare = name.replace(CCG_PREFIX, "");
    return bare === "all" || name.endsWith("/.default") ? client.scopes : bare;
  });
  const open = scopesOpenTo(client);
  return scopes.every((scope) => open.includes(scope)) ? [...new Set(scopes)] : null;
}
