import { parseCookies } from "better-auth/cookies";
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import { deriveKey, seal, unseal } from "@/server/platform/secrets";

/** What one browser has done on a bill's page. Nothing of it is stored with the bill, so no other holder of the link gains by it. */
const COOKIES = {
  /** The date of birth that was confirmed. It outlasts the checkout that follows. */
  birthDate: { name: "tandem.birth-date", lifeMs: 2 * HOUR_MS },
  /** The checkout that was opened last. */
  checkout: { name: "tandem.bill-checkout", lifeMs: HOUR_MS },
  /** The bill's token, for the way back from a checkout, whose own id must never lead to the bill. */
  wayBack: { name: "tandem.bill", lifeMs: DAY_MS },
  /** What was typed into a form that failed, which must not go into an address. */
  typed: { name: "tandem.typed", lifeMs: MINUTE_MS },
};
type Kind = keyof typeof COOKIES;

const keyOf = perContext("bill-cookie-key", (ctx) => deriveKey(ctx.settings.secret, "bill cookies"));

/** A Set-Cookie header. The value is sealed with its kind, its path and its end, so it works nowhere else and no longer. */
export function writeCookie(ctx: Context, kind: Kind, path: string, value: string | null): string {
  const { name, lifeMs } = COOKIES[kind];
  const endsAt = ctx.clock.now().getTime() + lifeMs;
  const sealed = value === null ? "" : seal(keyOf(ctx), JSON.stringify([kind, path, endsAt, value]));
  const secure = ctx.settings.baseUrl.startsWith("https:") ? "; Secure" : "";
  return `${name}=${sealed}; Path=${path}; Max-Age=${sealed ? lifeMs / SECOND_MS : 0}; HttpOnly; SameSite=Lax${secure}`;
}

export function readCookie(ctx: Context, headers: Pick<Headers, "get">, kind: Kind, path: string): string | null {
  try {
    const sealed = parseCookies(headers.get("cookie") ?? "").get(COOKIES[kind].name) ?? "";
    const [ownKind, ownPath, endsAt, value] = JSON.parse(unseal(keyOf(ctx), sealed));
    return ownKind === kind && ownPath === path && ctx.clock.now().getTime() < endsAt ? value : null;
  } catch {
    return null;
  }
}
