// The sandbox without a gateway, for its own tests.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import Stripe from "stripe";
import { afterAll, beforeAll } from "vitest";
import { type SandboxOptions, startSandbox } from "@/sandbox/server";

export const SANDBOX_OPTIONS = {
  host: "127.0.0.1",
  port: 0,
  dataDir: null,
  secretKey: "sk_test_lone",
  publishableKey: "pk_test_lone",
  webhookSecret: "whsec_lone",
  casiToken: "casi",
  twilioAccountSid: "AC1",
  twilioAuthToken: "twilio",
};

export const DAY = 86_400;

/** Stands where the gateway would, and keeps the events whose signatures the `stripe` package accepts. */
export async function startEventSink() {
  const sink = { url: "", status: 200, refused: 0, events: [] as Stripe.Event[], close: () => {} };
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      const signature = request.headers["stripe-signature"] ?? "";
      const event = Stripe.webhooks.constructEvent(body, signature, SANDBOX_OPTIONS.webhookSecret);
      if (sink.status === 200) sink.events.push(event);
      else sink.refused += 1;
      response.writeHead(sink.status).end();
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  sink.url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/events`;
  sink.close = () => server.close().closeAllConnections();
  return sink;
}

export function clientsOf(url: string) {
  const { hostname: host, port } = new URL(url);
  const config = { host, port, protocol: "http", maxNetworkRetries: 0, telemetry: false } as const;
  const stripe = new Stripe(SANDBOX_OPTIONS.secretKey, config);

  async function control(method: string, path: string, body?: unknown) {
    const init = body === undefined ? { method } : { method, body: JSON.stringify(body) };
    const response = await fetch(`${url}/_sandbox${path}`, init);
    return { status: response.status, body: await response.json() };
  }

  return {
    url,
    stripe,
    browser: new Stripe(SANDBOX_OPTIONS.publishableKey, config),
    control,
    advance: (advanceSeconds: number) => control("POST", "/clock", { advanceSeconds }),
    /** A POST with no client in between, so with no retries. */
    post: (path: string, form: string, headers: Record<string, string> = {}, signal?: AbortSignal) =>
      fetch(url + path, {
        method: "POST",
        body: form,
        headers: { Authorization: `Bearer ${SANDBOX_OPTIONS.secretKey}`, ...headers },
        signal,
      }),
    pay: (method: string, params: Partial<Stripe.PaymentIntentCreateParams> = {}) =>
      stripe.paymentIntents.create({ amount: 1000, currency: "usd", confirm: true, payment_method: method, ...params }),
    challenge: (clientSecret: string | null, outcome: string) =>
      fetch(`${url}/challenges`, { method: "POST", body: JSON.stringify({ clientSecret, outcome }) }),
    /** The types of the events about one object, oldest first. */
    async eventsOf(id: string) {
      const events = await stripe.events.list({ limit: 100 });
      const own = events.data.filter((event) => (event.data.object as { id: string }).id === id);
      return own.map((event) => event.type).reverse();
    },
  };
}

/** Runs a sandbox for the tests of one file. The returned object is filled before the first of them. */
export function standaloneSandbox(options: Partial<SandboxOptions> = {}) {
  const standalone = {} as ReturnType<typeof clientsOf> & { sink: Awaited<ReturnType<typeof startEventSink>> };
  let close = async () => {};
  beforeAll(async () => {
    const sink = await startEventSink();
    const sandbox = await startSandbox({ ...SANDBOX_OPTIONS, eventsUrl: sink.url, ...options });
    Object.assign(standalone, clientsOf(sandbox.url), { sink });
    close = () => sandbox.close().then(sink.close);
  });
  afterAll(() => close());
  return standalone;
}

/** The error that a call must end in. */
export async function failureOf(call: Promise<unknown>) {
  const failure = await call.then(
    () => undefined,
    (error: unknown) => error,
  );
  if (failure instanceof Stripe.errors.StripeError) return failure;
  throw new Error("The call was expected to end in an error from Stripe.", { cause: failure });
}
