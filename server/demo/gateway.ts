import { StoreError } from "./store";
import type { DemoStore } from "./store";

const TIMEOUT_MS = 20_000;

/** Calls the public API and gives the reply's `data`. */
export type Gateway = <Data>(method: string, path: string, body?: object) => Promise<Data>;

export async function fetchJson<Reply>(url: string, init?: RequestInit): Promise<Reply> {
  const response = await fetch(url, { ...init, cache: "no-store", signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(
    () => {
      throw new StoreError(502, `The store could not reach ${new URL(url).origin}.`);
    },
  );
  const reply = (await response.json().catch(() => null)) as { detail?: string; error_description?: string } | null;
  if (response.ok && reply) return reply as Reply;
  const reason = reply?.detail ?? reply?.error_description ?? `${new URL(url).origin} answered ${response.status}.`;
  throw new StoreError(response.ok || response.status >= 500 ? 502 : response.status, reason);
}

/** Signs in over HTTP, as any merchant's server does. `source` comes back in each webhook that the calls cause. */
export async function connectGateway({ baseUrl, merchant }: DemoStore, source: string): Promise<Gateway> {
  const { access_token: token } = await fetchJson<{ access_token: string }>(`${baseUrl}/oauth2/token`, {
    method: "POST",
    body: new URLSearchParams({
      grant_type: "client_credentials",
      client_id: merchant.clientId,
      client_secret: merchant.clientSecret,
    }),
  });
  const headers = {
    Authorization: `Bearer ${token}`,
    "Content-Type": "application/json",
    "X-Merchant-Id": merchant.id,
    "X-Source": source,
  };
  return async <Data>(method: string, path: string, body?: object) =>
    (await fetchJson<{ data: Data }>(baseUrl + path, { method, headers, body: JSON.stringify(body) })).data;
}
