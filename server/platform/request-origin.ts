import { isIP } from "node:net";

export interface RequestOrigin {
  ipAddress: string | null;
  userAgent: string | null;
}

/** The last forwarded address is the one that the nearest proxy saw. Earlier ones are whatever the client claimed. */
export function requestOriginOf(headers: Headers): RequestOrigin {
  const address = headers
    .get("x-forwarded-for")
    ?.split(",")
    .at(-1)
    ?.trim()
    .replace(/^::ffff:/, "");
  return {
    ipAddress: address && isIP(address) ? address : null,
    userAgent: headers.get("user-agent")?.slice(0, 300) ?? null,
  };
}
