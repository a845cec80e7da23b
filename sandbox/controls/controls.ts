import { setMaxListeners } from "node:events";
import type { IncomingMessage } from "node:http";
import { z } from "zod";
import { readValidJson } from "../http/body";
import { type Handler, HttpError } from "../http/handler";
import { isFromLoopback } from "../http/loopback";
import { sendJson } from "../http/reply";
import type { Store } from "../storage/store";
import { setupSchema } from "../stripe/core/account-setup";
import { idempotencyKeyOf, readParameters } from "../stripe/api/stripe-api";
import { outsideTransaction, payoutFailure } from "../stripe/payouts/controls";
import { DAY_SECONDS } from "../stripe/core/clock";
import { outsideDispute } from "../stripe/disputes/outside-dispute";
import { DELIVERY_MODES } from "../stripe/events/delivery";
import { StripeFailure } from "../stripe/errors";
import { outsideChange } from "../stripe/methods/outside-changes";
import { paymentCopies } from "../stripe/payments/copies";
import { backdating } from "../stripe/payouts/backdate";
import type { Processor } from "../stripe/processor";
import { applyFault, refuseOverLimit } from "./fault-effects";
import { Faults, faultSchema } from "./faults";
import { RateLimit, rateLimitSchema } from "./rate-limit";
import { Receiver } from "./receiver";
import { RequestLog } from "./request-log";

const PREFIX = "/_sandbox/";
const MAX_ADVANCE_SECONDS = 3650 * DAY_SECONDS;

const deliverySchema = z.strictObject({ delivery: z.enum(DELIVERY_MODES) });
const clockSchema = z.strictObject({ advanceSeconds: z.number().min(0).max(MAX_ADVANCE_SECONDS) });

type Control = (request: IncomingMessage, contains: string) => unknown;

/** A control that changes the processor's books, and answers 400 when they refuse. */
function changing<Schema extends z.ZodType>(schema: Schema, change: (body: z.output<Schema>) => object): Control {
  return async (request) => {
    const body = await readValidJson(request, schema);
    try {
      return change(body);
    } catch (error) {
      throw error instanceof StripeFailure ? new HttpError(400, error.message) : error;
    }
  };
}

/** What tests use to steer and watch the sandbox. Its handlers come before all others. */
export class Controls {
  readonly handlers: Handler[];
  private readonly faults = new Faults();
  private readonly rateLimit = new RateLimit();
  private readonly requests = new RequestLog();
  private readonly closing = new AbortController();
  private readonly receiver: Receiver;

  constructor(
    private readonly store: Store,
    private readonly processor: Processor,
  ) {
    this.receiver = new Receiver(store);
    this.handlers = [this.serveControl, this.watch, this.receiver.handle];
    // Each delayed request listens to it.
    setMaxListeners(0, this.closing.signal);
  }

  close(): void {
    this.closing.abort();
  }

  private readonly controls: Record<string, Partial<Record<string, Control>>> = {
    faults: {
      GET: () => this.faults.list(),
      POST: async (request) => {
        const fault = await readValidJson(request, faultSchema);
        if (this.faults.isFull)
          throw new HttpError(400, "Too many faults are waiting. DELETE /_sandbox/faults clears them.");
        this.faults.add(fault);
        return fault;
      },
      DELETE: () => {
        this.faults.clear();
        return this.faults.list();
      },
    },
    events: {
      GET: () => ({ delivery: this.processor.delivery.mode }),
      POST: async (request) => {
        const { delivery } = await readValidJson(request, deliverySchema);
        this.processor.delivery.setMode(delivery);
        return { delivery };
      },
    },
    clock: {
      GET: () => ({ now: this.processor.now() }),
      POST: async (request) => {
        this.processor.advanceClock((await readValidJson(request, clockSchema)).advanceSeconds);
        return { now: this.processor.now() };
      },
    },
    "rate-limit": {
      GET: () => ({ ...this.rateLimit.limits, refused: this.rateLimit.refused }),
      POST: async (request) => (this.rateLimit.limits = await readValidJson(request, rateLimitSchema)),
    },
    setup: {
      GET: () => this.processor.setup.choices,
      POST: async (request) => {
        this.processor.setup.choose(await readValidJson(request, setupSchema));
        return this.processor.setup.choices;
      },
    },
    "payment-methods": { POST: changing(outsideChange, (change) => this.processor.changeMethod(change)) },
    "payouts/fail": { POST: changing(payoutFailure, (choice) => this.processor.failPayout(choice)) },
    "balance-transactions": { POST: changing(outsideTransaction, (terms) => this.processor.addTransaction(terms)) },
    disputes: { POST: changing(outsideDispute, (dispute) => this.processor.dispute(dispute)) },
    "balance-transactions/backdate": { POST: changing(backdating, (past) => this.processor.backdate(past)) },
    "payments/copy": { POST: changing(paymentCopies, (order) => this.processor.copyPayment(order)) },
    webhooks: { GET: (_, contains) => this.receiver.find(contains) },
    requests: { GET: (_, contains) => this.requests.find(contains) },
    "idempotency-keys/forget": { POST: () => ({ forgotten: this.processor.keys.forgetAll() }) },
    stats: {
      GET: () => ({
        requests: this.requests.count,
        faultsInjected: this.faults.injected,
        webhooksReceived: this.receiver.count,
        eventsUndelivered: this.processor.delivery.undelivered,
      }),
    },
  };

  /** Guards all of `/_sandbox`, and leaves the controls that it does not know to later handlers. */
  private readonly serveControl: Handler = async (request, response, url) => {
    if (!url.pathname.startsWith(PREFIX)) return false;
    if (!isFromLoopback(request)) throw new HttpError(403, "The sandbox's controls answer on loopback only.");
    const name = url.pathname.slice(PREFIX.length);
    if (!Object.hasOwn(this.controls, name)) return false;
    const methods = this.controls[name] ?? {};
    const control = methods[request.method ?? ""];
    if (!control) throw new HttpError(405, `${url.pathname} takes ${Object.keys(methods).join(" or ")}.`);
    const result = await control(request, url.searchParams.get("contains") ?? "");
    this.store.commit();
    sendJson(response, 200, result);
    return true;
  };

  /** Logs every other request, and lets a waiting fault strike it. */
  private readonly watch: Handler = async (request, response, { pathname: path, search }) => {
    const { method = "GET" } = request;
    if (path.startsWith(PREFIX) || method === "OPTIONS") return false;
    const body = await readParameters(request, path);
    const api = path.startsWith("/v1/") ? this.processor.api : undefined;
    const overLimit = api && this.rateLimit.take(method, path);
    if (overLimit) return refuseOverLimit(response, overLimit);
    const fault = this.faults.take(method, path);
    const entry = { method, path, idempotencyKey: idempotencyKeyOf(request) ?? null, fault: fault?.effect ?? null };
    this.requests.add(entry, api ? body || search.slice(1) : "");
    return fault ? applyFault(fault, { request, response, api, closing: this.closing.signal }) : false;
  };
}
