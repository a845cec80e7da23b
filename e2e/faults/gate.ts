import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface Call {
  method: string;
  path: string;
  /** The query and the form. */
  params: URLSearchParams;
  /** Has the processor do the work, without answering the caller yet. */
  forward(): Promise<unknown>;
}

/** The caller is answered once this resolves, and has its connection cut if it rejects. */
export type Keeper = (call: Call) => Promise<unknown> | void;

export const forever = () => new Promise<never>(() => {});

/** Stands between the gateway and the processor, so that a test can stop a process at the exact call that it chooses. */
export async function startGate(processorUrl: string) {
  let keeper: Keeper | undefined;

  async function relay(request: IncomingMessage, response: ServerResponse) {
    const { method = "GET", headers } = request;
    const url = new URL(request.url!, processorUrl);
    const body = await text(request);
    const passedOn = ["authorization", "content-type", "idempotency-key", "stripe-version"].flatMap((name) =>
      headers[name] ? [[name, String(headers[name])] as [string, string]] : [],
    );
    let sent: Promise<{ status: number; body: string }> | undefined;
    const forward = () =>
      (sent ??= fetch(url, { method, headers: passedOn, body: body || undefined }).then(async (reply) => ({
        status: reply.status,
        body: await reply.text(),
      })));
    await keeper?.({ method, path: url.pathname, params: new URLSearchParams(`${url.search}&${body}`), forward });
    const reply = await forward();
    response.writeHead(reply.status, { "content-type": "application/json" }).end(reply.body);
  }

  const server = createServer((request, response) => void relay(request, response).catch(() => response.destroy()));
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    keep: (next: Keeper) => void (keeper = next),
    /** Later calls pass. Those that are being kept stay where they are. */
    open: () => void (keeper = undefined),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}
