import { afterEach, expect, test, vi } from "vitest";
import { createStripeProcessor } from "@/server/outside/processor/stripe/adapter";
import { DAY_MS, elapsedMs } from "@/server/platform/clock";
import { testGateway } from "@/testing/gateway";
import { claimProcessorEvents, handleProcessorEvent } from "./handle";
import { catchUpOnEvents } from "./receive";

// With no worker, each test decides when events are read and acted on.
const gateway = await testGateway({ worker: false });
const { ctx, merchant, sandbox } = gateway;
const real = { ...ctx.processor };
afterEach(() => void vi.restoreAllMocks());

async function actOnEvents() {
  await gateway.advance(20);
  await catchUpOnEvents(ctx);
  await gateway.advance(1);
  for (const event of (await claimProcessorEvents(ctx, 1000)).due) await handleProcessorEvent(ctx, event);
}

/** The refund succeeds and then bounces, and its events are acted on, all before the reply that says "succeeded" arrives. */
function overtakeReplyOf(call: "refund" | "credit") {
  vi.spyOn(ctx.processor, call).mockImplementationOnce(async (request: any, key: string) => {
    const reply = await real[call](request, key);
    await actOnEvents();
    return reply;
  });
}

test("the first catch-up reads every event that was never sent, not just the last page", async () => {
  await sandbox.control("/events", { delivery: "drop" });
  const { data } = await merchant.pay(await merchant.wallet("pm_card_visa"), [1000]);
  const payment_intent = data.paymentAllocations[0].vendorPaymentId;
  await sandbox.stripe.refunds.create({ payment_intent, amount: 100 });
  const stranger = { amount: 100, currency: "usd", confirm: true, payment_method: "pm_card_visa" };
  for (let count = 0; count < 110; count++)
    await sandbox.stripe.paymentIntents.create({ ...stranger, allowed_payment_method_types: ["card"] });

  await actOnEvents();

  expect((await merchant.payment(data.id)).refundedAmount).toBe(100);
});

test("a credit that bounces before its reply arrives ends as failed", async () => {
  const { customer, ids } = await merchant.wallet("pm_card_refundFail");
  overtakeReplyOf("credit");

  const { data } = await merchant.refund({ customer, paymentMethodId: ids[0], amount: 500 });
  await actOnEvents();

  expect((await merchant.get(`/v2/refunds/${data.id}`)).data.status).toBe("FAILED");
});

test("a rollback's refund that bounces before its reply arrives is not taken as done", async () => {
  const wallet = await merchant.wallet("pm_card_refundFail", "pm_card_visa");
  const { data } = await merchant.pay(wallet, [600, 400], { authorizeCard: true });
  await sandbox.stripe.paymentIntents.cancel(data.paymentAllocations[1].vendorPaymentId);
  overtakeReplyOf("refund");

  await merchant.post(`/v2/payments/${data.id}/capture`, {});
  await actOnEvents();

  expect(await sandbox.moneyOf(data.merchantTransactionId)).toEqual({ captured: 600, held: 0, refunded: 0 });
  expect(await ctx.db.payment.findUnique({ where: { id: data.id } })).toMatchObject({
    refundedAmount: 0,
    attention: "UNDO_FAILING",
  });
});

test("an event that waited days for a worker is not dropped at its first failure", async () => {
  await sandbox.control("/events", { delivery: "drop" });
  const { data } = await merchant.pay(await merchant.wallet("pm_card_visa"), [1000]);
  await actOnEvents();
  await sandbox.stripe.refunds.create({ payment_intent: data.paymentAllocations[0].vendorPaymentId, amount: 100 });
  await gateway.advance(20);
  await catchUpOnEvents(ctx);
  await gateway.advance(4 * 86_400);
  await sandbox.fault("GET", "/v1/refunds/*", "error-500");

  await actOnEvents();
  await gateway.advance(3600);
  await actOnEvents();

  expect((await merchant.payment(data.id)).refundedAmount).toBe(100);
});

test("a quiet month of reading Stripe's list of events stays well within its 10,000 reads", async () => {
  const onStripe = { ...ctx, processor: createStripeProcessor({ ...ctx.settings, sandboxUrl: null }, ctx.clock) };
  await gateway.advance(20);
  await catchUpOnEvents(onStripe);

  const { nextCheckAt } = await ctx.db.processorEventCursor.findFirstOrThrow();
  expect((30 * DAY_MS) / elapsedMs(ctx.clock.now(), nextCheckAt)).toBeLessThan(5000);
});
