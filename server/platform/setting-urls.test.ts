import { expect, it } from "vitest";
import { createLogger } from "./log";
import { secretsOf } from "./setting-secrets";
import { readSettings } from "./settings";

const BASE = {
  DATABASE_URL: "postgres://db.example/tandem",
  TANDEM_BASE_URL: "https://pay.example/",
  TANDEM_SECRET: "s".repeat(32),
  TANDEM_ENCRYPTION_KEY: "k".repeat(32),
  STRIPE_SECRET_KEY: "sk_test_1",
  STRIPE_PUBLISHABLE_KEY: "pk_test_1",
  STRIPE_WEBHOOK_SECRET: "whsec_1",
  SMTP_URL: "smtp://mail.example",
  MAIL_FROM: "billing@example.com",
  CASI_URL: "https://casi.example/v1",
  CASI_TOKEN: "casi\ntoken",
  CASI_FRAME_ORIGIN: "https://frame.example",
};
const read = (env: object) => readSettings({ ...BASE, ...env });

it.each([
  ...["ab/cd+hunter2", "12/hunter2", "ab#hunter2", "12#hunter2", "12?hunter2", "a@b/hunter2"].flatMap((password) => [
    ["SMTP_URL", `smtp://key:${password}@mail.example:587`, "%2F"],
    ["DATABASE_URL", `postgres://key:${password}@db.example/tandem`, "%2F"],
  ]),
  ["SMTP_URL", "smtp://key:hunter2@", "must have the form"],
  ["TANDEM_BASE_URL", "https://pay.example/hunter2", "no path"],
  ["TANDEM_BASE_URL", "https://pay.example?hunter2", "no query"],
  ["TANDEM_BASE_URL", "https:hunter2", "https://"],
  ...["TANDEM_BASE", "TANDEM_SANDBOX", "STRIPE_API", "STRIPE_SCRIPT", "TWILIO_API", "CASI"].map((name) => [
    `${name}_URL`,
    "https://key:hunter2@host.example",
    "no user name or password",
  ]),
  ...["STRIPE_API_URL", "TWILIO_API_URL", "CASI_URL"].map((name) => [
    name,
    "http://hunter2.example",
    "CLEARTEXT_HOSTS",
  ]),
  ["MAIL_FROM", "Maple Clinic", "one address"],
  ["MAIL_FROM", "a@example.com, b@example.com", "one address"],
  ["TWILIO_ACCOUNT_SID", "SKhunter2", "start with AC"],
])("%s=%s is refused by name, with the remedy, and is not printed", (name, value, remedy) => {
  expect(() => read({ [name]: value })).toThrow(new RegExp(`^${name} .*${remedy}`));
  expect(() => read({ [name]: value })).not.toThrow(/hunter2/);
});

it.each([
  { DATABASE_URL: "postgres://me:p@ss+100%@db.example/tandem?sslmode=require&user=me@server" },
  { DATABASE_URL: "postgresql://me:pw@/tandem?host=/var/run/postgresql" },
  { SMTP_URL: "smtps://me@example.com:ab%2Fcd+ef@mail.example:465/?name=x" },
  { CASI_URL: "http://casi.internal", TANDEM_CLEARTEXT_HOSTS: "mail, CASI.internal" },
])("%j is taken", (env) => expect(() => read(env)).not.toThrow());

it("reads a sender, greets with the public host, and wants TLS for a password that leaves this machine", () => {
  expect(read({ MAIL_FROM: '"Maple, Inc." <a@example.com>' }).mail).toMatchObject({
    from: { name: "Maple, Inc.", address: "a@example.com" },
    greeting: "pay.example",
    requireTls: false,
  });
  const needsTls = (host: string) =>
    read({ SMTP_URL: `smtp://a:b@${host}`, TANDEM_CLEARTEXT_HOSTS: "relay" }).mail!.requireTls;
  expect(["mail.example", "127.0.0.1.example", "127.0.0.1", "relay"].map(needsTls)).toEqual([true, true, false, false]);
});

it("takes Twilio's API key and Messaging Service in place of the token and the number", () => {
  const key = { TWILIO_ACCOUNT_SID: "AC1", TWILIO_API_KEY_SID: "SK1", TWILIO_API_KEY_SECRET: "secret" };
  expect(() => read(key)).toThrow("TWILIO_FROM is required with TWILIO_ACCOUNT_SID, unless TWILIO_MESSAGING");
  expect(read({ ...key, TWILIO_MESSAGING_SERVICE_SID: "MG1" }).twilio).toMatchObject({
    login: { user: "SK1", password: "secret" },
    messagingServiceSid: "MG1",
  });
});

it("keeps the settings' secrets out of a logged error", () => {
  const lines: string[] = [];
  const secrets = secretsOf(read({ SMTP_URL: "smtp://a:my%2Fhunter2@mail.example" }));
  const err = new Error(`Bad header "${BASE.CASI_TOKEN}", login my/hunter2, URL ftp://a:b/hunter2@host`);
  createLogger("info", { write: (line) => void lines.push(line) }, secrets).error({ err }, "Failed");
  expect(JSON.parse(lines[0]).err.message).toBe('Bad header "[secret]", login [secret], URL ftp://a:[secret]@host');
});

it("drops the unseen marks around a pasted secret, but not those of the key that stored data is sealed with", () => {
  const key = `${BASE.TANDEM_ENCRYPTION_KEY}\u200b`;
  const { stripe, encryptionKey } = read({ STRIPE_WEBHOOK_SECRET: "whsec_1\u200b\n", TANDEM_ENCRYPTION_KEY: key });
  expect([stripe.webhookSecrets, encryptionKey]).toEqual([["whsec_1"], key]);
});
