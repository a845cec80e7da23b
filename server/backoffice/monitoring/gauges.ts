import { Gauge, Registry } from "prom-client";
import { countFailedMessages } from "@/server/core/messages/counts";
import { lastUpToDateAt } from "@/server/finance/reader/progress";
import { addMs, HOUR_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { probeDatabase } from "@/server/platform/postgres/probe";
import { scopeOf } from "@/server/staff/scope";
import { countAttention } from "../attention/items";
import { lastReconciledAt } from "../reconciliation/runs";
import { countWorkers } from "./heartbeat";

/** Each query is on a partial index. */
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
    name: "tandem_message_backlog",
    help: "Texts and e-mails that are waiting or being retried",
    sql: `SELECT count(*) AS value FROM messages WHERE "nextCheckAt" IS NOT NULL AND status = 'QUEUED' AND "createdAt" <= $1`,
  },
  {
    name: "tandem_processor_event_backlog",
    help: "Processor events that are due and not yet acted on",
    sql: `SELECT count(*) AS value FROM processor_events WHERE "nextCheckAt" <= $1`,
  },
];

function addGauge(registry: Registry, name: string, help: string, value: number): void {
  new Gauge({ name, help, registers: [registry] }).set(value);
}

function addGauges(
  registry: Registry,
  name: string,
  help: string,
  label: string,
  values: Record<string, number>,
): void {
  const gauge = new Gauge({ name, help, labelNames: [label], registers: [registry] });
  for (const [key, value] of Object.entries(values)) gauge.set({ [label]: key }, value);
}

async function addFailedMessages(ctx: Context, registry: Registry): Promise<void> {
  const gauge = new Gauge({
    name: "tandem_failed_messages",
    help: "Texts and e-mails tried in the last hour that did not arrive, or may not have",
    labelNames: ["channel", "status"],
    registers: [registry],
  });
  for (const channel of ["EMAIL", "TEXT"])
    for (const status of ["FAILED", "UNKNOWN"]) gauge.set({ channel, status }, 0);
  for (const { count, ...labels } of await countFailedMessages(ctx, addMs(ctx.clock.now(), -HOUR_MS)))
    gauge.set(labels, count);
}

export function upGauge(isUp: boolean): Registry {
  const registry = new Registry();
  addGauge(registry, "tandem_database_up", "Whether this process could read the database's gauges", Number(isUp));
  return registry;
}

export async function writableGauge(ctx: Context): Promise<Registry> {
  const registry = new Registry();
  const isWritable = (await probeDatabase(ctx.pool)) === "writable";
  addGauge(registry, "tandem_database_writable", "Whether this process could store a payment", Number(isWritable));
  return registry;
}

/** Read from the database at each scrape, so every app and worker reports the same figures. */
export async function readGauges(ctx: Context): Promise<Registry> {
  const registry = upGauge(true);
  for (const { name, help, sql } of BACKLOGS) {
    const { rows } = await ctx.pool.query<{ value: string | null }>(sql, [ctx.clock.now()]);
    addGauge(registry, name, help, Number(rows[0]?.value ?? 0));
  }
  const attention = await countAttention(ctx, scopeOf({ merchantId: null }));
  addGauges(registry, "tandem_attention_items", "Items under Needs attention", "group", attention);
  addGauge(registry, "tandem_dead_webhooks", "Webhook deliveries whose retries all failed", attention.deadWebhooks);
  await addFailedMessages(ctx, registry);
  addGauge(registry, "tandem_workers", "Workers with a recent heartbeat", await countWorkers(ctx));
  addGauge(
    registry,
    "tandem_last_reconciliation_timestamp_seconds",
    "When the last completed daily reconciliation began, or Tandem was installed if there is none",
    Math.floor((await lastReconciledAt(ctx)).getTime() / SECOND_MS),
  );
  addGauge(
    registry,
    "tandem_last_balance_read_timestamp_seconds",
    "When the operator's fees and payouts were last read to their end",
    Math.floor((await lastUpToDateAt(ctx)).getTime() / SECOND_MS),
  );
  return registry;
}
