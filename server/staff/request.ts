import { parseCookies } from "better-auth/cookies";
import type { Settings } from "@/server/platform/settings";

export function cookieOf(headers: Headers, name: string): string | undefined {
  return parseCookies(headers.get("cookie") ?? "").get(name);
}

/** Whether a page of another origin made the browser send this. A script that is no browser sends neither header. */
export function isCrossOrigin(headers: Headers, { baseUrl }: Pick<Settings, "baseUrl">): boolean {
  const site = headers.get("sec-fetch-site");
  if (site) return site !== "same-origin";
  const origin = headers.get("origin");
  if (origin === null || origin === new URL(baseUrl).origin) return false;
  return !URL.canParse(origin) || new URL(origin).host !== headers.get("host");
}

export function copyCookies(from: Headers, to: Headers): void {
  for (const cookie of from.getSetCookie()) to.append("Set-Cookie", cookie);
}

/** A page to return to after signing in: only a path of the staff pages, never another site. */
export function returnPath(requested: unknown): string | null {
  return typeof requested === "string" &&
    /^\/(admin|agent|account)([/?][!-~]*)?$/.test(requested) &&
    !/\/\.|%2e|\\/i.test(requested.split("?")[0] ?? "")
    ? requested
    : null;
}

export function withQuery(path: string, query: Record<string, string | null | undefined>): string {
  const given = Object.entries(query).filter((pair): pair is [string, string] => Boolean(pair[1]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}
