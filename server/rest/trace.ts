import { holdsCardNumber } from "@/server/platform/card-number";
import { withoutSecrets } from "@/server/platform/log";

/** The ids by which a caller finds its own request in the log. One that is malformed is ignored, never refused. */
export interface Trace {
  traceparent?: string;
  correlationId?: string;
}

/** W3C Trace Context. A later version may add fields, which are dropped. */
const TRACEPARENT = /^(?!ff)[0-9a-f]{2}-(?!0{32})[0-9a-f]{32}-(?!0{16})[0-9a-f]{16}-[0-9a-f]{2}(?=-|$)/;
const REQUEST_ID = /^[ -~]{1,200}$/;
const ANY_UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/gi;

export function traceOf(headers: Headers): Trace {
  return {
    traceparent: TRACEPARENT.exec(headers.get("traceparent") ?? "")?.[0],
    correlationId: REQUEST_ID.exec(headers.get("x-request-id") ?? "")?.[0],
  };
}

/** A caller's id is often a random UUID, so it is withheld only if the request shows that it may be a credential. */
export function loggedTrace({ traceparent, correlationId: id }: Trace, { url, headers }: Request): Trace {
  if (id === undefined) return { traceparent };
  const sessionIds = `${/sessions\/[^/?]*/.exec(url)?.[0]} ${headers.get("x-checkout-id")}`.toLowerCase();
  const hasSessionId = id.match(ANY_UUID)?.some((uuid) => sessionIds.includes(uuid.toLowerCase()));
  const isSecret = hasSessionId || /eyJ[\w-]+\.|tdm_/.test(id) || holdsCardNumber(id.replace(ANY_UUID, ""));
  return { traceparent, correlationId: isSecret ? "[secret]" : withoutSecrets(id) };
}
