/** The `WWW-Authenticate` headers of RFC 6750 §3. */
const challenge = (...parameters: string[]): Record<string, string> => ({
  "WWW-Authenticate": ['Bearer realm="Tandem"', ...parameters].join(", "),
});

/** For a 401. A request that tried no bearer token is told of no error. */
export function tokenChallenge(authorization: string | null): Record<string, string> {
  return /^bearer\s+\S/i.test(authorization ?? "") ? challenge('error="invalid_token"') : challenge();
}

/** For a 403. `scopes` are those of which the token needs one, if a scope is what it lacks. */
export function scopeChallenge(scopes: string[] = []): Record<string, string> {
  return challenge('error="insufficient_scope"', ...(scopes.length > 0 ? [`scope="${scopes.join(" ")}"`] : []));
}
