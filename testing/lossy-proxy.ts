import { checkReply } from "./contract";
import { serve } from "./http-server";

/** What happens to one request. `forward` takes it to the gateway, and a fault that throws breaks the connection. */
export type NetworkFault = (forward: () => Promise<Response>) => Promise<Response>;

export const loseRequest: NetworkFault = () => Promise.reject(new Error("Lost"));
export const loseReply: NetworkFault = (forward) => forward().then(() => loseRequest(forward));

/** Stands between a client and the test gateway. It notes each request, checks each reply against the contract, and can lose either. */
export async function lossyProxy(gatewayUrl: string) {
  const planned: { request: string; fault: NetworkFault }[] = [];
  const seen: string[] = [];
  const breaches: unknown[] = [];

  const server = await serve(async (request) => {
    const { method, headers } = request;
    const { pathname, search } = new URL(request.url);
    const name = `${method} ${pathname.replace(/[0-9a-f-]{36}/, ":id")}`;
    const bytes = await request.arrayBuffer();
    const sent = bytes.byteLength > 0 ? bytes : undefined;
    seen.push(name);

    async function forward() {
      const response = await fetch(gatewayUrl + pathname + search, { method, headers, body: sent });
      const body = await response.clone().json();
      try {
        checkReply(method, pathname, { status: response.status, headers: response.headers, body, data: body.data });
      } catch (breach) {
        breaches.push(breach);
      }
      return response;
    }
    const at = planned.findIndex((plan) => plan.request === name);
    return at < 0 ? forward() : planned.splice(at, 1)[0]!.fault(forward);
  });

  return {
    ...server,
    /** The next requests with this name, such as "GET /v2/payments/:id", suffer these faults in turn. */
    plan: (request: string, ...faults: NetworkFault[]) =>
      void planned.push(...faults.map((fault) => ({ request, fault }))),
    count: (request: string) => seen.filter((name) => name === request).length,
    /** Forgets the requests, and returns what a test should not leave behind. */
    reset() {
      seen.length = 0;
      return [...planned.splice(0).map(({ request }) => `Never came: ${request}`), ...breaches.splice(0)];
    },
  };
}
