import pino from "pino";
import { isExpected, serviceOf } from "./expected-failures";
import { createCollapser } from "./log-repeats";

export type Logger = pino.Logger;

/** The number that pino gives to this level. */
const WARN = 40;

const RANDOM_UUID = /[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[0-9a-f]{4}-[0-9a-f]{12}/gi;
const SECRET = /\b(?:[sr]k|whsec)_[\w+/=*]+|_secret_\w+|(?<=:\/\/[^\s:/]*:)\S+(?=@)/g;
const LINK_TOKEN = /(?<=(?:receipts|unsubscribe)(?:\\?\/|%2F))[\w-]{20,}/gi;
/** A bill's id, which is longer, stays. */
const BILL_TOKEN = /(?<=bills(?:\\?\/|%2F))[\w-]{32}(?![\w-])/gi;
const CARD_NUMBER = /\b\d{13,19}\b/g;

export function withoutLinkTokens(text: string): string {
  return text.replace(LINK_TOKEN, "[secret]").replace(BILL_TOKEN, "[secret]");
}

export function withoutSecrets(text: string): string {
  return withoutLinkTokens(text).replace(SECRET, "[secret]");
}

/**
 * A checkout session's id is a credential and looks like any random UUID, so all of those are removed. Payment ids are
 * time-ordered and stay.
 */
export function scrub(text: string): string {
  return withoutSecrets(text).replace(RANDOM_UUID, "[id]").replace(CARD_NUMBER, "[number]");
}

/** Errors from libraries carry queries, rows and headers. Only the fields named here are logged. */
export function describeError(
  error: unknown,
  secrets: string[] = [],
): { type?: string; code?: unknown; message: string; stack?: string } {
  const clean = (text: string): string =>
    scrub(secrets.reduce((rest, secret) => rest.replaceAll(secret, "[secret]"), text));
  if (!(error instanceof Error)) return { message: clean(String(error)) };
  // Prisma prints a query's arguments above the line that says what went wrong.
  const message = error.name.startsWith("Prisma") ? (error.message.trim().split("\n").at(-1) ?? "") : error.message;
  // A stack helps to find a bug, and says nothing about a failure that the code expects.
  const frames = isExpected(error) ? undefined : error.stack?.split("\n").filter((line) => line.startsWith("    at "));
  return { type: error.name, code: Reflect.get(error, "code"), message: clean(message), stack: frames?.join("\n") };
}

function describeFields(given: object, secrets: string[]): Record<string, unknown> {
  const fields: Record<string, unknown> = given instanceof Error ? { err: given } : { ...given };
  return "err" in fields
    ? { service: serviceOf(fields.err), ...fields, err: describeError(fields.err, secrets) }
    : fields;
}

/**
 * Warnings and errors that repeat are collapsed, so that an outage writes a few lines and not one for each request.
 * `secrets` are removed from the text of errors, whatever they look like.
 */
export function createLogger(level: string, destination?: pino.DestinationStream, secrets: string[] = []): Logger {
  const collapser = createCollapser();
  if (!destination) process.once("exit", () => collapser.flush());
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // The hook below has described it already.
      serializers: { err: (described: unknown) => described },
      hooks: {
        logMethod([first, second], method, severity) {
          const [given, message = ""] = typeof first === "string" ? [{}, first] : [Object(first), second];
          const write = (fields: object): void => method.call(this, fields, message);
          if (severity < WARN) write(describeFields(given, secrets));
          else collapser.add(message, describeFields(given, secrets), write);
        },
      },
    },
    destination,
  );
}
