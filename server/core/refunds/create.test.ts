import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { failUnlistedRefund } from "./remedies";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const twoCards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
const { customer } = twoCards;

const paid = async (amounts: number[], wallet = twoCards, more = {}) =>
  (await merchant.pay(wallet, amounts, more)).data;
const refundEvents = async (text: string) =>
  (await gateway.webhooks(text)).filter(({ name }) => name.startsWith("REFUND"));
const refundNames = async (text: string) => (await refundEvents(text)).map(({ name }) => name);
const refundedOf = async (payment: any) => (await sandbox.moneyOf(payment.merchantTransactionId)).refunded;
const allocation = (payment: any, index: number, amount?: number) => ({
  paymentAllocationId: payment.paymentAllocations[index].id,
  amount,
});

async function disputed(card: string, ...others: string[]) {
  const payment = await paid(others.length > 0 ? [600, 400] : [600], await merchant.wallet(card, ...others));
  await gateway.advance(5);
  const disputes = async () => (await merchant.get(`/v2/disputes?paymentId=${payment.id}`)).data;
  await expect.poll(disputes).toHaveLength(1);
  const [processorDispute] = (
    await sandbox.stripe.disputes.list({ payment_intent: payment.paymentAllocations[0].vendorPaymentId })
  ).data;
  return { payment, dispute: (await disputes())[0], processorId: processorDispute!.id };
}

describe("a refund", () => {
  test("with no amount gives back all that remains, on each card", async () => {
    const payment = await paid([6000, 4000]);
    const request = { paymentId: payment.id, reason: "DUPLICATE", metadata: { case: "7" }, agent: { userId: "a1" } };
    const { status, body, data } = await merchant.refund(request, { "X-Source": "desk" });

    expect([status, body.url]).toEqual([202, `${gateway.url}/v2/refunds/${data.id}`]);
    expect(data).toMatchObject({
      status: "COMPLETED",
      amount: 10_000,
      reason: "DUPLICATE",
      payment: { id: payment.id, status: "COMPLETED", refundedAmount: 10_000 },
      paymentMethod: { id: twoCards.ids[0] },
      refundAllocations: [
        { amount: 6000, paymentAllocation: { refundedAmount: 6000 } },
        { amount: 4000, status: "COMPLETED" },
      ],
    });
    expect(await refundedOf(payment)).toBe(10_000);
    expect(await refundEvents(data.id)).toMatchObject([
      { name: "REFUND_SUCCESS", source: "desk", payload: { ...data, refundId: data.id } },
    ]);
    expect((await merchant.get(`/v2/refunds?merchantTransactionId=${data.merchantTransactionId}`)).data).toEqual(data);
    expect((await merchant.get(`/v2/refunds?paymentId=${payment.id}`)).data).toEqual([data]);
  });

  test("of $25 and then $50 from $60 + $40 takes the cards in order, and over-refunds neither", async () => {
    const payment = await paid([6000, 4000]);
    await merchant.post("/v2/refunds", { paymentId: payment.id, amount: 2500, merchantRefundId: randomUUID() });
    const { data } = await merchant.refund({ paymentId: payment.id, amount: 5000 });

    expect(data.refundAllocations).toMatchObject([{ amount: 3500 }, { amount: 1500 }]);
    expect(data.payment.paymentAllocations).toMatchObject([{ refundedAmount: 6000 }, { refundedAmount: 1500 }]);
    expect(await refundedOf(payment)).toBe(7500);
  });

  test("of $60 by two people at once succeeds for one", async () => {
    const payment = await paid([10_000]);
    const replies = await Promise.all([1, 2].map(() => merchant.refund({ paymentId: payment.id, amount: 6000 })));

    expect(replies.map(({ status }) => status).toSorted()).toEqual([202, 400]);
    expect(await refundedOf(payment)).toBe(6000);
  });

  test("never returns more than was captured, in any sequence", async () => {
    const request = fc.record({
      index: fc.constantFrom(0, 1, null),
      amount: fc.option(fc.integer({ min: 1, max: 80 }), { nil: undefined }),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.array(request, { minLength: 1, maxLength: 3 }), { minLength: 1, maxLength: 3 }),
        async (waves) => {
          const payment = await paid([60, 40]);
          let granted = 0;
          for (const wave of waves) {
            const bodies = wave.map(({ index, amount }) =>
              index === null ? { amount } : { refundAllocations: [allocation(payment, index, amount)] },
            );
            for (const { status, data } of await Promise.all(
              bodies.map((body) => merchant.refund({ paymentId: payment.id, ...body })),
            )) {
              expect([202, 400]).toContain(status);
              if (status === 202) granted += data.amount;
            }
          }
          expect(granted).toBeLessThanOrEqual(100);
          expect([await refundedOf(payment), (await merchant.payment(payment.id)).refundedAmount]).toEqual([
            granted,
            granted,
          ]);
        },
      ),
      { seed: 3, numRuns: 15 },
    );
  });

  test("that is pending reserves its amount until it settles", async () => {
    await gateway.stopWorker();
    const payment = await paid([1000], await merchant.wallet("pm_card_pendingRefund"));
    const { data } = await merchant.refund({ paymentId: payment.id, amount: 700 });

    expect(data).toMatchObject({ status: "PENDING", payment: { refundedAmount: 0 } });
    expect((await merchant.get(`/v2/refunds/${data.id}`)).status).toBe(202);
    expect((await merchant.refund({ paymentId: payment.id, amount: 400 })).status).toBe(400);
    await gateway.startWorker();
    await gateway.advance(10);
    await expect.poll(() => refundNames(data.id)).toEqual(["REFUND_SUCCESS"]);
  });

  test("that fails after succeeding can be made again, and the merchant is told", async () => {
    const payment = await paid([600, 400], await merchant.wallet("pm_card_refundFail", "pm_card_visa"));
    const { data } = await merchant.refund({ paymentId: payment.id });
    expect(data.status).toBe("COMPLETED");
    await gateway.advance(10);

    await expect.poll(() => refundNames(data.id)).toEqual(["REFUND_SUCCESS", "REFUND_PARTIAL_SUCCESS"]);
    expect((await merchant.get(`/v2/refunds/${data.id}`)).data).toMatchObject({
      status: "PARTIAL_SUCCESS",
      payment: { refundedAmount: 400 },
      refundAllocations: [{ status: "FAILED", error: { title: "PAYMENT_ERROR" } }, { status: "COMPLETED" }],
    });
    expect((await merchant.refund({ paymentId: payment.id })).data.amount).toBe(600);
  });

  test.each(["drop-response", "error-500-after", "drop-request"])("is made once after %s", async (effect) => {
    const payment = await paid([1000]);
    await sandbox.fault("POST", "/v1/refunds", effect, { times: 2 });
    const { data } = await merchant.refund({ paymentId: payment.id, amount: 300 }, { Prefer: "wait=30" });

    expect([data.status, await refundedOf(payment)]).toEqual(["COMPLETED", 300]);
    expect(await refundNames(payment.id)).toEqual(["REFUND_SUCCESS"]);
  });

  test("that the processor cannot account for goes to an admin, who can free its amount", async () => {
    const payment = await paid([1000]);
    await sandbox.fault("POST", "/v1/refunds", "error-500-stored");
    const { data } = await merchant.refund({ paymentId: payment.id }, { Prefer: "wait=1" });
    await gateway.advance(180);

    await expect
      .poll(() => ctx.db.refund.findUnique({ where: { id: data.id } }))
      .toMatchObject({ status: "PENDING", attention: "UNKNOWN_OUTCOME" });
    expect((await failUnlistedRefund(ctx, merchant.id, data.id)).status).toBe("FAILED");
    expect(
      (await merchant.refund({ paymentId: payment.id, merchantTransactionId: data.merchantTransactionId })).data.status,
    ).toBe("COMPLETED");
  });

  test("made in the processor's dashboard is imported", async () => {
    const payment = await paid([1000]);
    await sandbox.stripe.refunds.create({ payment_intent: payment.paymentAllocations[0].vendorPaymentId, amount: 250 });

    await expect
      .poll(() => refundEvents(payment.id))
      .toMatchObject([{ name: "REFUND_SUCCESS", payload: { amount: 250 } }]);
    expect((await merchant.refund({ paymentId: payment.id })).data.amount).toBe(750);
  });

  test("still reaches a card that has been removed from the wallet", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    const payment = await paid([1000], wallet);
    await merchant.call("DELETE", `/v2/payment-methods/${wallet.ids[0]}`);

    expect((await merchant.refund({ paymentId: payment.id })).data).toMatchObject({
      status: "COMPLETED",
      paymentMethod: { last4: "4242" },
    });
  });
});

describe("a credit", () => {
  test("goes to a saved card, in either form", async () => {
    const paymentMethodId = twoCards.ids[1];
    const credited = { status: "COMPLETED", amount: 400, payment: null, paymentMethod: { id: paymentMethodId } };

    expect(
      (await merchant.refund({ customer, refundAllocations: [{ paymentMethodId, amount: 400 }] })).data,
    ).toMatchObject(credited);
    expect((await merchant.refund({ customer, paymentMethodId, amount: 400 })).data).toMatchObject(credited);
  });

  test("that bounces later is reported", async () => {
    const wallet = await merchant.wallet("pm_card_refundFail");
    const { data } = await merchant.refund({ customer: wallet.customer, paymentMethodId: wallet.ids[0], amount: 400 });
    await gateway.advance(10);

    await expect.poll(() => refundNames(data.id)).toEqual(["REFUND_SUCCESS", "REFUND_FAILED"]);
  });
});

describe("a dispute", () => {
  test("blocks refunds of its own allocation only, until it is won", async () => {
    const { payment, dispute, processorId } = await disputed("pm_card_createDisputeProductNotReceived", "pm_card_visa");
    expect(dispute).toMatchObject({
      paymentAllocationId: payment.paymentAllocations[0].id,
      amount: 600,
      reason: "product_not_received",
      status: "INITIATED",
    });
    expect((await merchant.get(`/v2/disputes/${dispute.id}`)).data).toEqual(dispute);

    expect(
      (await merchant.refund({ paymentId: payment.id, refundAllocations: [allocation(payment, 0, 100)] })).status,
    ).toBe(400);
    expect((await merchant.refund({ paymentId: payment.id, amount: 100 })).data.refundAllocations).toMatchObject([
      { paymentAllocation: { amount: 400 } },
    ]);
    expect((await merchant.refund({ paymentId: payment.id })).data).toMatchObject({
      status: "PARTIAL_SUCCESS",
      payment: { refundedAmount: 400 },
    });

    await sandbox.stripe.disputes.update(processorId, { evidence: { uncategorized_text: "winning_evidence" } });
    await expect
      .poll(async () => (await gateway.webhooks(dispute.id)).map(({ name }) => name))
      .toEqual(["DISPUTE_INITIATED", "DISPUTE_WON"]);
    expect([dispute, ...(await gateway.webhooks(dispute.id)).map(({ payload }) => payload)]).toMatchObject(
      Array(3).fill({ merchantTransactionId: payment.merchantTransactionId }),
    );
    expect((await merchant.refund({ paymentId: payment.id })).data).toMatchObject({ status: "COMPLETED", amount: 600 });
  });

  test("that is only an inquiry blocks no refund, and the refund closes it", async () => {
    const { payment, dispute } = await disputed("pm_card_createDisputeInquiry");
    expect(dispute).toMatchObject({ status: "INITIATED", isInquiry: true });

    expect((await merchant.refund({ paymentId: payment.id })).data.status).toBe("COMPLETED");
    await expect.poll(async () => (await merchant.get(`/v2/disputes/${dispute.id}`)).data.status).toBe("WON");
  });

  test("that began as an inquiry blocks refunds once it is a chargeback", async () => {
    const { payment, dispute, processorId } = await disputed("pm_card_createDisputeInquiry");
    await sandbox.stripe.disputes.update(processorId, {
      evidence: { uncategorized_text: "escalate_inquiry_evidence" },
    });

    await expect.poll(async () => (await merchant.get(`/v2/disputes/${dispute.id}`)).data.isInquiry).toBe(false);
    expect((await merchant.refund({ paymentId: payment.id })).status).toBe(400);
  });

  test("that is only an inquiry counts as won once it is closed", async () => {
    const { dispute, processorId } = await disputed("pm_card_createDisputeInquiry");
    await sandbox.stripe.disputes.update(processorId, { evidence: { uncategorized_text: "winning_evidence" } });

    await expect.poll(async () => (await merchant.get(`/v2/disputes/${dispute.id}`)).data.status).toBe("WON");
  });

  test("that a connected account loses is raised to admins", async () => {
    const payment = (await otherMerchant.pay(await otherMerchant.wallet("pm_card_createDispute"), [500])).data;
    await gateway.advance(5);
    const [processorDispute] = (
      await sandbox.stripe.disputes.list({ payment_intent: payment.paymentAllocations[0].vendorPaymentId })
    ).data;
    await sandbox.stripe.disputes.close(processorDispute!.id);

    await expect
      .poll(() => ctx.db.dispute.findFirst({ where: { paymentId: payment.id } }))
      .toMatchObject({ status: "LOST", needsAttention: true });
  });
});

describe("a refusal", () => {
  const credit = (wallet: any, amount = 1000) => ({
    customer: wallet.customer,
    paymentMethodId: wallet.ids[0],
    amount,
  });
  const ofPayment = async (payment: Promise<any>, amount = 100) => ({ paymentId: (await payment).id, amount });

  async function fullyRefunded() {
    const payment = await paid([100]);
    await merchant.refund({ paymentId: payment.id });
    return payment;
  }
  async function expiredCard() {
    const wallet = await merchant.wallet("pm_card_visa");
    await ctx.db.paymentMethod.update({ where: { id: wallet.ids[0] }, data: { expiryYear: 2020 } });
    return wallet;
  }
  const NOT_REFUNDABLE = "Cannot issue refund for this payment";

  test.each<[string, string, string | undefined, () => Promise<object>]>([
    [
      "Refund amount cannot be more than the un-refunded amount of the original payment",
      "INVALID_REQUEST",
      undefined,
      () => ofPayment(paid([100]), 101),
    ],
    [
      NOT_REFUNDABLE,
      "PAYMENT_ERROR",
      "PAYMENT_ERROR",
      async () => ofPayment(paid([100], await merchant.wallet("pm_card_chargeCustomerFail"))),
    ],
    [NOT_REFUNDABLE, "PAYMENT_ERROR", "PAYMENT_ERROR", async () => ({ paymentId: randomUUID() })],
    [
      NOT_REFUNDABLE,
      "PAYMENT_ERROR",
      "PAYMENT_ERROR",
      async () => ({ paymentId: (await otherMerchant.pay(await otherMerchant.wallet("pm_card_visa"), [100])).data.id }),
    ],
    [
      NOT_REFUNDABLE,
      "INVALID_REQUEST",
      "charge_disputed",
      async () => ofPayment((await disputed("pm_card_createDispute")).payment),
    ],
    [
      "Refunds can only be processed for captured payments",
      "INVALID_REQUEST",
      undefined,
      () => ofPayment(paid([100], twoCards, { authorizeCard: true })),
    ],
    [
      "The amount given exceeds the allowed refund limit",
      "INVALID_REQUEST",
      "amount_too_large",
      async () => credit(twoCards, 50_001),
    ],
    [
      "Payment method is canceled by a customer or expired by the financial partner",
      "INVALID_REQUEST",
      "VENDOR_ERROR",
      async () => credit(await expiredCard()),
    ],
    [
      "Credit is not allowed for bank accounts.",
      "INVALID_REQUEST",
      "INVALID_REQUEST",
      async () => credit(await merchant.wallet("pm_usBankAccount_success")),
    ],
    [
      "Invalid paymentMethodId",
      "INVALID_REQUEST",
      "INVALID_REQUEST",
      async () => credit({ customer, ids: (await merchant.wallet("pm_card_visa")).ids }),
    ],
    [
      "Invalid paymentMethodId",
      "INVALID_REQUEST",
      "INVALID_REQUEST",
      async () => credit({ customer, ids: ["pm_123e4567"] }),
    ],
    [
      "Payment is in dispute and not available for refund",
      "INVALID_REQUEST",
      "VENDOR_ERROR",
      async () => ofPayment((await disputed("pm_card_createDisputeProductNotReceived")).payment),
    ],
    [
      "This payment is already refunded",
      "INVALID_REQUEST",
      "charge_already_refunded",
      () => ofPayment(fullyRefunded()),
    ],
  ])("%#: %s (%s) is stored and announced with the code %s", async (detail, title, code, request) => {
    const { status, body, data } = await merchant.refund(await request());

    expect({ status, title: body.title, detail: body.detail }).toEqual({ status: 400, title, detail });
    expect((await merchant.get(`/v2/refunds/${data.id}`)).data.status).toBe("FAILED");
    const events = await refundEvents(data.id);
    expect(events).toMatchObject([{ name: "REFUND_FAILED", payload: { refundId: data.id } }]);
    expect(events[0].payload.error.code).toBe(code);
  });

  test.each([
    ["paymentId or paymentMethodId is required", { amount: 1000 }],
    [
      "Either paymentId or paymentMethodId should be provided. The request has both paymentId and paymentMethodId",
      { paymentId: randomUUID(), paymentMethodId: "pm_123e4567", amount: 1000 },
    ],
    ["When paymentMethodId is present, amount is required", { paymentMethodId: twoCards.ids[0], customer }],
    [
      "When paymentMethodId is present, customer should contain hsid, enterpriseId or metadata",
      { paymentMethodId: "pm_123e4567", amount: 1000, customer: {} },
    ],
  ])("%s stores nothing and sends nothing", async (detail, request) => {
    const merchantTransactionId = randomUUID();

    expect(await merchant.refund({ ...request, merchantTransactionId })).toMatchObject({
      status: 400,
      body: { title: "INVALID_REQUEST", detail },
    });
    expect((await merchant.get(`/v2/refunds?merchantTransactionId=${merchantTransactionId}`)).status).toBe(404);
    expect(await gateway.webhooks(merchantTransactionId)).toEqual([]);
  });

  test("of a repeated id carries the existing refund and sends nothing, under concurrency too", async () => {
    const payment = await paid([1000]);
    const request = { paymentId: payment.id, amount: 100, merchantTransactionId: randomUUID() };
    const replies = await Promise.all(Array.from({ length: 5 }, () => merchant.refund(request)));
    const [made, ...repeats] = replies.toSorted((a, b) => a.status - b.status);

    const detail = "Refund already exists for the given merchantTransactionId";
    expect(repeats).toMatchObject(
      Array(4).fill({ status: 400, body: { title: "INVALID_REQUEST", detail }, data: { id: made!.data.id } }),
    );
    expect([await refundedOf(payment), await refundNames(payment.id)]).toEqual([100, ["REFUND_SUCCESS"]]);
  });
});
