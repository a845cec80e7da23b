import { Gauge, Registry } from "prom-client";
import type { Context } from "@/server/platform/context";
import { hashSecret, matchesHash } from "@/server/platform/secrets";

/** Read from the database at each scrape, so every app and worker reports the same figures. Each query is on a partial index. */
const BACKLOGS = [
  {
    name: "tandem_oldest_unfinished_payment_seconds",
    help: "How long the oldest call without a recorded outcome has been open",
    sql: `
      SELECT extract(epoch FROM $1::timestamptz - min(a."stateChangedAt")) AS value
      FROM payments p JOIN allocations a ON a."paymentId" = p.id
      WHERE p."nextCheckAt" IS NOT NULL AND a.state::text LIKE '%INITIALIZED'`,
  },
  {
    name: "tandem_webhook_backlog",
    help: "Webhook deliveries that are waiting or being retried",
    sql: `SELECT count(*) AS value FROM webhook_deliveries WHERE status = 'PENDING' AND "createdAt" <= $1`,
  },
  {
    name: "tandem_processor_event_backlog",
    help: "Processor events that are due and not yet acted on",
    sql: `SELECT count(*) AS value FROM processor_events WHERE "nextCheckAt" <= $1`,
  },
];

async function backlogs(ctx: Context): Promise<Registry> {
  const registry = new Registry();
  for (const { name, help, sql } of BACKLOGS) {
    const { rows } = await ctx.pool.query<{ value: string | null }>(sql, [ctx.clock.now()]);
    new Gauge({ name, help, registers: [registry] }).set(Number(rows[0]?.value ?? 0));
  }
  return registry;
}

/** Serves the metrics in Prometheus's text format, or a 404 until the operator sets a token. */
export async function handleMetricsRequest(ctx: Context, authorization: string | null): Promise<Response> {
  const { metricsToken } = ctx.settings;
  if (!metricsToken) return new Response("Not found\n", { status: 404 });
  if (!matchesHash(authorization?.replace(/^bearer\s+/i, "") ?? "", hashSecret(metricsToken))) {
    return new Response("Send TANDEM_METRICS_TOKEN as a bearer token\n", {
      status: 401,
      headers: { "WWW-Authenticate": "Bearer" },
    });
  }
  const { registry } = ctx.metrics;
  // During a database outage the process's own metrics are still served, and the absence of the backlogs shows the
  // outage.
  const stored = await backlogs(ctx).then(
    (read) => read.metrics(),
    () => "",
  );
  return new Response(`${await registry.metrics()}\n${stored}`, {
    headers: { "Content-Type": registry.contentType, "Cache-Control": "no-store" },
  });
}
