import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";

type WebHandler = (request: Request) => Promise<Response>;

/** Answers one of Node's requests with a route's handler, as Next.js would. The reply is sent whole, not streamed. */
async function callHandler(handler: WebHandler, incoming: IncomingMessage, outgoing: ServerResponse) {
  const hasBody = incoming.method !== "GET" && incoming.method !== "HEAD";
  const response = await handler(
    new Request(`http://${incoming.headers.host}${incoming.url}`, {
      method: incoming.method,
      headers: incoming.headers as Record<string, string>,
      // Node takes any async iterable as a body, which the DOM's types do not know.
      ...(hasBody && { body: incoming as unknown as ReadableStream, duplex: "half" }),
    }),
  );
  const body = Buffer.from(await response.arrayBuffer());
  outgoing.writeHead(response.status, [...response.headers].flat()).end(body);
}

/** Serves the handlers that Next.js would, in this process, so that tests are quick and count towards coverage. */
export async function serve(handler: WebHandler) {
  const server = createServer((incoming, outgoing) => {
    callHandler(handler, incoming, outgoing).catch(() => outgoing.destroy());
  });
  // On a loaded machine the default would close a connection just as a client reuses it.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
