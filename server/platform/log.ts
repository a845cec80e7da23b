import pino from "pino";

export type Logger = pino.Logger;

const RANDOM_UUID = /[0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[0-9a-f]{4}-[0-9a-f]{12}/gi;
const SECRET = /\b(?:[sr]k|whsec)_[\w+/=*]+|_secret_\w+|(?<=:\/\/[^\s:/]*:)\S+(?=@)/g;
const RECEIPT_TOKEN = /(?<=receipts(?:\\?\/|%2F))[\w-]{20,}/gi;
const CARD_NUMBER = /\b\d{13,19}\b/g;

export function withoutReceiptTokens(text: string): string {
  return text.replace(RECEIPT_TOKEN, "[secret]");
}

/**
 * A checkout session's id is a credential and looks like any random UUID, so all of those are removed. Payment ids are
 * time-ordered and stay.
 */
export function scrub(text: string): string {
  return withoutReceiptTokens(text)
    .replace(RANDOM_UUID, "[id]")
    .replace(SECRET, "[secret]")
    .replace(CARD_NUMBER, "[number]");
}

/** Errors from libraries carry queries, rows and headers. Only the fields named here are logged. */
function describeError(error: unknown, secrets: string[]): object {
  const clean = (text: string): string =>
    scrub(secrets.reduce((rest, secret) => rest.replaceAll(secret, "[secret]"), text));
  if (!(error instanceof Error)) return { message: clean(String(error)) };
  // Prisma prints a query's arguments above the line that says what went wrong.
  const message = error.name.startsWith("Prisma") ? (error.message.trim().split("\n").at(-1) ?? "") : error.message;
  const frames = error.stack?.split("\n").filter((line) => line.startsWith("    at "));
  return { type: error.name, code: Reflect.get(error, "code"), message: clean(message), stack: frames?.join("\n") };
}

/** `secrets` are removed from the text of errors, whatever they look like. */
export function createLogger(level: string, destination?: pino.DestinationStream, secrets: string[] = []): Logger {
  return pino(
    {
      level,
      base: { pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      serializers: { err: (error: unknown) => describeError(error, secrets) },
    },
    destination,
  );
}
