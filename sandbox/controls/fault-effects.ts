import type { IncomingMessage, ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { CORS_HEADERS } from "../http/cors";
import { sendJson } from "../http/reply";
import type { StripeApi } from "../stripe/api/stripe-api";
import { newId } from "../stripe/core/ids";
import { accountRestricted, type ErrorBody, serverError } from "../stripe/errors";
import type { Fault } from "./faults";

const RATE_LIMITED: ErrorBody = {
  type: "invalid_request_error",
  code: "rate_limit",
  message: "Too many requests hit the API too quickly. Try again later.",
};

const LOCK_TIMEOUT: ErrorBody = {
  type: "invalid_request_error",
  code: "lock_timeout",
  message: "This object is being changed by another request. Try again.",
};

const denial = (message: string): ErrorBody => ({ type: "invalid_request_error", message });

/** Stripe's message quotes the end of the key. */
const keyAsQuoted = ({ headers }: IncomingMessage): string => `sk_****${headers.authorization?.slice(-4)}`;

export interface FaultTarget {
  request: IncomingMessage;
  response: ServerResponse;
  /** Set for a call to the Stripe API, where faults meet idempotency keys. */
  api: StripeApi | undefined;
  /** Aborted when the sandbox closes. */
  closing: AbortSignal;
}

/** Resolves to true if the fault has ended the request, and to false if a handler must still serve it. */
export async function applyFault(fault: Fault, target: FaultTarget): Promise<boolean> {
  const { request, response, api } = target;
  const delayMs = fault.delayMs ?? 0;
  switch (fault.effect) {
    case "drop-request":
      response.destroy();
      return true;
    case "error-400":
      if (!api) return refuse(response, 400, accountRestricted().body);
      api.refuseUnlessReplayed(request, accountRestricted());
      return false;
    case "error-401":
      return refuse(response, 401, denial(`Invalid API Key provided: ${keyAsQuoted(request)}`));
    case "error-403":
      return refuse(response, 403, denial(`The key '${keyAsQuoted(request)}' lacks the permission for this endpoint.`));
    case "error-429":
      return refuseOverLimit(response, "global-rate");
    case "error-429-locked":
      return refuse(response, 429, LOCK_TIMEOUT);
    case "error-500":
      return refuse(response, 500, serverError().body);
    case "error-500-stored":
    case "error-500-unconfirmed":
      if (!api) return refuse(response, 500, serverError().body);
      api.failWith500(request, fault.effect === "error-500-stored" ? "before_work" : "before_confirmation");
      return false;
    case "error-500-after":
      if (api) api.failWith500(request, "after_work");
      else interceptReply(response, () => refuse(response, 500, serverError().body));
      return false;
    case "drop-response":
      interceptReply(response, () => response.destroy());
      return false;
    case "delay-response":
      interceptReply(response, (send) => void wait(delayMs, target.closing).then(send));
      return false;
    case "delay": {
      const release = api?.reserveKey(request);
      await wait(delayMs, target.closing);
      release?.();
      return target.closing.aborted;
    }
  }
}

export function refuseOverLimit(response: ServerResponse, reason: string): true {
  response.setHeader("Stripe-Rate-Limited-Reason", reason);
  return refuse(response, 429, RATE_LIMITED);
}

function refuse(response: ServerResponse, status: number, error: ErrorBody): true {
  sendJson(response, status, { error }, { ...CORS_HEADERS, "Request-Id": newId("req") });
  return true;
}

async function wait(ms: number, closing: AbortSignal): Promise<void> {
  // The only rejection is the abort, which the caller reads from the signal.
  await sleep(ms, undefined, { signal: closing }).catch(() => {});
}

/** Holds back what a handler writes. Once it has ended its reply, `decide` may call `send` to let that out. */
function interceptReply(response: ServerResponse, decide: (send: () => void) => unknown): void {
  const names = ["writeHead", "write", "end"] as const;
  const calls: [name: (typeof names)[number], args: unknown[]][] = [];
  const send = (): void => calls.forEach(([name, args]) => Reflect.apply(Reflect.get(response, name), response, args));
  for (const name of names) {
    Reflect.set(response, name, (...args: unknown[]) => {
      calls.push([name, args]);
      if (name !== "end") return response;
      for (const replaced of names) Reflect.deleteProperty(response, replaced);
      decide(send);
      return response;
    });
  }
}
