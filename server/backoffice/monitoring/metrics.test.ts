import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { serveMetrics } from "@/server/worker/metrics-port";
import { testGateway } from "@/testing/gateway";
import { handleMetricsRequest } from "./metrics";

const TOKEN = "m".repeat(32);
const gateway = await testGateway({ worker: false, env: { TANDEM_METRICS_TOKEN: TOKEN } });
const { ctx, merchant, sandbox } = gateway;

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
