import { QueryClient, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import type { ReceivedWebhook } from "@/server/demo/webhooks";

const POLL_MS = 1_000;

/** Calls the demo store's own server. Throws an error whose message can be shown. */
export async function callStore<Reply>(path: string, body?: object): Promise<Reply> {
  const init = body && { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`/demo/${path}`, init).catch(() => null);
  const reply = (await response?.json().catch(() => null)) as { message?: string } | null | undefined;
  if (response?.ok && reply) return reply as Reply;
  throw new Error(reply?.message ?? "The store’s server did not answer. Try again.");
}

export interface WebhookFeed {
  webhooks: ReceivedWebhook[];
  error: Error | null;
}

/** Follows the webhooks of an order while the page is in view. */
export function useWebhooks(orderId: string | undefined, known?: ReceivedWebhook[]): WebhookFeed {
  const [client] = useState(() => new QueryClient());
  const { data, error } = useQuery(
    {
      queryKey: ["webhooks", orderId],
      queryFn: () => callStore<ReceivedWebhook[]>(`orders/${orderId}/webhooks`),
      enabled: orderId !== undefined,
      initialData: known,
      refetchInterval: POLL_MS,
      retry: false,
      networkMode: "always",
    },
    client,
  );
  return { webhooks: data ?? [], error };
}
