import { query } from "./sql";

const SHAPES = {
  "a card number": /(?<![\w.-])(?:\d{4} ?){3}\d{3,4}(?![\w-])/,
  "a birth date": /\b19\d\d-\d\d-\d\d\b/,
  "a receipt's link": /\/receipts\/[\w-]{48}/,
  "a bill's link": /\/bills\/(?![0-9a-f-]{36})[\w-]{32}/,
  "an access token": /eyJ[\w-]+\.eyJ/,
  "a client secret of an intent": /_secret_\w+/,
};

/** What a log holds that it must not: the gateway's keys, `secrets`, any checkout session's id, or the shapes above. */
export async function secretsInLog(
  log: string,
  databaseUrl: string,
  environment: Record<string, string | undefined>,
  secrets: string[],
) {
  const sessions = await query(databaseUrl, "SELECT id FROM checkout_sessions");
  const keys = Object.entries(environment).filter(([name]) => /SECRET|TOKEN|ENCRYPTION/.test(name));
  const known: [string, string | undefined][] = [
    ...keys,
    ...secrets.map((secret): [string, string] => ["a merchant's or staff member's secret", secret]),
    ...sessions.map(({ id }): [string, string] => ["a checkout session id", id]),
  ];
  return [
    ...known.filter(([, value]) => value && log.includes(value)).map(([name]) => name),
    ...Object.entries(SHAPES).flatMap(([name, shape]) => (shape.test(log) ? [name] : [])),
  ];
}
