import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { failUnlistedPayment, recheckPayment } from "../remedies";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;
const INTENTS = "/v1/payment_intents";
const ASYNC = { Prefer: "respond-async" };
const twoCards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
const secondDeclines = await merchant.wallet("pm_card_visa", "pm_card_chargeCustomerFail");

const namesOf = async (id: string) => (await gateway.webhooks(id)).map(({ name }) => name);
const statusOf = async (id: string) => (await merchant.payment(id)).status;
const attentionOf = async (id: string) => (await ctx.db.payment.findUniqueOrThrow({ where: { id } })).attention;
const hasFailedCall = async (id: string) =>
  (await merchant.payment(id)).timeline.some(({ type }: any) => type === "OUTCOME_UNKNOWN");

describe("an unknown outcome", () => {
  test.each([
    [INTENTS, "drop-request"],
    [INTENTS, "drop-response"],
    [INTENTS, "error-429"],
    [INTENTS, "error-500-after"],
    [`${INTENTS}/*/capture`, "drop-response"],
    [`${INTENTS}/*/capture`, "error-500-stored"],
  ])("on %s by %s is settled with one charge per card and no event's help", async (path, effect) => {
    await sandbox.control("/events", { delivery: "drop" });
    await sandbox.fault("POST", path, effect, { times: 3 });
    const { status, data } = await merchant.pay(twoCards, [600, 400], {}, { Prefer: "wait=30" });

    expect([status, data.status]).toEqual([202, "COMPLETED"]);
    expect(await sandbox.intentsOf(data.merchantTransactionId)).toHaveLength(2);
    expect(await sandbox.moneyOf(data.merchantTransactionId)).toEqual({ captured: 1000, held: 0, refunded: 0 });
    expect(await namesOf(data.id)).toEqual(["PAYMENT_SUCCEEDED"]);
  });

  test("stays PENDING, and a repeat meanwhile charges nothing, even once the key is forgotten", async () => {
    await gateway.stopWorker();
    await sandbox.fault("POST", INTENTS, "error-500-after");
    const request = merchant.paymentRequest(twoCards, [700]);
    const { data } = await merchant.post("/v2/payments", request, ASYNC);
    await expect.poll(() => hasFailedCall(data.id)).toBe(true);
    await sandbox.control("/idempotency-keys/forget", {});

    expect(await merchant.post("/v2/payments", request, ASYNC)).toMatchObject({
      status: 202,
      data: { id: data.id, status: "PENDING" },
    });
    expect((await merchant.get(`/v2/payments/${data.id}`)).status).toBe(202);
    await gateway.startWorker();
    await expect.poll(() => statusOf(data.id)).toBe("COMPLETED");
    expect(await sandbox.intentsOf(data.merchantTransactionId)).toHaveLength(1);
  });

  test("is never a failure while the processor's records cannot be read", async () => {
    await sandbox.fault("*", INTENTS, "error-500", { times: 1000 });
    const { data } = await merchant.pay(twoCards, [700], {}, ASYNC);
    await expect.poll(() => hasFailedCall(data.id)).toBe(true);
    await gateway.advance(600);

    await expect.poll(() => attentionOf(data.id)).toBe("UNKNOWN_OUTCOME");
    expect(await statusOf(data.id)).toBe("PENDING");
    await sandbox.clearFaults();
    expect(await recheckPayment(ctx, merchant.id, data.id)).toMatchObject({ status: "FAILED", attention: null });
  });

  test("of a card that is never listed fails, and the charge is undone if it turns up later", async () => {
    await sandbox.fault("POST", INTENTS, "error-500-stored");
    const { data } = await merchant.pay(twoCards, [900], {}, ASYNC);
    await expect.poll(() => hasFailedCall(data.id)).toBe(true);
    await gateway.advance(180);
    await expect.poll(() => statusOf(data.id)).toBe("FAILED");
    const { merchantTransactionId } = data;
    await merchant.pay(twoCards, [900], { merchantTransactionId });

    const late = await sandbox.stripe.paymentIntents.create({
      amount: 900,
      currency: "usd",
      confirm: true,
      payment_method: "pm_card_visa",
      allowed_payment_method_types: ["card"],
      metadata: { paymentId: data.id, paymentAllocationId: data.paymentAllocations[0].id, merchantTransactionId },
    });

    await expect
      .poll(async () => (await sandbox.stripe.refunds.list({ payment_intent: late.id })).data)
      .toMatchObject([{ amount: 900 }]);
    expect(await merchant.payment(data.id)).toMatchObject({
      status: "COMPLETED",
      capturedAmount: 900,
      refundedAmount: 0,
    });
    expect(await namesOf(data.id)).toEqual(["PAYMENT_FAILED", "PAYMENT_SUCCEEDED"]);
  });

  test("of a debit that is never listed goes to an admin, who can fail it", async () => {
    const wallet = await merchant.wallet("pm_usBankAccount_success");
    await sandbox.fault("POST", INTENTS, "error-500-stored");
    const { data } = await merchant.pay(wallet, [900], { consent: WEB_CONSENT }, ASYNC);
    await expect.poll(() => hasFailedCall(data.id)).toBe(true);
    await expect(failUnlistedPayment(ctx, merchant.id, data.id)).rejects.toMatchObject({ code: "wrong-state" });
    await gateway.advance(180);

    await expect.poll(() => attentionOf(data.id)).toBe("UNKNOWN_OUTCOME");
    expect(await statusOf(data.id)).toBe("PENDING");
    expect(await failUnlistedPayment(ctx, merchant.id, data.id)).toMatchObject({ status: "FAILED", attention: null });
  });
});

describe("an undo", () => {
  test("keeps the payment PENDING until it is confirmed, and is raised to admins while it fails", async () => {
    await sandbox.fault("POST", `${INTENTS}/*/cancel`, "error-500", { times: 1000 });
    const { data } = await merchant.pay(secondDeclines, [600, 400], {}, ASYNC);
    await expect.poll(() => hasFailedCall(data.id)).toBe(true);
    await gateway.advance(180);

    await expect.poll(() => attentionOf(data.id)).toBe("UNDO_FAILING");
    expect(await merchant.payment(data.id)).toMatchObject({
      status: "PENDING",
      paymentAllocations: [{ status: "PENDING" }, { status: "FAILED" }],
    });
    expect(await namesOf(data.id)).toEqual([]);

    await sandbox.clearFaults();
    await gateway.advance(60);
    await expect.poll(() => namesOf(data.id)).toEqual(["PAYMENT_FAILED"]);
    expect(await sandbox.moneyOf(data.merchantTransactionId)).toEqual({ captured: 0, held: 0, refunded: 0 });
    expect(await attentionOf(data.id)).toBeNull();
  });

  test("by refund that bounces later is tried again and raised, and the payment stays FAILED", async () => {
    await gateway.stopWorker();
    const held = (
      await merchant.pay(await merchant.wallet("pm_card_refundFail", "pm_card_visa"), [600, 400], {
        authorizeCard: true,
      })
    ).data;
    const [bouncing, other] = held.paymentAllocations;
    await sandbox.stripe.paymentIntents.cancel(other.vendorPaymentId);
    expect((await merchant.patch(`/v2/payments/${held.id}/capture`)).data.status).toBe("FAILED");
    await gateway.startWorker();
    await gateway.advance(10);

    const refunds = async () =>
      (await sandbox.stripe.refunds.list({ payment_intent: bouncing.vendorPaymentId })).data.length;
    await expect.poll(refunds).toBeGreaterThan(1);
    await expect
      .poll(() => gateway.advance(10).then(async () => [await refunds(), await attentionOf(held.id)]))
      .toEqual([3, "UNDO_FAILING"]);
    expect(await statusOf(held.id)).toBe("FAILED");
    expect(await namesOf(held.id)).toEqual(["PAYMENT_AUTHORIZED", "PAYMENT_FAILED"]);
  });
});

test("events that come repeated and out of order while the request is finishing make one change and one webhook", async () => {
  await sandbox.control("/events", { delivery: "chaos" });
  await sandbox.fault("POST", `${INTENTS}/*/capture`, "delay-response", { times: 2, delayMs: 1500 });
  const { data } = await merchant.pay(twoCards, [600, 400], {}, { Prefer: "wait=30" });

  await expect.poll(async () => (await sandbox.control("/stats")).eventsUndelivered).toBe(0);
  await expect.poll(() => ctx.db.processorEvent.count({ where: { nextCheckAt: { not: null } } })).toBe(0);
  expect(
    (await merchant.payment(data.id)).timeline.filter(({ type }: any) => type === "ALLOCATION_CAPTURED"),
  ).toHaveLength(2);
  expect(await namesOf(data.id)).toEqual(["PAYMENT_SUCCEEDED"]);
});

test("card A declined, then card B, then A again are three real attempts", async () => {
  const wallet = await merchant.wallet("pm_card_chargeCustomerFail", "pm_card_debit_partialAuthorization");
  const merchantTransactionId = randomUUID();
  for (const index of [0, 1, 0])
    await merchant.pay({ ...wallet, ids: [wallet.ids[index]!] }, [100], { merchantTransactionId });

  const declines = (await sandbox.intentsOf(merchantTransactionId)).map(
    (intent) => intent.last_payment_error?.decline_code,
  );
  expect(declines.toSorted()).toEqual(["generic_decline", "generic_decline", "insufficient_funds"]);
});
