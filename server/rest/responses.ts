import type { Context } from "@/server/platform/context";
import { isDatabaseUnavailable } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { Problem, type ProblemCode, PROBLEMS, unavailable } from "@/server/platform/problems";
import type { Reply } from "./route";

export function json(status: number, body: object, headers: Record<string, string> = {}): Response {
  const text = JSON.stringify(body);
  // A known length spares each small reply a write for its last chunk, and `no-transform` a trip through gzip.
  const usual = { "Content-Length": String(Buffer.byteLength(text)), "Cache-Control": "no-store, no-transform" };
  return new Response(text, { status, headers: { "Content-Type": "application/json", ...usual, ...headers } });
}

export function problemTypeUrl(baseUrl: string, code: ProblemCode): string {
  return `${baseUrl}/docs/errors/${code}`;
}

export async function successResponse(
  ctx: Context,
  method: string,
  url: URL,
  reply: Reply,
  wantsCount: boolean,
): Promise<Response> {
  const { baseUrl } = ctx.settings;
  if ("path" in reply) {
    const status = method === "POST" || method === "PATCH" || reply.inProgress ? 202 : 200;
    return json(status, { url: baseUrl + reply.path, data: reply.data });
  }
  const { listing, items } = reply;
  const link = (cursor: string | null): string => {
    const query = new URLSearchParams(url.searchParams);
    query.delete("cursor");
    if (cursor) query.set("cursor", cursor);
    return `${baseUrl}${url.pathname}${query.size > 0 ? `?${query.toString()}` : ""}`;
  };
  const self = link(url.searchParams.get("cursor"));
  return json(200, {
    url: self,
    data: items,
    self,
    first: link(null),
    prev: listing.prev ? link(listing.prev) : undefined,
    next: listing.next ? link(listing.next) : undefined,
    totalCount: wantsCount ? await listing.count() : undefined,
  });
}

function problemResponse(ctx: Context, problem: Problem, instance: string, logref: string): Response {
  const { status, title } = PROBLEMS[problem.code];
  const { errors, data, headers } = problem.extras;
  const body = {
    type: problemTypeUrl(ctx.settings.baseUrl, problem.code),
    title,
    status,
    detail: problem.message,
    instance,
    logref,
    errors: errors?.map((fault) => ({ title, ...fault })),
    data,
  };
  return json(status, body, { ...headers, "Content-Type": "application/problem+json" });
}

/** What a request's log line may say. Never the path itself, which can hold a checkout session id. */
export interface RequestNotes {
  route?: string;
  merchantId?: string;
  /** Too common to be worth a line unless LOG_LEVEL is debug. */
  routine?: boolean;
}

/** Gives a request its id and its log line, and turns whatever it throws into a problem document that shows nothing internal. */
export async function answer(
  ctx: Context,
  request: Request,
  respond: (notes: RequestNotes) => Promise<Response>,
): Promise<Response> {
  const requestId = newId();
  const startedMs = performance.now();
  const notes: RequestNotes = {};
  const response = await respond(notes).catch((error: unknown) => {
    const { pathname } = new URL(request.url);
    if (error instanceof Problem) return problemResponse(ctx, error, pathname, requestId);
    ctx.log.error({ err: error, requestId }, "A request failed");
    const problem = isDatabaseUnavailable(error)
      ? unavailable("The database cannot be reached at the moment")
      : new Problem("internal");
    return problemResponse(ctx, problem, pathname, requestId);
  });
  response.headers.set("X-Request-Id", requestId);
  const durationMs = Math.round(performance.now() - startedMs);
  ctx.log[notes.routine ? "debug" : "info"](
    { requestId, method: request.method, ...notes, status: response.status, durationMs },
    "request",
  );
  return response;
}
