import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as delay } from "node:timers/promises";
import { clientAddress } from "@/server/platform/client-address";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { beginDraining, isDraining } from "@/server/platform/draining";
import type { Settings } from "@/server/platform/settings";
import { restoreBuildLinks } from "./build-links";
import { PACKAGE_ROOT } from "./package-root";
import { waitUntil } from "./processes/wait";
import { answerOutagesWith503, countServerErrors, logConsoleErrors } from "./watch-app";

/** Longer than proxies and clients keep idle connections, so that we never close one that is about to be reused. */
const KEEP_ALIVE_MS = 120_000;
/** Room for a burst of new connections. */
const BACKLOG = 4096;
const LAST_REQUESTS_MS = 25_000;

interface AppOptions extends Pick<Settings, "trustedProxies" | "drainSeconds"> {
  host: string;
  port: number;
  dev: boolean;
}

/** The context of server/app-context.ts, if a request has made it. */
const findContext = (): Context | undefined => (globalThis as { tandemContext?: Context }).tandemContext;

/** Next.js answers a path with a broken escape with a bare 500. Escaped again, it gets the route's own "not found". */
function withReadablePath(url: string): string {
  const [path = ""] = url.split("?", 1);
  try {
    decodeURIComponent(path);
    return url;
  } catch {
    return path.replaceAll("%", "%25") + url.slice(path.length);
  }
}

/** Serves the Next.js app. Unlike `next start`, it opens its port only once it can answer, and logs no address. */
export async function startApp({
  host,
  port,
  dev,
  trustedProxies,
  drainSeconds,
}: AppOptions): Promise<{ stop(): Promise<void> }> {
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
    // The settings were read and checked already; Next must not add those of a .env file to them.
    __NEXT_PROCESSED_ENV: "true",
  });
  process.chdir(PACKAGE_ROOT);
  restoreBuildLinks();
  if (!dev) logConsoleErrors(console, findContext);
  const { default: next } = await import("next");
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  countServerErrors(server, findContext);
  answerOutagesWith503(server, () => findContext()?.pool.hasJustFailed());
  const app = next({ dev, dir: PACKAGE_ROOT, hostname: host, port, httpServer: server });
  await app.prepare();

  const handle = app.getRequestHandler();
  let inFlight = 0;
  server.on("request", (request, response) => {
    if (isDraining()) response.setHeader("Connection", "close");
    // Only here is the connection's own address known, so the client's is decided once for all that follows.
    const { headers, socket } = request;
    const forwardedFor = headers["x-forwarded-for"]?.toString();
    headers["x-forwarded-for"] = clientAddress(forwardedFor, socket.remoteAddress ?? "", trustedProxies) ?? "";
    request.url &&= withReadablePath(request.url);
    inFlight++;
    // A request counts until its handler ends, even if its client has gone: it may be moving money.
    void handle(request, response)
      .catch((error: unknown) => {
        console.error(error);
        response.destroy();
      })
      .finally(() => inFlight--);
  });
  await once(server.listen({ host, port, backlog: BACKLOG }), "listening");

  return {
    async stop() {
      beginDraining();
      await delay(drainSeconds * SECOND_MS);
      let isClosed = false;
      server.close(() => (isClosed = true));
      await waitUntil(() => {
        server.closeIdleConnections();
        return inFlight === 0;
      }, LAST_REQUESTS_MS);
      // The last replies may still be on their way out. Browsers also hold connections that never carry a request.
      await waitUntil(() => isClosed, 300);
      // Closing the context waits for its background work.
      await findContext()?.close();
      await app.close();
    },
  };
}
