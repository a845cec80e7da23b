import { Webhook } from "standardwebhooks";
import Stripe from "stripe";

/** The sandbox as a test sees it: the processor's books through the real SDK, and its controls. */
export function sandboxClient(url: string, secretKey: string) {
  const { hostname: host, port } = new URL(url);
  const stripe = new Stripe(secretKey, { host, port, protocol: "http", maxNetworkRetries: 0 });

  async function control(path: string, body?: object, method = body ? "POST" : "GET"): Promise<any> {
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${url}/_sandbox${path}`, { method, headers, body: body && JSON.stringify(body) });
    const text = await response.text();
    if (!response.ok) throw new Error(`The sandbox refused ${method} ${path}: ${text}`);
    return text ? JSON.parse(text) : undefined;
  }

  /** Oldest first. */
  async function intentsOf(merchantTransactionId: string) {
    const all = await stripe.paymentIntents
      .list({ limit: 100, expand: ["data.latest_charge"] })
      .autoPagingToArray({ limit: 10_000 });
    return all.filter((intent) => intent.metadata.merchantTransactionId === merchantTransactionId).reverse();
  }

  return {
    url,
    stripe,
    control,
    intentsOf,
    /** Suffered once unless `times` says otherwise. */
    fault: (method: string, path: string, effect: string, more: object = {}) =>
      control("/faults", { method, path, effect, times: 1, ...more }),
    clearFaults: () => control("/faults", undefined, "DELETE"),
    /** The cents that the processor has, over all attempts of a payment. */
    async moneyOf(merchantTransactionId: string) {
      const money = { captured: 0, held: 0, refunded: 0 };
      for (const intent of await intentsOf(merchantTransactionId)) {
        money.captured += intent.amount_received;
        money.held += intent.amount_capturable;
        money.refunded += (intent.latest_charge as Stripe.Charge | null)?.amount_refunded ?? 0;
      }
      return money;
    },
    /** The webhooks that hold `text`, verified and parsed, oldest first. */
    async webhooks(secret: string, text: string): Promise<any[]> {
      const received = await control(`/webhooks?contains=${encodeURIComponent(text)}`);
      return received.map(({ headers, body }: any) => new Webhook(secret).verify(body, headers));
    },
  };
}

export type SandboxClient = ReturnType<typeof sandboxClient>;
