import { z } from "zod";
import { readTls } from "./postgres/tls";

/**
 * The settings that are URLs. Each is parsed at the start, because a library that meets a bad one prints it whole,
 * password and all. No message here repeats the value.
 */

const ENCODE = "In a user name or password, write / as %2F, # as %23, ? as %3F, @ as %40 and % as %25";

type Part = "password" | "path" | "query";

/** Null unless the text has one reading. A raw /, ? or # in a password ends the host early, and leaves its @ behind. */
function parseWithPassword(text: string): URL | null {
  if (!URL.canParse(text) || text.includes("#")) return null;
  const url = new URL(text);
  return [url.pathname, ...url.searchParams.keys()].some((part) => part.includes("@")) ? null : url;
}

const checked = (faultOf: (text: string) => string | null): z.ZodString =>
  z.string().superRefine((text, issues) => {
    const message = faultOf(text);
    if (message) issues.addIssue({ code: "custom", message });
  });

/** `pg` also takes a user with no host, for a Unix socket that the query names. */
export function parseDatabaseUrl(text: string): URL | null {
  return parseWithPassword(text.replace("@/", "@localhost/"));
}

export function databaseUrlFault(text: string): string | null {
  if (!/^postgres(ql)?:\/\//.test(text)) return "must start with postgres://";
  if (!parseDatabaseUrl(text)) return `must have the form postgres://user:password@host:5432/database. ${ENCODE}`;
  try {
    readTls(text);
    return null;
  } catch (error) {
    return `cannot be used, because ${(error as Error).message}`;
  }
}

export const databaseUrl = checked(databaseUrlFault);

export const smtpUrl = checked((text) => {
  if (!/^smtps?:\/\//.test(text)) return "must start with smtp:// or smtps://";
  const url = parseWithPassword(text);
  const isWhole = url?.hostname && url.pathname.length <= 1;
  return isWhole ? null : `must have the form smtp://user:password@host:587. ${ENCODE}`;
});

/** A web address that has none of the `refused` parts. It is given back without a slash at its end. */
export function httpUrl(...refused: Part[]): z.ZodType<string, string> {
  return checked((text) => {
    if (!/^https?:\/\/[^/\s]\S*$/i.test(text) || !URL.canParse(text)) return "must be an http:// or https:// address";
    const { username, password, pathname, origin } = new URL(text);
    const has = { password: Boolean(username || password), path: /[^/]/.test(pathname), query: /[?#]/.test(text) };
    const part = refused.find((each) => has[each]);
    if (part === "password") return "must have no user name or password. Remove them, with the @";
    if (part === "query") return "must have no query or fragment. Remove the ? or # and all that follows";
    return part
      ? `must have no path. End it after the host or port, as in ${origin.split(":")[0]}://example.com`
      : null;
  }).transform((text) => text.replace(/\/+$/, ""));
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/i.test(hostname);
}
