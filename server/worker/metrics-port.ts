import { once } from "node:events";
import { createServer, type Server } from "node:http";
import { handleMetricsRequest } from "@/server/backoffice/monitoring/metrics";
import type { Context } from "@/server/platform/context";

/** A worker counts the outcomes and calls that it records, and has no other port to show them on. */
export async function serveMetrics(ctx: Context, port: number, host: string): Promise<Server> {
  const server = createServer((request, response) => {
    void ctx.background.run("Answering a scrape", async () => {
      const page = await handleMetricsRequest(ctx, request.headers.authorization ?? null);
      response.writeHead(page.status, Object.fromEntries(page.headers)).end(await page.text());
    });
  });
  await once(server.listen(port, host), "listening");
  return server;
}
