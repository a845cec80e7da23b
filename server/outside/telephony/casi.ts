import { Counter } from "prom-client";
import { createBreaker } from "@/server/platform/circuit-breaker";
import { SECOND_MS } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import { reportSetupFault } from "@/server/platform/setup-faults";
import { type CasiReply, isError, isOutage, isRetriable, type Operation, readCasiReply } from "./casi-replies";

const ATTEMPTS = 4;
const FIRST_DELAY_MS = 600;
const REQUEST_TIMEOUT_MS = 4 * SECOND_MS;
/** Five whole rounds of attempts in a row, over all agents. */
const FAILURES_TO_OPEN = 5 * ATTEMPTS;

const breakerOf = perContext("casi-breaker", (ctx) => createBreaker(ctx.clock, FAILURES_TO_OPEN));

const requestsOf = perContext(
  "casi-requests",
  (ctx) =>
    new Counter({
      name: "tandem_casi_requests_total",
      help: "Requests to CASI. The 500s of a ringing call and of a remove have error=false",
      labelNames: ["operation", "answer", "error"],
      registers: [ctx.metrics.registry],
    }),
);

export function isCasiDown(ctx: Context): boolean {
  return breakerOf(ctx).isOpen();
}

/** One request that leaves no trace in Tandem. The status is null if there was no reply. */
export async function requestCasi(
  ctx: Context,
  operation: Operation,
  msid: string,
): Promise<{ status: number | null; reply: CasiReply }> {
  const { casi } = ctx.settings;
  if (!casi) return { status: null, reply: { kind: "refused" } };
  try {
    const response = await fetch(`${casi.url}/${operation}?msid=${encodeURIComponent(msid)}`, {
      headers: {
        Authorization: `Bearer ${casi.token}`,
        ...(casi.environment && { "X-Upstream-Env": casi.environment }),
      },
      redirect: "manual",
      cache: "no-store",
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    });
    return { status: response.status, reply: readCasiReply(operation, response.status, await response.text()) };
  } catch {
    return { status: null, reply: { kind: "timeout" } };
  }
}

function reportRejectedToken(ctx: Context, status: number | null): Promise<void> {
  return reportSetupFault(ctx, {
    service: "TELEPHONY",
    merchantId: null,
    code: "token_rejected",
    cause: `CASI rejects Tandem’s token with HTTP ${status}, so callers cannot key their cards.`,
    remedy: "Set CASI_TOKEN to a current token for CASI_URL and CASI_UPSTREAM_ENV, and restart the app and the worker.",
  });
}

/** One request, counted and, if it went wrong, logged. */
export async function callCasiOnce(ctx: Context, operation: Operation, msid: string, attempt = 1): Promise<CasiReply> {
  if (isCasiDown(ctx)) return { kind: "timeout" };
  const { status, reply } = await requestCasi(ctx, operation, msid);
  const error = isError(reply);
  breakerOf(ctx).record(!isOutage(reply));
  requestsOf(ctx).inc({ operation, answer: reply.kind, error: String(error) });
  const facts = { operation, msid, attempt, status, answer: reply.kind };
  if (error) ctx.log.warn(facts, "A request to CASI failed");
  else if (isRetriable(reply)) ctx.log.debug(facts, "The call is between states");
  if (reply.kind === "unauthorized") await reportRejectedToken(ctx, status);
  return reply;
}

/** Tries up to four times, 600, 1200 and 2400 ms apart, and returns the last reply. */
export async function callCasi(
  ctx: Context,
  operation: Operation,
  msid: string,
  beforeRetry?: (reply: CasiReply) => Promise<void>,
): Promise<CasiReply> {
  for (let attempt = 1; ; attempt++) {
    const reply = await callCasiOnce(ctx, operation, msid, attempt);
    if (!isRetriable(reply) || attempt === ATTEMPTS) return reply;
    await beforeRetry?.(reply);
    await ctx.clock.sleep(FIRST_DELAY_MS * 2 ** (attempt - 1));
  }
}
