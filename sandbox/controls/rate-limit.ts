import { z } from "zod";

const WINDOW_MS = 1000;
const OBJECT_ID = /\/[a-z]+_\w*[A-Z\d]\w*/g;

const limit = z.int().min(1).max(100_000).nullable().default(null);
export const rateLimitSchema = z.strictObject({ requestsPerSecond: limit, endpointRequestsPerSecond: limit });
type Limits = z.output<typeof rateLimitSchema>;

/** Stripe's limits on the account and on each endpoint, over any one second. There are none until they are set. */
export class RateLimit {
  limits: Limits = { requestsPerSecond: null, endpointRequestsPerSecond: null };
  refused = 0;
  private served: { endpoint: string; atMs: number }[] = [];

  /** Counts the request, or gives the value of Stripe-Rate-Limited-Reason with which to refuse it. */
  take(method: string, path: string): "global-rate" | "endpoint-rate" | null {
    const { requestsPerSecond, endpointRequestsPerSecond } = this.limits;
    if (requestsPerSecond === null && endpointRequestsPerSecond === null) return null;
    const request = { endpoint: `${method} ${path.replace(OBJECT_ID, "/*")}`, atMs: performance.now() };
    this.served = this.served.filter(({ atMs }) => atMs > request.atMs - WINDOW_MS);
    const alike = this.served.filter(({ endpoint }) => endpoint === request.endpoint);
    const isAccountFull = this.served.length >= (requestsPerSecond ?? Infinity);
    if (!isAccountFull && alike.length < (endpointRequestsPerSecond ?? Infinity)) {
      this.served.push(request);
      return null;
    }
    this.refused += 1;
    return isAccountFull ? "global-rate" : "endpoint-rate";
  }
}
