import { fetchRequestHandler } from "@trpc/server/adapters/fetch";
import type { Context } from "@/server/platform/context";
import { readSmallBody } from "@/server/platform/request-body";
import { staffRouter } from "./router";

const MAX_BODY_BYTES = 256 * 1024;

export async function handleStaffCall(app: Context, request: Request): Promise<Response> {
  const { url, method, headers } = request;
  const body = await readSmallBody(request, MAX_BODY_BYTES);
  if (body === null) return new Response("The request is larger than 256 KB.", { status: 413 });
  return fetchRequestHandler({
    endpoint: "/api/staff",
    req: new Request(url, { method, headers, body: method === "POST" ? body : null }),
    router: staffRouter,
    allowBatching: false,
    createContext({ resHeaders }) {
      resHeaders.set("Cache-Control", "no-store");
      return { app, request, replyHeaders: resHeaders };
    },
  });
}
