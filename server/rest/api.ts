import type { Context } from "@/server/platform/context";
import { createMatcher, dispatch } from "./dispatch";
import { handleRequest } from "./handle-request";
import { documentPath } from "./openapi/document";
import { serveDocument } from "./openapi/serve";
import { V2_ROUTES } from "./routes";
import { V1_ROUTES } from "./v1/routes";
import { asV1Problem, deprecationHeaders } from "./v1/translate";

const matchV2 = createMatcher(V2_ROUTES);
const matchV1 = createMatcher(V1_ROUTES);

export function handleV2Request(ctx: Context, request: Request): Promise<Response> {
  const url = new URL(request.url);
  return handleRequest(ctx, request, async (logFields) =>
    url.pathname === documentPath(2)
      ? serveDocument(ctx, 2, request, logFields)
      : dispatch(ctx, request, url, matchV2(url.pathname), logFields),
  );
}

export async function handleV1Request(ctx: Context, request: Request): Promise<Response> {
  const url = new URL(request.url);
  const response = await handleRequest(ctx, request, async (logFields) =>
    url.pathname === documentPath(1)
      ? serveDocument(ctx, 1, request, logFields)
      : dispatch(ctx, request, url, matchV1(url.pathname), logFields).catch((error: unknown) =>
          Promise.reject(asV1Problem(error)),
        ),
  );
  for (const [name, value] of Object.entries(deprecationHeaders(ctx.settings, url.pathname)))
    response.headers.set(name, value);
  return response;
}
