import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { isBeating } from "@/server/backoffice/monitoring/heartbeat";
import { handleMetricsRequest } from "@/server/backoffice/monitoring/metrics";
import type { Context } from "@/server/platform/context";

async function answer(ctx: Context, { url = "", headers }: IncomingMessage): Promise<Response> {
  const [path] = url.split("?", 1);
  if (path === "/healthz") return Response.json({ status: "ok" });
  if (path !== "/readyz") return handleMetricsRequest(ctx, headers.authorization ?? null);
  return isBeating(ctx)
    ? Response.json({ status: "ready" })
    : Response.json({ status: "no heartbeat stored" }, { status: 503 });
}

/** A worker's only port: its two probes, and on any other path the outcomes and calls that it has counted. */
export async function serveMetrics(ctx: Context, port: number, host: string): Promise<Server> {
  const server = createServer((request, response) => {
    void ctx.background.run("Answering a scrape", async () => {
      const page = await answer(ctx, request);
      response.writeHead(page.status, Object.fromEntries(page.headers)).end(await page.text());
    });
  });
  await once(server.listen(port, host), "listening");
  return server;
}
