import { randomUUID } from "node:crypto";
import { expect, onTestFinished, test, vi } from "vitest";
import { testGateway } from "@/testing/gateway";
import { newEvent } from "../events/outbox";
import { loadRequestContext } from "./load-request-context";
import type { Payment } from "./model";
import { loadPayment, writePaymentInBatch } from "./repository";
import { paymentRequest } from "./requests";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant } = gateway;
const wallet = await merchant.wallet("pm_card_visa");

const paid = async () => loadPayment(ctx.pool, (await merchant.pay(wallet, [100])).data.id);

/** A write that leaves its mark on the payment, on its allocation and in an event. */
function mark(before: Payment, text: string, more: Partial<Payment> = {}) {
  const payment = { ...before, version: before.version + 1, description: text, ...more };
  return writePaymentInBatch(ctx, {
    payment,
    changedAllocations: before.allocations.map((allocation) => ({ ...allocation, cancellationReason: text })),
    events: [newEvent("TEST_EVENT", { ...payment, source: text }, payment, new Date())],
  });
}

async function marksOn({ id }: Payment) {
  const { description, allocations } = await loadPayment(ctx.pool, id);
  const events = await ctx.db.event.findMany({ where: { resourceId: id, name: "TEST_EVENT" } });
  return [description, allocations[0]!.cancellationReason, ...events.map(({ body }) => JSON.parse(body).source)];
}

/** Counts by name, since a processor event may be stored at any moment. */
function counterOf(name: string) {
  const query = vi.spyOn(ctx.pool, "query");
  onTestFinished(() => query.mockRestore());
  return () => query.mock.calls.filter(([statement]: any[]) => statement.name === name).length;
}

test("payments share one statement, in which a stale write leaves nothing", async () => {
  const [first, stale, third] = [await paid(), await paid(), await paid()];
  await mark(stale, "winner");
  const writes = counterOf("write-payments");

  expect(await Promise.all([mark(first, "a"), mark(stale, "loser"), mark(third, "c")])).toEqual([true, false, true]);
  expect(writes()).toBe(1);
  expect(await marksOn(first)).toEqual(["a", "a", "a"]);
  expect(await marksOn(stale)).toEqual(["winner", "winner", "winner"]);
  expect(await marksOn(third)).toEqual(["c", "c", "c"]);
});

test("of two writes of one payment at the same moment, only one leaves anything", async () => {
  const payment = await paid();

  expect(await Promise.all([mark(payment, "first"), mark(payment, "second")])).toEqual([true, false]);
  expect(await marksOn(payment)).toEqual(["first", "first", "first"]);
});

test("a write that breaks a constraint fails alone", async () => {
  const [sound, broken] = [await paid(), await paid()];

  expect(await Promise.allSettled([mark(sound, "a"), mark(broken, "b", { refundedAmount: 101 })])).toMatchObject([
    { value: true },
    { reason: { constraint: "payments_amounts" } },
  ]);
  expect(await marksOn(sound)).toEqual(["a", "a", "a"]);
  expect(await marksOn(broken)).toEqual([null, null]);
});

test("a payment that another process keeps locked holds up no other", async () => {
  const [free, locked] = [await paid(), await paid()];
  const lockingClient = await ctx.pool.connect();
  onTestFinished(() => lockingClient.release(true));
  await lockingClient.query("BEGIN");
  await lockingClient.query("SELECT FROM payments WHERE id = $1 FOR NO KEY UPDATE", [locked.id]);

  const waiting = mark(locked, "late");
  expect(await mark(free, "a")).toBe(true);
  expect(await marksOn(locked)).toEqual([null, null]);
  await lockingClient.query("COMMIT");
  expect(await waiting).toBe(true);
});

test("requests that share a read each see only their own merchant's payment and their own customer's cards", async () => {
  const { id, merchantTransactionId, customerId } = await paid();
  const stranger = await merchant.wallet("pm_card_visa");
  const [own, other] = await Promise.all(
    [merchant, otherMerchant].map(({ id }) => ctx.db.merchant.findUniqueOrThrow({ where: { id } })),
  );
  const request = paymentRequest.parse(merchant.paymentRequest(wallet, [100], { merchantTransactionId }));
  const withStrangersCard = paymentRequest.parse(
    merchant.paymentRequest({ ...wallet, ids: stranger.ids }, [100], { merchantTransactionId: randomUUID() }),
  );
  const reads = counterOf("payment-request-context");

  expect(
    await Promise.all([
      loadRequestContext(ctx, { merchant: other!, source: null }, request),
      loadRequestContext(ctx, { merchant: own!, source: null }, request),
      loadRequestContext(ctx, { merchant: own!, source: null }, withStrangersCard),
    ]),
  ).toMatchObject([
    { existing: null, customer: null, methods: [] },
    { existing: { id }, customer: { id: customerId }, methods: [{ id: wallet.ids[0], createdAt: expect.any(Date) }] },
    { existing: null, customer: { id: customerId }, methods: [] },
  ]);
  expect(reads()).toBe(1);
});
