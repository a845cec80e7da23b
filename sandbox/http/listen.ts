import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dispatch } from "./dispatch";
import type { Handler } from "./handler";

/** Longer than clients keep idle connections, so that the server never closes one that is about to be reused. */
const KEEP_ALIVE_MS = 120_000;
/** Room for a benchmark's burst of new connections. */
const BACKLOG = 4096;

export interface Listener {
  url: string;
  /** Requests that arrive before this is called wait for it. */
  serve(handlers: Handler[]): void;
  close(): Promise<void>;
}

export async function listen(host: string, port: number): Promise<Listener> {
  let serve: Listener["serve"] = () => {};
  const ready = new Promise<Handler[]>((resolve) => (serve = resolve));
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) => {
    void ready.then((handlers) => dispatch(handlers, request, response));
  });
  await once(server.listen({ host, port, backlog: BACKLOG }), "listening");
  return {
    url: `http://${urlHost(host)}:${(server.address() as AddressInfo).port}`,
    serve,
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}

function urlHost(host: string): string {
  if (host === "0.0.0.0" || host === "::") return "localhost";
  return host.includes(":") ? `[${host}]` : host;
}
