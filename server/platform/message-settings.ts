import { z } from "zod";
import { httpUrl, smtpUrl } from "./setting-urls";

export interface MailSettings {
  url: string;
  from: { name: string; address: string };
  /** The name by which Tandem greets the mail server. */
  greeting: string;
  /** The server must offer TLS, since a password would otherwise cross the network in clear. */
  requireTls: boolean;
}

export interface TwilioSettings {
  apiUrl: string;
  accountSid: string;
  /** An API key and its secret, or else the account and its auth token. */
  login: { user: string; password: string };
  /** Twilio signs its callbacks with this alone. Without it, a text's status is only read. */
  authToken: string | null;
  /** At least one of these two is set. */
  from: string | null;
  messagingServiceSid: string | null;
}

const ADDRESS = /[^\s<>"(),;@]+@[^\s<>"(),;@]+/g;

/** Takes `address` or `Name <address>`, with or without quotes around the name. */
const sender = z.string().transform((text, issues) => {
  const bracketed = /<([^<>]*)>$/.exec(text);
  const [address, ...others] = (bracketed?.[1] ?? text).match(ADDRESS) ?? [];
  if (address && others.length === 0 && !/[\r\n]/.test(text)) {
    const name = bracketed ? text.slice(0, bracketed.index) : text.replace(address, "");
    return { name: name.trim().replace(/^"(.*)"$|^\((.*)\)$/, "$1$2"), address };
  }
  issues.addIssue({ code: "custom", message: "must hold one address, as in Maple Clinic <billing@example.com>" });
  return z.NEVER;
});

const sid = (prefix: string): z.ZodString =>
  z.string().regex(new RegExp(`^${prefix}\\w+$`), `must start with ${prefix}, as Twilio's console shows it`);

export const messageEnvironment = z.object({
  SMTP_URL: smtpUrl.optional(),
  MAIL_FROM: sender.optional(),
  TWILIO_API_URL: httpUrl("password", "query").default("https://api.twilio.com"),
  TWILIO_ACCOUNT_SID: sid("AC").optional(),
  TWILIO_AUTH_TOKEN: z.string().optional(),
  TWILIO_API_KEY_SID: sid("SK").optional(),
  TWILIO_API_KEY_SECRET: z.string().optional(),
  TWILIO_FROM: z.string().optional(),
  TWILIO_MESSAGING_SERVICE_SID: sid("MG").optional(),
});
type MessageEnvironment = z.output<typeof messageEnvironment>;

/** Twilio needs one setting of each row. */
const TWILIO_NEEDS = [
  ["TWILIO_ACCOUNT_SID"],
  ["TWILIO_AUTH_TOKEN", "TWILIO_API_KEY_SID"],
  ["TWILIO_FROM", "TWILIO_MESSAGING_SERVICE_SID"],
];

export function missingTwilioSettings(given: Record<string, string | undefined>): string[] {
  const present = TWILIO_NEEDS.flat().find((name) => given[name]);
  if (!present) return [];
  return TWILIO_NEEDS.filter((names) => !names.some((name) => given[name])).map(
    ([name, other]) => `${name} is required with ${present}${other ? `, unless ${other} is set` : ""}`,
  );
}

/** RFC 5321 wants an IP address in brackets. */
function greetingOf({ hostname }: URL): string {
  if (hostname.startsWith("[")) return `[IPv6:${hostname.slice(1)}`;
  return /^[\d.]+$/.test(hostname) ? `[${hostname}]` : hostname;
}

export function mailSettings(
  { SMTP_URL: url, MAIL_FROM: from }: MessageEnvironment,
  baseUrl: string,
  allowsCleartext: (url: URL) => boolean,
): MailSettings | null {
  if (!url || !from) return null;
  const server = new URL(url);
  const requireTls = Boolean(server.username || server.password) && !allowsCleartext(server);
  return { url, from, greeting: greetingOf(new URL(baseUrl)), requireTls };
}

export function twilioSettings(env: MessageEnvironment): TwilioSettings | null {
  const { TWILIO_ACCOUNT_SID: accountSid, TWILIO_AUTH_TOKEN: authToken = null } = env;
  const password = env.TWILIO_API_KEY_SECRET ?? authToken;
  if (!accountSid || !password) return null;
  return {
    apiUrl: env.TWILIO_API_URL,
    accountSid,
    login: { user: env.TWILIO_API_KEY_SID ?? accountSid, password },
    authToken,
    from: env.TWILIO_FROM ?? null,
    messagingServiceSid: env.TWILIO_MESSAGING_SERVICE_SID ?? null,
  };
}
