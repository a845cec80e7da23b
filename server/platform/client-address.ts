import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

type Range = ReturnType<typeof ipaddr.parseCIDR>;

/** How many proxies stand before the app, or the ranges that they are in. Null if the operator has not said. */
export type TrustedProxies = number | Range[] | null;

const NAMED_RANGES: Record<string, string[]> = {
  loopback: ["127.0.0.0/8", "::1/128"],
  private: ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7"],
};

/** Some proxies add the client's port, and brackets around an IPv6 address. Null for what is no address. */
export function readAddress(entry: string): string | null {
  const bare = entry.trim().replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, "$1$2");
  const address = bare.replace(/%.*/, "");
  return isIP(address) ? ipaddr.process(address).toString() : null;
}

/** A count, or addresses and CIDR ranges. Undefined if the text is neither. */
export function readTrustedProxies(text: string): TrustedProxies | undefined {
  if (/^\d{1,2}$/.test(text)) return Number(text);
  const ranges = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .flatMap((name) => (Object.hasOwn(NAMED_RANGES, name) ? (NAMED_RANGES[name] ?? []) : name))
    .map((range) => (isIP(range) ? `${range}/${isIP(range) === 4 ? 32 : 128}` : range));
  const isValid = ranges.every((range) => isIP(range.split("/")[0] ?? "") && ipaddr.isValidCIDR(range));
  return isValid ? ranges.map((range) => ipaddr.parseCIDR(range)) : undefined;
}

function isWithin(address: string, ranges: Range[]): boolean {
  const parsed = ipaddr.parse(address);
  return ranges.some((range) => parsed.kind() === range[0].kind() && parsed.match(range));
}

/**
 * Each proxy appends the address that it saw to X-Forwarded-For, so the list is read from its end, and only as far as
 * the proxies are trusted. Whatever comes before that is the client's own claim.
 */
export function clientAddress(forwardedFor: string | undefined, peer: string, trusted: TrustedProxies): string | null {
  const claimed = forwardedFor?.split(",") ?? [];
  let address = readAddress(peer);
  for (const [hop, entry] of claimed.toReversed().entries()) {
    const isProxy = Array.isArray(trusted) ? address && isWithin(address, trusted) : hop < (trusted ?? 1);
    const before = isProxy && readAddress(entry);
    if (!before) break;
    address = before;
  }
  return address;
}

/** What a limit counts by. One subscriber has a whole /64 of IPv6 addresses to choose from. */
export function networkOf(address: string | null): string {
  if (!address || isIP(address) === 4) return address ?? "unknown";
  return `${ipaddr.IPv6.networkAddressFromCIDR(`${address}/64`).toString()}/64`;
}
