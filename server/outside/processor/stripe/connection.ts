import http from "node:http";
import https from "node:https";
import Stripe from "stripe";
import { createBreaker } from "@/server/platform/circuit-breaker";
import type { Clock } from "@/server/platform/clock";
import { CALL_TIMEOUT_MS } from "@/server/platform/schedule";
import type { Settings } from "@/server/platform/settings";
import { ProcessorError, type SetupFault } from "../errors";
import type { Pacer } from "../pacing/pacer";
import { classify } from "./classify";
import { createHttpClient } from "./http-client";

/** Bounds a listing at a million objects. */
const MAX_PAGES = 10_000;

export type CallOutcome = "answered" | "refused" | "setup_fault" | "rate_limited" | "unknown";
export type CallObserver = (
  operation: string,
  outcome: CallOutcome,
  durationMs: number,
  setupFault: SetupFault | null,
) => void;

type Page = { limit: number; starting_after?: string };

export interface Connection {
  stripe: Stripe;
  isReachable(): boolean;
  /** Turns every way in which a call can go wrong into a `ProcessorError`. */
  call<T extends { object: string }>(operation: string, send: () => Promise<T>): Promise<T>;
  /** As `call`, for what no payment needs. Whether it is answered says nothing to the circuit breaker. */
  callAside: Connection["call"];
  list<T extends { id: string }>(
    operation: string,
    read: (page: Page) => Promise<Stripe.ApiList<T>>,
  ): AsyncGenerator<T>;
}

function outcomeOf({ busy, setupFault, refusal }: ProcessorError): CallOutcome {
  if (busy) return "rate_limited";
  if (setupFault) return "setup_fault";
  return refusal ? "refused" : "unknown";
}

export function connect(settings: Settings["stripe"], clock: Clock, observe: CallObserver, pacer: Pacer): Connection {
  const url = new URL(settings.apiUrl);
  const secure = url.protocol === "https:";
  const stripe = new Stripe(settings.secretKey, {
    host: url.hostname,
    port: url.port || (secure ? 443 : 80),
    protocol: secure ? "https" : "http",
    httpClient: createHttpClient(new (secure ? https : http).Agent({ keepAlive: true })),
    timeout: CALL_TIMEOUT_MS,
    // The engine does its own resending, after it has read what the first call did.
    maxNetworkRetries: 0,
    telemetry: false,
  });
  const breaker = createBreaker(clock);

  const callNow = async <T extends { object: string }>(
    operation: string,
    send: () => Promise<T>,
    isAside = false,
  ): Promise<T> => {
    if (breaker.isOpen()) throw new ProcessorError("The processor is not answering, so the call was not sent");
    const startedMs = performance.now();
    let outcome: CallOutcome = "answered";
    let setupFault: SetupFault | null = null;
    try {
      const reply = await send();
      // The SDK resolves a 5xx whose JSON has no `error`.
      if (typeof reply.object !== "string") throw new Error("The processor's reply was not an object of its API");
      return reply;
    } catch (error) {
      const failure = classify(operation, error);
      setupFault = failure.setupFault;
      outcome = outcomeOf(failure);
      throw failure;
    } finally {
      if (!isAside) breaker.record(outcome !== "unknown");
      observe(operation, outcome, performance.now() - startedMs, setupFault);
    }
  };

  const call: Connection["call"] = (operation, send) => pacer.send(operation, () => callNow(operation, send));

  return {
    stripe,
    isReachable: () => !breaker.isOpen() && !pacer.isBacklogged(),
    call,
    callAside: (operation, send) => pacer.send(operation, () => callNow(operation, send, true)),
    async *list(operation, read) {
      let page: Page = { limit: 100 };
      for (let count = 0; count < MAX_PAGES; count++) {
        const { data, has_more } = await call(operation, () => read(page));
        yield* data;
        if (!has_more) return;
        page = { ...page, starting_after: data.at(-1)?.id };
      }
      throw new ProcessorError("The processor's list is too long to read");
    },
  };
}
