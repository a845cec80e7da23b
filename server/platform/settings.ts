import { z } from "zod";
import { readTrustedProxies, type TrustedProxies } from "./client-address";
import { SECOND_MS } from "./clock";
import {
  type MailSettings,
  mailSettings,
  messageEnvironment,
  missingTwilioSettings,
  type TwilioSettings,
  twilioSettings,
} from "./message-settings";
import { trimPasted } from "./pasted-text";
import { databaseUrl, httpUrl, isLoopback } from "./setting-urls";
import { isLiveKey, mixedModeErrors } from "./stripe-keys";

const origin = httpUrl("password", "query", "path");
const serviceUrl = httpUrl("password", "query");
const text = z.string({ error: "is required" });
const secret = text.min(32, "must have at least 32 characters");
const hosts = text.default("").transform((list) =>
  list
    .toLowerCase()
    .split(/[\s,]+/)
    .filter(Boolean),
);
const flag = z.stringbool({ error: "must be true or false" });
const prefixed = (pattern: RegExp, shown: string) => text.regex(pattern, `must start with ${shown}`);
const wholeNumber = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int(error).min(min, error).max(max, error);
};

function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en-US", { timeZone: name }));
  } catch {
    return false;
  }
}

export const V1_DEPRECATED_AT = new Date("2026-12-01T00:00:00Z");
const EARLIEST_V1_SUNSET = "2027-06-01";

const environment = z.object({
  DATABASE_URL: databaseUrl,
  TANDEM_DATABASE_DIRECT_URL: databaseUrl.optional(),
  TANDEM_DATABASE_TIMEOUT_SECONDS: wholeNumber(1, 3600).default(15),
  TANDEM_DATABASE_POOL: wholeNumber(2, 500).default(10),
  TANDEM_BASE_URL: origin,
  TANDEM_SECRET: secret,
  TANDEM_ENCRYPTION_KEY: secret,
  TANDEM_PREVIOUS_ENCRYPTION_KEY: secret.optional(),
  TANDEM_NEXT_ENCRYPTION_KEY: secret.optional(),
  TANDEM_SANDBOX_URL: serviceUrl.optional(),
  TANDEM_SANDBOX_STRICT: flag.default(false),
  TANDEM_TIME_ZONE: text
    .refine(isTimeZone, "must name a time zone, such as America/Chicago")
    .default("America/Chicago"),
  TANDEM_WEBHOOK_HOSTS: hosts,
  TANDEM_CLEARTEXT_HOSTS: hosts,
  TANDEM_TRUSTED_PROXIES: text
    .transform(readTrustedProxies)
    .refine((proxies) => proxies !== undefined, "must be a number of proxies, or their addresses, such as 10.0.0.0/8")
    .optional(),
  TANDEM_DRAIN_SECONDS: wholeNumber(0, 300).default(0),
  TANDEM_METRICS_TOKEN: secret.optional(),
  TANDEM_WORKER_METRICS_PORT: wholeNumber(1, 65_535).optional(),
  TANDEM_V1_SUNSET: z.iso
    .date("must be a date such as 2028-01-31")
    .refine((date) => date >= EARLIEST_V1_SUNSET, `must be ${EARLIEST_V1_SUNSET} or later`)
    .optional(),
  LOG_LEVEL: z
    .enum(["debug", "info", "warn", "error", "silent"], "must be debug, info, warn, error or silent")
    .default("info"),
  STRIPE_SECRET_KEY: prefixed(/^[sr]k_/, "sk_ or rk_"),
  STRIPE_PUBLISHABLE_KEY: prefixed(/^pk_/, "pk_"),
  STRIPE_WEBHOOK_SECRET: text
    .transform((list) => list.split(/[\s,]+/).filter(Boolean))
    .refine(
      (secrets) => secrets.length > 0 && secrets.every((each) => each.startsWith("whsec_")),
      "must start with whsec_",
    ),
  STRIPE_API_URL: origin.default("https://api.stripe.com"),
  STRIPE_SCRIPT_URL: httpUrl("password").default("https://js.stripe.com/endive/stripe.js"),
  STRIPE_PARTIAL_AUTHORIZATION: flag.optional(),
  STRIPE_PHONE_ORDERS: flag.optional(),
  STRIPE_TEL_DEBITS: flag.optional(),
  STRIPE_REQUESTS_PER_SECOND: wholeNumber(2, 100_000).optional(),
  STRIPE_ENDPOINT_REQUESTS_PER_SECOND: wholeNumber(2, 100_000).optional(),
  ...messageEnvironment.shape,
  CASI_URL: serviceUrl.optional(),
  CASI_TOKEN: text.optional(),
  CASI_FRAME_ORIGIN: serviceUrl.optional(),
  CASI_UPSTREAM_ENV: text.regex(/^[\w-]+$/, "must be one word, such as stage").optional(),
});

export const SETTING_NAMES = Object.keys(environment.shape);

const REQUIRED_TOGETHER = [
  ["SMTP_URL", "MAIL_FROM"],
  ["TWILIO_API_KEY_SID", "TWILIO_API_KEY_SECRET"],
  ["CASI_URL", "CASI_TOKEN", "CASI_FRAME_ORIGIN"],
] as const;

/** Calls a second that the processor allows the account, and each of its endpoints. */
export interface RateLimits {
  perSecond: number;
  perEndpoint: number;
}

export interface Settings {
  databaseUrl: string;
  /** The same database, past the pooler that `databaseUrl` may lead to. */
  directDatabaseUrl: string | null;
  databasePoolSize: number;
  queryLimitMs: number;
  baseUrl: string;
  /** Signs tokens and cursors, each through a key derived from it. */
  secret: string;
  encryptionKey: string;
  /** Set while the key is being changed. Data is read under these too, and never written. */
  previousEncryptionKey: string | null;
  nextEncryptionKey: string | null;
  /** Set only in sandbox mode, the one mode with demo data and routes. */
  sandboxUrl: string | null;
  /** The sandbox plays a new Stripe account, with none of its own extras. */
  sandboxStrict: boolean;
  timeZone: string;
  /** Hosts that webhooks may reach over plain HTTP or at a private address. */
  webhookHosts: string[];
  trustedProxies: TrustedProxies;
  /** How long the app goes on serving, with /readyz at 503, after it is asked to stop. */
  drainSeconds: number;
  metricsToken: string | null;
  workerMetricsPort: number | null;
  v1Sunset: Date | null;
  logLevel: string;
  stripe: {
    secretKey: string;
    publishableKey: string;
    /** More than one while the secret is being changed. */
    webhookSecrets: string[];
    apiUrl: string;
    scriptUrl: string;
    partialAuthorization: boolean;
    phoneOrders: boolean;
    telDebits: boolean;
    /** Null for the sandbox, which has none until a control sets them. */
    rateLimits: RateLimits | null;
  };
  mail: MailSettings | null;
  twilio: TwilioSettings | null;
  casi: { url: string; token: string; frameOrigin: string; environment?: string } | null;
}

export class SettingsError extends Error {
  override name = "SettingsError";
}

type Environment = z.output<typeof environment>;

function allowsCleartext(env: Environment, url: URL): boolean {
  const isSandbox = env.TANDEM_SANDBOX_URL !== undefined && url.origin === new URL(env.STRIPE_API_URL).origin;
  return isSandbox || isLoopback(url) || env.TANDEM_CLEARTEXT_HOSTS.includes(url.hostname.toLowerCase());
}

/** A key or a token goes with each call to these addresses. */
function cleartextErrors(env: Environment): string[] {
  return (["STRIPE_API_URL", "TWILIO_API_URL", "CASI_URL"] as const)
    .filter((name) => {
      const url = env[name] && new URL(env[name]);
      return url && url.protocol === "http:" && !allowsCleartext(env, url);
    })
    .map(
      (name) => `${name} must be https://, since a secret is sent to it. Or list its host in TANDEM_CLEARTEXT_HOSTS`,
    );
}

/** Pasted secrets often end in a newline or an unseen mark, and an empty value means "not set". */
function valueOf(name: string, given = ""): string | undefined {
  // Stored data is sealed and signed with these two, marks and all.
  const isOwnKey = name === "TANDEM_SECRET" || name === "TANDEM_ENCRYPTION_KEY";
  return (isOwnKey ? given.trim() : trimPasted(given)) || undefined;
}

function parseEnvironment(source: Record<string, string | undefined>): Environment {
  const given = Object.fromEntries(Object.keys(environment.shape).map((name) => [name, valueOf(name, source[name])]));
  const parsed = environment.safeParse(given);
  const errors = (parsed.error?.issues ?? []).map(({ path: [name], message }) =>
    given[String(name)] === undefined ? `${String(name)} is required` : `${String(name)} ${message}`,
  );
  for (const names of REQUIRED_TOGETHER) {
    const present = names.find((name) => given[name]);
    if (present)
      errors.push(...names.filter((name) => !given[name]).map((name) => `${name} is required with ${present}`));
  }
  errors.push(...missingTwilioSettings(given), ...(parsed.success ? cleartextErrors(parsed.data) : []));
  if (parsed.success)
    errors.push(...mixedModeErrors(parsed.data.STRIPE_SECRET_KEY, parsed.data.STRIPE_PUBLISHABLE_KEY));
  if (!parsed.success || errors.length > 0) throw new SettingsError(errors.join("\n"));
  return parsed.data;
}

/** The defaults are those of a new Stripe account. */
function rateLimitsOf(env: z.output<typeof environment>): RateLimits | null {
  const { STRIPE_REQUESTS_PER_SECOND: perSecond, STRIPE_ENDPOINT_REQUESTS_PER_SECOND: perEndpoint } = env;
  if (env.TANDEM_SANDBOX_URL && !perSecond && !perEndpoint) return null;
  return {
    perSecond: perSecond ?? (isLiveKey(env.STRIPE_SECRET_KEY) ? 100 : 25),
    perEndpoint: perEndpoint ?? 25,
  };
}

export function readSettings(source: Record<string, string | undefined> = process.env): Settings {
  const env = parseEnvironment(source);
  const inSandbox = env.TANDEM_SANDBOX_URL !== undefined;
  const hasExtras = inSandbox && !env.TANDEM_SANDBOX_STRICT;
  return {
    databaseUrl: env.DATABASE_URL,
    directDatabaseUrl: env.TANDEM_DATABASE_DIRECT_URL ?? null,
    databasePoolSize: env.TANDEM_DATABASE_POOL,
    queryLimitMs: env.TANDEM_DATABASE_TIMEOUT_SECONDS * SECOND_MS,
    baseUrl: env.TANDEM_BASE_URL,
    secret: env.TANDEM_SECRET,
    encryptionKey: env.TANDEM_ENCRYPTION_KEY,
    previousEncryptionKey: env.TANDEM_PREVIOUS_ENCRYPTION_KEY ?? null,
    nextEncryptionKey: env.TANDEM_NEXT_ENCRYPTION_KEY ?? null,
    sandboxUrl: env.TANDEM_SANDBOX_URL ?? null,
    sandboxStrict: inSandbox && env.TANDEM_SANDBOX_STRICT,
    timeZone: env.TANDEM_TIME_ZONE,
    webhookHosts: env.TANDEM_WEBHOOK_HOSTS,
    trustedProxies: env.TANDEM_TRUSTED_PROXIES ?? null,
    drainSeconds: env.TANDEM_DRAIN_SECONDS,
    metricsToken: env.TANDEM_METRICS_TOKEN ?? null,
    workerMetricsPort: env.TANDEM_WORKER_METRICS_PORT ?? null,
    v1Sunset: env.TANDEM_V1_SUNSET ? new Date(env.TANDEM_V1_SUNSET) : null,
    logLevel: env.LOG_LEVEL,
    stripe: {
      secretKey: env.STRIPE_SECRET_KEY,
      publishableKey: env.STRIPE_PUBLISHABLE_KEY,
      webhookSecrets: env.STRIPE_WEBHOOK_SECRET,
      apiUrl: env.STRIPE_API_URL,
      scriptUrl: env.STRIPE_SCRIPT_URL,
      partialAuthorization: env.STRIPE_PARTIAL_AUTHORIZATION ?? hasExtras,
      phoneOrders: env.STRIPE_PHONE_ORDERS ?? hasExtras,
      telDebits: env.STRIPE_TEL_DEBITS ?? hasExtras,
      rateLimits: rateLimitsOf(env),
    },
    mail: mailSettings(env, env.TANDEM_BASE_URL, (url) => allowsCleartext(env, url)),
    twilio: twilioSettings(env),
    casi:
      env.CASI_URL && env.CASI_TOKEN && env.CASI_FRAME_ORIGIN
        ? {
            url: env.CASI_URL,
            token: env.CASI_TOKEN,
            frameOrigin: env.CASI_FRAME_ORIGIN,
            environment: env.CASI_UPSTREAM_ENV,
          }
        : null,
  };
}
