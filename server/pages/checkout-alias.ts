import { hashSecret } from "@/server/platform/secrets";

/**
 * The processor's script reports the page's address, and a checkout's link holds its credential. So the page swaps the
 * id in its address for an alias, which opens nothing. The browser that had the link keeps the id in two places: a
 * cookie for that alias alone, and the entry in the tab's history, which needs neither cookies nor storage.
 */
const PREFIX = "tab-";

export const ALIAS_COOKIE = "tandem.checkout";
/** As long as a checkout can stay open. After that, a reload finds the id in the tab's history. */
export const ALIAS_COOKIE_SECONDS = 60 * 60;

export const isAlias = (segment: string): boolean => segment.startsWith(PREFIX);

const aliasOf = (id: string): string => PREFIX + hashSecret(`checkout alias ${id.toLowerCase()}`).slice(0, 16);

export const aliasPath = (id: string): string => `/checkout/${aliasOf(id)}`;

/** The id that `/checkout/<segment>` stands for. Null for an alias that came without its cookie. */
export function checkoutIdOf(segment: string, headers: Pick<Headers, "get">): string | null {
  if (!isAlias(segment)) return segment;
  const cookies = (headers.get("cookie") ?? "").split(";").map((pair) => pair.trim().split("="));
  return cookies.find(([name, id]) => name === ALIAS_COOKIE && id && aliasOf(id) === segment)?.[1] ?? null;
}
