import { Webhook } from "standardwebhooks";
import { fetchJson } from "./gateway";
import type { DemoStore } from "./store";

export interface Delivery {
  headers: Record<string, string | undefined>;
  body: string;
}

export interface ReceivedWebhook {
  id: string;
  name: string;
  verified: boolean;
  /** The three headers of Standard Webhooks. */
  headers: Record<string, string>;
  /** Indented for reading. */
  body: string;
}

/** Checks the signature alone. A live receiver also refuses an old timestamp, but these are read long after they came. */
function isSigned(secret: string, id: string, timestamp: string, signatures: string, body: string): boolean {
  const expected = new Webhook(secret).sign(id, new Date(Number(timestamp) * 1000), body);
  return signatures.split(" ").includes(expected);
}

function readDelivery({ headers, body }: Delivery, secret: string): ReceivedWebhook[] {
  const { "webhook-id": id, "webhook-timestamp": timestamp = "", "webhook-signature": signature = "" } = headers;
  try {
    const event = JSON.parse(body) as { name?: unknown };
    if (!id || typeof event.name !== "string") return [];
    return [
      {
        id,
        name: event.name,
        verified: isSigned(secret, id, timestamp, signature, body),
        headers: { "webhook-id": id, "webhook-timestamp": timestamp, "webhook-signature": signature },
        body: JSON.stringify(event, null, 2),
      },
    ];
  } catch {
    // The sandbox's receiver keeps whatever is posted to it.
    return [];
  }
}

/** Delivery is at least once, so an event that came again is listed once. */
export function readDeliveries(deliveries: Delivery[], secret: string): ReceivedWebhook[] {
  const events = new Map<string, ReceivedWebhook>();
  for (const event of deliveries.flatMap((delivery) => readDelivery(delivery, secret)))
    if (!events.get(event.id)?.verified) events.set(event.id, event);
  return [...events.values()];
}

/** What the store's receiver got about one order, oldest first. */
export async function webhooksOf(store: DemoStore, orderId: string): Promise<ReceivedWebhook[]> {
  const deliveries = await fetchJson<Delivery[]>(`${store.sandboxUrl}/_sandbox/webhooks?contains=${orderId}`);
  return readDeliveries(deliveries, store.merchant.webhookSecret);
}
