import { expect, test } from "vitest";
import { merchantById } from "@/server/core/merchants/merchants";
import { testGateway } from "@/testing/gateway";
import { reconciled } from "@/testing/reconciled";
import { signedIn } from "@/testing/staff";
import { shownDemoBill } from "./bills";
import { seedDemoPayments } from "./index";

const gateway = await testGateway({ worker: false });
const { ctx, sandbox } = gateway;
const merchant = await merchantById(ctx, gateway.merchant.id);
const staff = await signedIn(ctx, "MANAGER", merchant.id);
await seedDemoPayments(ctx, merchant);

const rowsOf = async (list: string, filters = {}) =>
  (await staff.call(`${list}.list`, { ...filters, limit: 100 })).rows;

test("the month has every kind of payment, on nearly every day, and nothing in the future", async () => {
  const { total, days, channels, declines } = await staff.call("overview.get", {});
  expect(days.filter(({ volume }) => volume > 0).length).toBeGreaterThanOrEqual(28);
  expect(Math.min(total.split, total.partial, total.failed, total.refunded)).toBeGreaterThan(0);
  expect(channels).toHaveLength(8);
  expect(declines.length).toBeGreaterThan(3);
  const statuses = await ctx.db.payment.groupBy({ by: ["status"], orderBy: { status: "asc" } });
  expect(statuses.map(({ status }) => status)).toEqual(["AUTHORIZED", "ACCEPTED", "COMPLETED", "FAILED", "CANCELLED"]);
  expect((await rowsOf("disputes")).map(({ status }) => status).sort()).toEqual(["INITIATED", "LOST", "WON"]);
  expect((await rowsOf("payments", { method: "BANK_ACCOUNT", status: "FAILED" })).map(({ state }) => state)).toEqual([
    "RETURNED",
  ]);
  const { reference } = await ctx.db.payment.findFirstOrThrow({ where: { reference: { not: null } } });
  expect((await rowsOf("payments", { q: reference })).map(({ state }) => state)).toEqual(["COMPLETED", "REFUNDED"]);
  expect(await rowsOf("refunds", { kind: "CREDIT" })).toHaveLength(1);
  expect(await ctx.db.event.count({ where: { createdAt: { gt: new Date() } } })).toBe(0);
});

test("the month's close has two agents, and money that went back in several ways", async () => {
  const { from, to } = await staff.call("overview.get", {});
  const { agents, kinds } = await staff.call("movements.close", { from, to });
  expect(agents.map(({ name }) => name).sort()).toEqual(["Devon Park", "Gina Torres", "No agent"]);
  expect(kinds.map(({ key }) => key).sort()).toEqual(["CAPTURE", "CREDIT", "DEBIT", "DISPUTE_LOST", "REFUND"]);
});

test("the month has been paid out on most days, with its fees read and each entry on its own day", async () => {
  const { data: payouts } = await gateway.merchant.get("/v2/payouts?limit=100");
  expect(payouts.length).toBeGreaterThan(20);
  expect(payouts.filter(({ status, grossAmount }) => status !== "PAID" || grossAmount === null)).toEqual([]);
  const { data: payments } = await gateway.merchant.get("/v2/payments?status=COMPLETED&limit=100");
  expect(payments.filter(({ feeAmount }) => !(feeAmount > 0))).toEqual([]);
  const entries = await ctx.db.journalEntry.findMany();
  expect(new Set(entries.map(({ postedOn }) => postedOn)).size).toBeGreaterThanOrEqual(28);
  expect(entries.filter(({ postedOn, occurredOn }) => postedOn !== occurredOn)).toEqual([]);
});

test("a split has lines, and its HSA card paid for the eligible one", async () => {
  const split = await ctx.db.allocation.findFirstOrThrow({ where: { position: 1, state: "COMPLETED" } });
  const { data } = await gateway.merchant.get(`/v2/payments/${split.paymentId}`);
  expect(data.lineItems.map(({ eligibleAmount }) => eligibleAmount)).toEqual([data.paymentAllocations[0].amount, 0]);
});

test("there are bills in each state and of each age, and one to show", async () => {
  const states = new Set((await rowsOf("bills")).map(({ state }) => state));
  expect(states).toEqual(new Set(["OPEN", "PAID", "PARTLY_PAID", "PAST_DUE", "PENDING", "VOID"]));
  expect((await staff.call("bills.ages")).ages.filter(({ count }) => count === 0)).toEqual([]);
  expect(await shownDemoBill(ctx, merchant.id)).toEqual({
    payUrl: expect.stringContaining("/bills/"),
    dateOfBirth: "1984-03-12",
  });
});

test("it leaves no webhook waiting and only a dispute and a fraud warning that need attention", async () => {
  expect(await ctx.db.webhookDelivery.count({ where: { status: { not: "DELIVERED" } } })).toBe(0);
  const counts = Object.entries(await staff.call("attention.count")).filter(([, count]) => count);
  expect(Object.fromEntries(counts)).toEqual({ openDisputes: 1, fraudWarnings: 1 });
});

test("a second start makes no call, and one that was cut short pays nothing twice", async () => {
  const { requests } = await sandbox.control("/stats");
  await seedDemoPayments(ctx, merchant);
  await ctx.db.reconciliationRun.deleteMany();
  await seedDemoPayments(ctx, merchant);
  expect((await sandbox.control("/stats")).requests).toBe(requests);
});

test("its payments can be refunded, and reconcile with no differences", async () => {
  const oldest = await ctx.db.payment.findFirstOrThrow({
    where: { status: "COMPLETED", refundedAmount: 0, disputes: { none: {} }, channel: "API" },
    orderBy: { createdAt: "asc" },
  });
  expect((await gateway.merchant.refund({ paymentId: oldest.id })).data.status).toBe("COMPLETED");
  const run = await reconciled(gateway, staff, { daysBack: 31 });
  expect(run).toMatchObject({ status: "COMPLETED", differing: 0 });
  expect(run.compared).toBe((await ctx.db.allocation.count()) + (await ctx.db.refundAllocation.count()) + 3);
});
