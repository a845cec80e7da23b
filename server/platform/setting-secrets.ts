import { unescape } from "node:querystring";
import { parseDatabaseUrl } from "./setting-urls";
import type { Settings } from "./settings";

/** Removing anything shorter would garble ordinary words. */
const MIN_LENGTH = 6;

/** The secrets among the settings, in each form that an error could quote, longest first. */
export function secretsOf({ databaseUrl, mail, twilio, casi, stripe, ...own }: Settings): string[] {
  const databases = [databaseUrl, own.directDatabaseUrl].map((url) => (url ? parseDatabaseUrl(url) : null));
  const passwords = [
    ...databases.flatMap((url) => [
      url?.password,
      url?.searchParams.get("password"),
      url?.searchParams.get("sslpassword"),
    ]),
    mail && new URL(mail.url).password,
  ];
  return [
    ...passwords.flatMap((password) => (password ? [password, unescape(password)] : [])),
    own.secret,
    own.encryptionKey,
    own.previousEncryptionKey,
    own.nextEncryptionKey,
    own.metricsToken,
    stripe.secretKey,
    ...stripe.webhookSecrets,
    twilio?.authToken,
    twilio?.login.password,
    casi?.token,
  ]
    .filter((secret): secret is string => (secret?.length ?? 0) >= MIN_LENGTH)
    .toSorted((a, b) => b.length - a.length);
}
