import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { serveMetrics } from "@/server/worker/metrics-port";
import { testGateway } from "@/testing/gateway";
import { readArrivals } from "@/server/core/processor-events/arrivals";
import { reportSetupFault } from "@/server/platform/setup-faults";
import { keysOf } from "../lists/labels";
import { GROUPS } from "../attention/groups";
import { beat } from "./heartbeat";
import { handleMetricsRequest } from "./metrics";

const TOKEN = "m".repeat(32);
const gateway = await testGateway({ worker: false, env: { TANDEM_METRICS_TOKEN: TOKEN } });
const { ctx, merchant, sandbox } = gateway;
const scrape = async (of = ctx) => (await handleMetricsRequest(of, `Bearer ${TOKEN}`)).text();

test("metrics need the token, and do not exist without one", async () => {
  const unset = { ...ctx, settings: { ...ctx.settings, metricsToken: null } };
  const replies = [
    await handleMetricsRequest(ctx, null),
    await handleMetricsRequest(ctx, "Bearer wrong"),
    await handleMetricsRequest(unset, "Bearer "),
  ];
  expect(replies.map(({ status }) => status)).toEqual([401, 401, 404]);
});

test("metrics count outcomes and calls, and show what is waiting", async () => {
  const wallet = await merchant.wallet("pm_card_visa");
  await merchant.pay(wallet, [100]);
  await sandbox.fault("POST", "/v1/payment_intents", "error-500");
  await merchant.pay(wallet, [100], {}, { Prefer: "respond-async" });
  await ctx.background.finish();
  await gateway.advance(600);
  const server = await serveMetrics(ctx, 0, "127.0.0.1");
  onTestFinished(() => void server.close());

  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/metrics`;
  const page = await (await fetch(url, { headers: { Authorization: `Bearer ${TOKEN}` } })).text();
  expect(page).toContain('tandem_payment_outcomes_total{outcome="COMPLETED"} 1\n');
  expect(page).toContain('tandem_processor_call_seconds_count{operation="authorize",outcome="unknown"} 1\n');
  expect(page).toContain("tandem_webhook_backlog 2\n");
  expect(page).toMatch(/^tandem_oldest_unfinished_payment_seconds 6\d\d/m);
});

test("each group of Needs attention has a gauge", async () => {
  await reportSetupFault(ctx, { service: "EMAIL", merchantId: null, code: "535", cause: "No.", remedy: "Mend it." });
  const page = await scrape();
  for (const group of keysOf(GROUPS)) expect(page).toContain(`tandem_attention_items{group="${group}"} `);
  expect(page).toContain('tandem_attention_items{group="setupFaults"} 1\n');
});

test("the last reconciliation is the newest daily one that was completed", async () => {
  const run = (status: "COMPLETED" | "FAILED", day: string) => ({
    id: crypto.randomUUID(),
    fromDay: day,
    toDay: day,
    isDaily: true,
    status,
    createdAt: new Date(day),
  });
  await ctx.db.reconciliationRun.createMany({ data: [run("COMPLETED", "2026-01-01"), run("FAILED", "2026-01-02")] });
  expect(await scrape()).toContain("tandem_last_reconciliation_timestamp_seconds 1767225600\n");
});

test("a database that cannot be read leaves the process's own metrics, and says so", async () => {
  const pool = { query: () => Promise.reject(new Error("Connection terminated")) } as never;
  const page = await scrape({ ...ctx, pool });
  expect(page).toContain("tandem_database_up 0\n");
  expect(page).toContain("tandem_payment_outcomes_total");
  expect(await scrape()).toContain("tandem_database_up 1\n");
});

test("a rejected event is logged, counted and stored with its reason, until one verifies", async () => {
  await sandbox.control("/events", { delivery: "drop" });
  const secret = ctx.settings.stripe.webhookSecrets[0]!;
  async function post(object: string, signing: { secret: string; timestamp?: number } | null) {
    const payload = JSON.stringify({ id: "evt_1", object, type: "ping" });
    const signature = signing ? sandbox.stripe.webhooks.generateTestHeaderString({ payload, ...signing }) : "";
    const init = { method: "POST", body: payload, headers: { "Stripe-Signature": signature } };
    return (await fetch(`${gateway.url}/processor/events`, init)).status;
  }
  const statuses = [
    ...(await Promise.all([1, 2, 3].map(() => post("event", { secret: "whsec_other" })))),
    await post("event", { secret, timestamp: 1000 }),
    await post("v2.core.event", { secret }),
    await post("event", null),
  ];
  expect(new Set(statuses)).toEqual(new Set([400]));
  const counts = { WRONG_SIGNATURE: 3, TOO_OLD: 1, WRONG_PAYLOAD: 1, UNSIGNED: 1 };
  const stored = async () =>
    Object.fromEntries((await readArrivals(ctx)).rejected.map(({ reason, count }) => [reason, count]));
  expect(await stored()).toEqual(counts);
  for (const [reason, count] of Object.entries(counts)) {
    expect(await scrape()).toContain(`tandem_processor_events_rejected_total{reason="${reason}"} ${count}\n`);
    const logged = gateway.logLines.filter((line) => line.includes(reason)).map((line) => JSON.parse(line));
    expect(logged[0]).toMatchObject({ level: "warn", service: "PROCESSOR" });
  }

  expect(await post("event", { secret })).toBe(200);
  expect(await stored()).toEqual({});
  await post("event", { secret: "whsec_other" });
  expect(await stored()).toEqual({ WRONG_SIGNATURE: 1 });
});

test("a worker counts, and its probe is ready, from its first heartbeat until it stops or falls silent", async () => {
  const server = await serveMetrics(ctx, 0, "127.0.0.1");
  onTestFinished(() => void server.close());
  const probe = async (path: string) =>
    (await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`)).status;
  const seen = async () => [/^tandem_workers (\d)/m.exec(await scrape())?.[1], await probe("/readyz")];
  expect([await seen(), await probe("/healthz")]).toEqual([["0", 503], 200]);

  await gateway.startWorker();
  await expect.poll(seen).toEqual(["1", 200]);
  await gateway.stopWorker();
  expect(await seen()).toEqual(["0", 503]);

  await beat(ctx);
  await gateway.advance(31);
  expect(await seen()).toEqual(["0", 503]);
});
