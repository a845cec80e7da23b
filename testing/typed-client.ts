import { afterAll, afterEach, expect } from "vitest";
import { type ClientOptions, Tandem } from "@/client";
import type { Gateway } from "./gateway";
import { lossyProxy } from "./lossy-proxy";

/** For one test file: the published client, speaking to the gateway's first merchant through a lossy proxy. */
export async function typedClient({ url, merchant }: Gateway) {
  const proxy = await lossyProxy(url);
  afterEach(() => expect(proxy.reset()).toEqual([]));
  afterAll(() => proxy.close());
  const { clientId, clientSecret, id: merchantId } = merchant;
  const connect = (options: Partial<ClientOptions> = {}) =>
    new Tandem({ baseUrl: proxy.url, clientId, clientSecret, merchantId, retryDelayMs: 1, ...options });
  return { proxy, connect, tandem: connect() };
}

/** The error of a call that must fail. */
export function failureOf(call: Promise<unknown>): Promise<any> {
  return call.then(
    (value) => expect.unreachable(`It gave ${JSON.stringify(value)}`),
    (error) => error,
  );
}
