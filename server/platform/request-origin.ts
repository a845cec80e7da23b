import { readAddress } from "./client-address";

export interface RequestOrigin {
  ipAddress: string | null;
  userAgent: string | null;
}

/** The app's server has decided who the client is, and left that address last in X-Forwarded-For. */
export function requestOriginOf(headers: Headers): RequestOrigin {
  return {
    ipAddress: readAddress(headers.get("x-forwarded-for")?.split(",").at(-1) ?? ""),
    userAgent: headers.get("user-agent")?.slice(0, 300) ?? null,
  };
}
