const CAUSES: [RegExp, code: string, cause: string][] = [
  [/ECONNREFUSED/, "ECONNREFUSED", "refused the connection"],
  [/ENOTFOUND|EAI_AGAIN|EDNS/, "ENOTFOUND", "was not found by its name"],
  [/EHOSTUNREACH|ENETUNREACH/, "EHOSTUNREACH", "has no route to it"],
  [/UND_ERR_CONNECT_TIMEOUT|connect ETIMEDOUT|Connection timeout/, "ETIMEDOUT", "did not take the connection in time"],
  [/certificate|_CERT|CERT_/i, "CERTIFICATE", "has a certificate that is not trusted"],
  [/wrong version number|before secure TLS|ETLS/, "ETLS", "did not agree to TLS"],
];

/** Says why no connection was made, so that nothing can have been sent. Null for any other error. */
export function connectionError(error: unknown): { code: string; cause: string } | null {
  // fetch keeps the reason in `cause`, and nodemailer leaves the system's code only in the message.
  const reason: unknown = Object(error).cause ?? error;
  const { code, message = "" } = Object(reason) as { code?: string; message?: string };
  // A route can also be lost after the request has gone.
  if (/^(read|write) /.test(message)) return null;
  // Node gives an AggregateError, with no message, when each of a host's addresses has failed to connect.
  const words = reason instanceof AggregateError ? `connect ${code}` : `${code} ${message}`;
  const found = CAUSES.find(([pattern]) => pattern.test(words));
  return found ? { code: found[1], cause: found[2] } : null;
}
