import { scopeChallenge } from "@/server/platform/bearer";
import type { Context } from "@/server/platform/context";
import { Problem, type ProblemCode, PROBLEMS } from "@/server/platform/problems";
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

export function problemResponse(ctx: Context, problem: Problem, instance: string, logref: string): Response {
  const { status, title } = PROBLEMS[problem.code];
  const { errors, data, headers } = problem.extras;
  const body = {
    type: problemTypeUrl(ctx.settings.baseUrl, problem.code),
    title,
    status,
    detail: problem.message,
    instance,
    logref,
    errors: errors?.map(({ code = "invalid_value", ...fieldError }) => ({ title, ...fieldError, code })),
    data,
  };
  const challenge = problem.code === "forbidden" && scopeChallenge();
  return json(status, body, { ...challenge, ...headers, "Content-Type": "application/problem+json" });
}
