import type { Context } from "@/server/platform/context";
import { isDatabaseUnavailable } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { isReadOnly } from "@/server/platform/postgres/errors";
import { Problem, unavailable } from "@/server/platform/problems";
import { problemResponse } from "./responses";
import { loggedTrace, traceOf } from "./trace";

/** What a request's log line may say. Never the path itself, which can hold a checkout session id. */
export interface RequestLogFields {
  route?: string;
  merchantId?: string;
  /** Too common to be worth a line unless LOG_LEVEL is debug. */
  routine?: boolean;
}

/** Gives a request its id and its log line, and turns whatever it throws into a problem document that shows nothing internal. */
export async function handleRequest(
  ctx: Context,
  request: Request,
  respond: (logFields: RequestLogFields) => Promise<Response>,
): Promise<Response> {
  const requestId = newId();
  const startedMs = performance.now();
  const logFields: RequestLogFields = {};
  const response = await respond(logFields).catch((error: unknown) => {
    const { pathname } = new URL(request.url);
    if (error instanceof Problem) return problemResponse(ctx, error, pathname, requestId);
    ctx.log.error({ err: error, requestId }, "A request failed");
    const problem = isDatabaseUnavailable(error)
      ? unavailable(`The database ${isReadOnly(error) ? "is read-only" : "cannot be reached"} at the moment`)
      : new Problem("internal");
    return problemResponse(ctx, problem, pathname, requestId);
  });
  response.headers.set("X-Request-Id", requestId);
  const trace = traceOf(request.headers);
  if (trace.correlationId) response.headers.set("X-Correlation-Id", trace.correlationId);
  const durationMs = Math.round(performance.now() - startedMs);
  ctx.log[logFields.routine ? "debug" : "info"](
    {
      requestId,
      ...loggedTrace(trace, request),
      method: request.method,
      ...logFields,
      status: response.status,
      durationMs,
    },
    "request",
  );
  return response;
}
