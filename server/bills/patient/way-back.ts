import type { Context } from "@/server/platform/context";
import { pickLanguage } from "@/server/platform/language";
import { hashSecret } from "@/server/platform/secrets";
import { readCookie, writeCookie } from "./cookies";
import { addressOf, type Destination, seeOther } from "./form-replies";
import { billPath } from "./visit";

/**
 * A checkout shows its return address to any holder, for good, on a page where the processor's script runs. So that
 * address is an alias, which leads to the bill only in the browser that came from it.
 */

const aliasPath = (alias: string): string => `/pay/back/${alias}`;

export function wayBackTo(
  ctx: Context,
  token: string,
  page: Pick<Destination, "language" | "unseen">,
): { url: string; cookie: string } {
  const path = aliasPath(hashSecret(`bill alias ${token}`).slice(0, 16));
  return { url: ctx.settings.baseUrl + addressOf({ ...page, path }), cookie: writeCookie(ctx, "wayBack", path, token) };
}

export function followWayBack(ctx: Context, alias: string, request: Request): Response {
  const query = new URL(request.url).searchParams;
  const language = pickLanguage(query.get("lang"));
  const token = readCookie(ctx, request.headers, "wayBack", aliasPath(alias));
  if (!token) return seeOther({ path: "/pay", language, notice: "reopen" });
  return seeOther({ path: billPath(token), language, unseen: query.has("details") });
}
