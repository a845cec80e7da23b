import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { createReconciler } from "@/server/backoffice/reconciliation/runner";
import { queueDailyRun } from "@/server/backoffice/reconciliation/runs";
import { createSweeps } from "@/server/worker/sweeps";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";
import { samples } from "@/testing/staff-samples/payments";
import { ALLOWANCES, spendAllowance } from "./allowances";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant } = gateway;
const admin = await signedIn(ctx, "ADMIN", null);
const manager = await signedIn(ctx, "MANAGER", merchant.id);

test("an inactive merchant's staff move no money, and an admin still refunds", async () => {
  const paths = [
    "payments.refund",
    "payments.capture",
    "payments.cancel",
    "customers.credit",
    "attention.remedy",
    "reconciliation.catchUp",
  ];
  const inputs = new Map<string, unknown>();
  for (const path of paths)
    inputs.set(path, await samples[path]!.input({ gateway, merchant, staff: manager, call: manager.call }));
  const { customerId: callerId, id } = inputs.get("payments.refund") as any;
  inputs.set("console.openPayment", { callerId, amount: 500 }).set("console.openWallet", { callerId });
  const before = await ctx.db.payment.findMany({ orderBy: { id: "asc" } });

  await admin.call("merchants.update", { id: merchant.id, active: false });
  for (const [path, input] of inputs) {
    const { status, error } = await manager.attempt(path, input);
    expect([status, error?.message], path).toEqual([403, expect.stringContaining(`${merchant.name} is inactive`)]);
  }
  expect(await ctx.db.payment.findMany({ orderBy: { id: "asc" } })).toEqual(before);
  expect(await ctx.db.refund.count()).toBe(0);
  expect((await manager.call("payments.get", { id })).status).toBe("COMPLETED");
  expect((await admin.call("payments.refund", inputs.get("payments.refund"))).status).toBe("COMPLETED");
  await admin.call("merchants.update", { id: merchant.id, active: true });
});

describe("reconciliation", () => {
  const start = (as: typeof manager, day: number) => {
    const from = `2020-01-${String(day).padStart(2, "0")}`;
    return as.attempt("reconciliation.start", { from, to: from });
  };
  async function finishAll() {
    const reconciler = createReconciler({ ...ctx, clock: { ...ctx.clock, sleep: async () => {} } });
    while (await reconciler.tick());
  }

  test("a merchant has one run at a time, and the daily run does not wait for it", async () => {
    const colleague = await signedIn(ctx, "MANAGER", merchant.id);
    const replies = await Promise.all([1, 2, 3, 4].map((day) => start(day % 2 ? manager : colleague, day)));
    expect(replies.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([200, 429, 429, 429]);
    expect((await start(await signedIn(ctx, "MANAGER", otherMerchant.id), 5)).status).toBe(200);

    await queueDailyRun(ctx);
    const impatient = { ...ctx, clock: { ...ctx.clock, sleep: async () => {} } };
    const daily = createSweeps(impatient).find(({ name }) => name === "Reconciling the day")!;
    while (await daily.tick());
    expect(await admin.call("reconciliation.runs")).toMatchObject([
      { isDaily: true, status: "COMPLETED" },
      { status: "RUNNING" },
      { status: "RUNNING" },
    ]);
    await finishAll();
  });

  test("a merchant has ten runs a day, and a refused one is not counted", async () => {
    for (let day = 2; day <= ALLOWANCES.reconciliations.max; day++) {
      expect((await start(manager, day)).status).toBe(200);
      await finishAll();
    }
    expect((await start(manager, 20)).error?.message).toContain("10 reconciliations a day");
    expect((await start(admin, 20)).status).toBe(200);
  });
});

test.each([
  ["processorChecks", ["attention.remedy", "reconciliation.catchUp"]],
  ["webhookSends", ["webhooks.resend", "webhooks.resendFailed", "endpoints.sendTest"]],
  ["additions", ["members.invite", "clients.create", "endpoints.create"]],
] as const)("a merchant's %s run out", async (allowance, paths) => {
  for (let used = 0; used < ALLOWANCES[allowance].max; used++)
    await spendAllowance(ctx, { merchantId: merchant.id }, allowance);
  for (const path of paths) expect((await manager.attempt(path, { id: randomUUID() })).status, path).toBe(429);
  await expect(spendAllowance(ctx, { merchantId: otherMerchant.id }, allowance)).resolves.toBeUndefined();
});

test("an allowance returns when its time is over", async () => {
  await gateway.advance(61);
  expect((await manager.attempt("reconciliation.catchUp", { id: randomUUID() })).status).toBe(404);
});
