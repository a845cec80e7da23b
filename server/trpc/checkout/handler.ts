import type { Context } from "@/server/platform/context";
import { handleCall } from "../handle-call";
import { checkoutRouter } from "./router";

const MAX_BODY_KB = 32;

export function handleCheckoutCall(app: Context, request: Request): Promise<Response> {
  return handleCall(request, MAX_BODY_KB, {
    endpoint: "/api/checkout",
    router: checkoutRouter,
    createContext: () => ({ app, headers: request.headers }),
    responseMeta: () => ({ headers: { "Cache-Control": "no-store" } }),
  });
}
