import { Counter } from "prom-client";
import { createBreaker } from "@/server/platform/circuit-breaker";
import { SECOND_MS } from "@/server/platform/clock";
import { type Context, perContext } from "@/server/platform/context";
import { type CasiReply, isError, isRetriable, type Operation, readCasiReply } from "./casi-replies";

const ATTEMPTS = 4;
const FIRST_DELAY_MS = 600;
const REQUEST_TIMEOUT_MS = 4 * SECOND_MS;
/** Five whole rounds of attempts in a row, over all agents. */
const TIMEOUTS_TO_OPEN = 5 * ATTEMPTS;

const breakerOf = perContext("casi-breaker", (ctx) => createBreaker(ctx.clock, TIMEOUTS_TO_OPEN));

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

async function request(ctx: Context, operation: Operation, msid: string): Promise<CasiReply> {
  const { casi } = ctx.settings;
  if (!casi) return { kind: "refused" };
  try {
    const reply = await fetch(`${casi.url}/${operation}?msid=${encodeURIComponent(msid)}`, {
      headers: {
        Authorization: `Bearer ${casi.token}`,
        ...(casi.environment && { "X-Upstream-Env": casi.environment }),
      },
      redirect: "manual",
      cache: "no-store",
      signal: AbortSignal.timeout(REQUEST_TIMEOUT_MS),
    });
    return readCasiReply(operation, reply.status, await reply.text());
  } catch {
    return { kind: "timeout" };
  }
}

/** One request, counted and, if it went wrong, logged. */
export async function callCasiOnce(ctx: Context, operation: Operation, msid: string, attempt = 1): Promise<CasiReply> {
  if (isCasiDown(ctx)) return { kind: "timeout" };
  const reply = await request(ctx, operation, msid);
  const error = isError(reply);
  breakerOf(ctx).record(reply.kind !== "timeout");
  requestsOf(ctx).inc({ operation, answer: reply.kind, error: String(error) });
  const facts = { operation, msid, attempt, answer: reply.kind };
  if (error) ctx.log.warn(facts, "A request to CASI failed");
  else if (isRetriable(reply)) ctx.log.debug(facts, "The call is between states");
  return reply;
}

/** Tries up to four times, 600, 1200 and 2400 ms apart, and returns the last reply. */
export async function callCasi(ctx: Context, operation: Operation, msid: string): Promise<CasiReply> {
  for (let attempt = 1; ; attempt++) {
    const reply = await callCasiOnce(ctx, operation, msid, attempt);
    if (!isRetriable(reply) || attempt === ATTEMPTS) return reply;
    await ctx.clock.sleep(FIRST_DELAY_MS * 2 ** (attempt - 1));
  }
}
