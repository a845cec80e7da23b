import type { Agent } from "node:http";
import Stripe from "stripe";

type HttpClient = NonNullable<Stripe.StripeConfig["httpClient"]>;

const CUT_CODES = ["ECONNRESET", "EPIPE"];
/** Stripe can give these before it looks at the idempotency key. */
const DENIED_STATUSES = [400, 401, 403, 429];

/**
 * The SDK resends a call once when its connection is cut, whatever it is told. If that resend is denied, the first send
 * may still have run, so the caller is told of the cut and not of the denial.
 */
export function createHttpClient(agent: Agent): HttpClient {
  const client = Stripe.createNodeHttpClient(agent);
  const cuts = new Map<unknown, unknown>();
  return {
    getClientName: () => client.getClientName(),
    async makeRequest(...request) {
      const key = request[4]["Idempotency-Key"];
      const earlierCut = cuts.get(key);
      cuts.delete(key);
      const response = await client.makeRequest(...request).catch((error: NodeJS.ErrnoException) => {
        if (key && !earlierCut && CUT_CODES.includes(error.code ?? "")) cuts.set(key, error);
        throw error;
      });
      const isReplay = response.getHeaders()["idempotent-replayed"] === "true";
      if (!earlierCut || isReplay || !DENIED_STATUSES.includes(response.getStatusCode())) return response;
      response.dispose?.();
      throw earlierCut;
    },
  };
}
