import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import type { Context } from "@/server/platform/context";
import { readSmallBody } from "@/server/platform/request-body";
import { checkoutRouter } from "./router";

const MAX_BODY_BYTES = 32 * 1024;

export async function handleCheckoutCall(app: Context, request: Request): Promise<Response> {
  const { url, method, headers } = request;
  const body = await readSmallBody(request, MAX_BODY_BYTES);
  if (body === null) return new Response("The request is larger than 32 KB.", { status: 413 });
  return fetchRequestHandler({
    endpoint: "/api/checkout",
    req: new Request(url, { method, headers, body: method === "POST" ? body : null }),
    router: checkoutRouter,
    allowBatching: false,
    createContext: () => ({ app, headers }),
    responseMeta: () => ({ headers: { "Cache-Control": "no-store" } }),
  });
}
