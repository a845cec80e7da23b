import type { IncomingHttpHeaders } from "node:http";
import { HOUR_MS, SECOND_MS } from "@/server/platform/clock";

/** The wait holds back all of an endpoint's events, so a mistaken header must not silence it for days. */
const LONGEST_WAIT_MS = HOUR_MS;

/** Each of HTTP's three forms of a date is in GMT, though the oldest does not say so. */
const httpDate = (text = ""): number =>
  Date.parse(/^\w{3} \w{3} +\d+ [\d:]{8} \d{4}$/.test(text) ? `${text} GMT` : text);

/** How long a 429 or a 503 asks us to wait, if it does. A date is measured by the receiver's own clock. */
export function retryAfterMs(status: number | null, headers: IncomingHttpHeaders, now: Date): number | undefined {
  const asked = headers["retry-after"];
  if (!asked || (status !== 429 && status !== 503)) return undefined;
  const isSeconds = /^\d+(\.\d+)?$/.test(asked);
  const ms = isSeconds ? Number(asked) * SECOND_MS : httpDate(asked) - (httpDate(headers.date) || now.getTime());
  return ms > 0 ? Math.min(Math.ceil(ms), LONGEST_WAIT_MS) : undefined;
}
