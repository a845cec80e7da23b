import type { AnyRouter } from "@trpc/server";
import { type FetchHandlerRequestOptions, fetchRequestHandler } from "@trpc/server/adapters/fetch";
import { readSmallBody } from "@/server/platform/request-body";

type Options<Router extends AnyRouter> = Pick<
  FetchHandlerRequestOptions<Router>,
  "endpoint" | "router" | "createContext" | "responseMeta"
>;

/** Serves one call of a router. The body is read here, so that tRPC never parses one that is over the limit. */
export async function handleCall<Router extends AnyRouter>(
  request: Request,
  maxBodyKb: number,
  options: Options<Router>,
): Promise<Response> {
  const { url, method, headers } = request;
  const body = await readSmallBody(request, maxBodyKb * 1024);
  if (body === null) return new Response(`The request is larger than ${maxBodyKb} KB.`, { status: 413 });
  const req = new Request(url, { method, headers, body: method === "POST" ? body : null });
  return fetchRequestHandler<AnyRouter>({ ...options, req, allowBatching: false });
}
