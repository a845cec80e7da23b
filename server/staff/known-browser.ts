import { randomBytes } from "node:crypto";
import { DAY_MS, SECOND_MS } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import { deriveKey, seal, unseal } from "@/server/platform/secrets";
import { cookieOf } from "./request";

const COOKIE = "tandem.browser";
const LIFE_SECONDS = (365 * DAY_MS) / SECOND_MS;

const keyOf = perContext("known-browser-key", (ctx) => deriveKey(ctx.settings.secret, "known browsers"));

/** Marks a browser in which this member has signed in. It opens nothing: it only has its wrong passwords counted apart. */
export function knownBrowserCookie(ctx: Context, email: string): string {
  const value = seal(keyOf(ctx), `${randomBytes(8).toString("hex")} ${email}`);
  const secure = ctx.settings.baseUrl.startsWith("https:") ? "; Secure" : "";
  return `${COOKIE}=${value}; Path=/api/auth; Max-Age=${LIFE_SECONDS}; HttpOnly; SameSite=Strict${secure}`;
}

/** The browser's id, if this member has signed in with it. */
export function knownBrowser(ctx: Context, headers: Headers, email: string): string | null {
  try {
    const [id, owner] = unseal(keyOf(ctx), cookieOf(headers, COOKIE) ?? "").split(" ");
    return (owner === email && id) || null;
  } catch {
    return null;
  }
}
