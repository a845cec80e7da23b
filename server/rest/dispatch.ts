import type { z } from "zod";
import { activeMerchant } from "@/server/core/merchants/merchants";
import { scopeChallenge } from "@/server/platform/bearer";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { Problem } from "@/server/platform/problems";
import { readQuery } from "@/server/platform/query";
import { checkClientAccess, checkSessionAccess } from "./access";
import { authenticate } from "./authenticate";
import { readJson } from "./body";
import type { RequestLogFields } from "./handle-request";
import { commonHeaders, pickHeaders, readPreferences } from "./headers";
import { runOnce } from "./idempotency/once";
import { withOneSort } from "./list-query";
import { refuseLookalikes } from "./lookalikes";
import { successResponse } from "./responses";
import type { PublicCall, Reply, Route, ShopperCall } from "./route";
import { validate } from "./validation";

type CommonHeaders = z.output<typeof commonHeaders>;

const PARAMETER = /\{\w+\}/;

/** The routes at a path, whatever their method, and the value of its parameter. A literal path wins over one with a parameter. */
export function createMatcher(routes: Route[]): (pathname: string) => { atPath: Route[]; id: string } {
  const paths = [...new Set(routes.map(({ path }) => path))]
    .map((path) => ({
      pattern: new RegExp(`^${path.replace(PARAMETER, "([^/]+)")}/?$`),
      atPath: routes.filter((route) => route.path === path),
      isLiteral: !PARAMETER.test(path),
    }))
    .toSorted((a, b) => Number(b.isLiteral) - Number(a.isLiteral));
  return (pathname) => {
    for (const { pattern, atPath } of paths) {
      const match = pattern.exec(pathname);
      if (match) return { atPath, id: match[1]?.toLowerCase() ?? "" };
    }
    throw new Problem("not-found", "There is no such route");
  };
}

/** Authenticates the request, and finds its merchant and the one of `candidates` that the token's scope allows. */
async function checkAccess(
  ctx: Context,
  request: Request,
  candidates: Route[],
  id: string,
): Promise<{
  route: Route;
  callerId: string;
  access: Pick<ShopperCall, "merchant"> & Partial<Pick<ShopperCall, "session">>;
}> {
  const { headers } = request;
  const bearer = await authenticate(ctx, headers);
  const merchantId = headers.get("x-merchant-id") ?? "";
  if (!isUuid(merchantId))
    validate([{ root: "/headers", schema: commonHeaders, value: pickHeaders(commonHeaders, headers) }]);
  const merchant = await activeMerchant(ctx, merchantId.toLowerCase());
  if ("client" in bearer) await checkClientAccess(ctx, bearer.client, merchant);
  const route = candidates.find(({ scopes }) => scopes.some((scope) => bearer.scopes.includes(scope)));
  if (!route) {
    const needed = [...new Set(candidates.flatMap(({ scopes }) => scopes))];
    const detail = `This route needs the scope ${needed.join(" or ")}`;
    throw new Problem("forbidden", detail, { headers: scopeChallenge(needed) });
  }
  if ("client" in bearer) return { route, callerId: bearer.client.id, access: { merchant } };
  const pathSessionId = route.path.includes("{sessionId}") ? id : undefined;
  return {
    route,
    callerId: bearer.sessionId,
    access: { merchant, session: await checkSessionAccess(ctx, bearer.sessionId, merchant, headers, pathSessionId) },
  };
}

export async function dispatch(
  ctx: Context,
  request: Request,
  url: URL,
  { atPath, id }: { atPath: Route[]; id: string },
  logFields: RequestLogFields,
): Promise<Response> {
  const method = request.method === "HEAD" ? "GET" : request.method;
  const candidates = atPath.filter((route) => route.method === method);
  const [first] = candidates;
  if (!first) {
    const allowed = [...new Set(atPath.map((route) => route.method))].join(", ");
    throw new Problem("method-not-allowed", `This path takes ${allowed}`, { headers: { Allow: allowed } });
  }
  logFields.route = first.path;
  const { route, callerId, access } =
    first.scopes.length > 0
      ? await checkAccess(ctx, request, candidates, id)
      : { route: first, callerId: "", access: null };
  logFields.merchantId = access?.merchant.id;
  if (id && !isUuid(id)) throw new Problem("not-found", "The id in the path is not a UUID");

  const { waitMs, strict, totalCount } = readPreferences(request.headers.get("prefer"));
  const sent = route.body && (await readJson(request));
  const file = await route.upload?.read(request);
  const parameters = strict ? url.searchParams : withOneSort(url.searchParams);
  const [headers, query, body] = validate([
    {
      root: "/headers",
      schema: access ? commonHeaders : undefined,
      value: pickHeaders(commonHeaders, request.headers),
    },
    { root: "/query", schema: route.query, value: route.query && readQuery(route.query, parameters), strict },
    { root: "", schema: route.body, value: sent, strict },
  ]);
  refuseLookalikes(route, url.searchParams, sent);
  const source = (headers as CommonHeaders | undefined)?.["X-Source"] ?? null;
  const call: PublicCall & Partial<ShopperCall> = { ctx, id, query, body, file, source, waitMs, ...access };
  // Each route's builder has typed its handler for the call that its scopes and schemas produce.
  const run = (): Promise<Reply> =>
    ctx.processor.inLane(access?.session ? "person" : "merchant", () => route.handle(call as never));
  const key = request.headers.get("idempotency-key");
  if (method !== "POST" || !key || !access || file) return successResponse(ctx, method, url, await run(), totalCount);

  const keyed = { key, callerId, merchantId: access.merchant.id, method, path: route.path.replace(PARAMETER, id) };
  const { reply, isReplay } = await runOnce(ctx, { ...keyed, body: sent, strict, session: access.session, run });
  const response = await successResponse(ctx, method, url, reply, totalCount);
  if (isReplay) response.headers.set("Idempotent-Replayed", "true");
  return response;
}
