import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";

const gateway = await testGateway();
const { merchant, sandbox } = gateway;
const DAY_SECONDS = 86_400;
const CANCEL = { paymentCancellationReason: "REQUESTED_BY_CUSTOMER", paymentCancellationMessage: "Out of stock" };
const twoCards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");

const namesOf = async (id: string) => (await gateway.webhooks(id)).map(({ name }) => name);
const hold = async (amounts: number[], more = {}) =>
  (await merchant.pay(twoCards, amounts, { authorizeCard: true, ...more })).data;
const capture = (id: string, body?: object) => merchant.patch(`/v2/payments/${id}/capture`, body);
const healthcare = (qualifiedAmount: number, prescriptionAmount: number, visionAmount: number) => ({
  healthcare: { iias: { qualifiedAmount, qualifiedAmountDetails: { prescriptionAmount } }, visionAmount },
});

test("the webhook of a capture or cancellation echoes that call's X-Source, or else the hold's", async () => {
  const sourcesAfter = async (action: string, headers: Record<string, string>) => {
    const { data } = await merchant.pay(twoCards, [100], { authorizeCard: true }, { "X-Source": "web" });
    await merchant.patch(`/v2/payments/${data.id}/${action}`, CANCEL, headers);
    return (await gateway.webhooks(data.id)).map(({ source }) => source);
  };

  expect(await sourcesAfter("capture", { "X-Source": "warehouse" })).toEqual(["web", "warehouse"]);
  expect(await sourcesAfter("cancel", { "X-Source": "support" })).toEqual(["web", "support"]);
  expect(await sourcesAfter("capture", {})).toEqual(["web", "web"]);
});

describe("capture", () => {
  test("with no body takes all that was held, and a repeat takes nothing more", async () => {
    const held = await hold([6000, 4000]);
    expect(held).toMatchObject({ status: "AUTHORIZED", authorizedAmount: 10_000, capturedAmount: 0 });
    expect(await sandbox.moneyOf(held.merchantTransactionId)).toMatchObject({ held: 10_000, captured: 0 });

    const replies = await Promise.all([
      capture(held.id),
      capture(held.id),
      merchant.post(`/v2/payments/${held.id}/capture`),
    ]);

    expect(replies).toMatchObject(
      Array(3).fill({ status: 202, data: { status: "COMPLETED", capturedAmount: 10_000 } }),
    );
    expect(await sandbox.moneyOf(held.merchantTransactionId)).toMatchObject({ held: 0, captured: 10_000 });
    expect(await namesOf(held.id)).toEqual(["PAYMENT_AUTHORIZED", "PAYMENT_SUCCEEDED"]);
  });

  test("of part of one allocation cancels the other, and merges metadata", async () => {
    const held = await hold([6000, 4000], { metadata: { order: "1", state: "held" } });
    const request = {
      paymentAllocations: [{ id: held.paymentAllocations[0].id, amount: 2500 }],
      metadata: { state: "shipped" },
    };
    const { data } = await capture(held.id, request);

    expect(data).toMatchObject({
      status: "COMPLETED",
      capturedAmount: 2500,
      metadata: { order: "1", state: "shipped" },
    });
    expect(data.paymentAllocations[1]).toMatchObject({
      status: "CANCELLED",
      paymentCancellationReason: "CCG_AUTOMATED_CANCEL",
    });
    expect(await sandbox.moneyOf(held.merchantTransactionId)).toMatchObject({ held: 0, captured: 2500 });
    expect((await capture(held.id, request)).status).toBe(202);
    expect(await capture(held.id)).toMatchObject({
      status: 422,
      body: { detail: "Payment cannot be captured in COMPLETED state" },
    });
  });

  test("that is refused leaves the hold as it was", async () => {
    const metadata = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`key${index}`, "x"]));
    const held = await hold([1000], { metadata });

    expect(
      (await capture(held.id, { paymentAllocations: [{ id: held.paymentAllocations[0].id, amount: 1001 }] })).status,
    ).toBe(422);
    expect((await capture(held.id, { paymentAllocations: [{ id: held.id }] })).status).toBe(422);
    expect((await capture(held.id, { metadata: { oneMore: "x" } })).status).toBe(400);
    expect(await merchant.payment(held.id)).toEqual(held);
  });

  test("refunds one card when the other's hold turns out to be gone", async () => {
    await sandbox.control("/events", { delivery: "hold" });
    await gateway.stopWorker();
    const held = await hold([6000, 4000]);
    await sandbox.stripe.paymentIntents.cancel(held.paymentAllocations[1].vendorPaymentId);
    const { status, data } = await capture(held.id);
    await gateway.startWorker();

    expect(status).toBe(422);
    expect(data.paymentAllocations).toMatchObject([
      { status: "ROLLED_BACK", remediation: { type: "REFUND" } },
      { status: "FAILED" },
    ]);
    expect(await sandbox.moneyOf(held.merchantTransactionId)).toEqual({ held: 0, captured: 6000, refunded: 6000 });
    expect(await namesOf(held.id)).toEqual(["PAYMENT_AUTHORIZED", "PAYMENT_FAILED"]);
  });
});

describe("cancel", () => {
  test.each([
    ["PATCH", "/cancel"],
    ["POST", "/cancel"],
    ["PATCH", ""],
  ])("by %s %s releases both holds, once", async (method, suffix) => {
    const held = await hold([6000, 4000]);
    const { status, data } = await merchant.call(method, `/v2/payments/${held.id}${suffix}`, CANCEL);

    expect(status).toBe(202);
    expect(data).toMatchObject({
      ...CANCEL,
      status: "CANCELLED",
      paymentAllocations: [{ status: "CANCELLED" }, { status: "CANCELLED" }],
    });
    expect(await sandbox.intentsOf(held.merchantTransactionId)).toMatchObject(
      Array(2).fill({ cancellation_reason: "requested_by_customer" }),
    );
    expect((await merchant.call(method, `/v2/payments/${held.id}${suffix}`, CANCEL)).data).toEqual(data);
    expect(await namesOf(held.id)).toEqual(["PAYMENT_AUTHORIZED", "PAYMENT_CANCELED"]);
  });

  test("needs a reason, and a payment that is only held", async () => {
    const { data } = await merchant.pay(twoCards, [100]);
    expect((await merchant.patch(`/v2/payments/${data.id}/cancel`, {})).status).toBe(400);
    expect(await merchant.patch(`/v2/payments/${data.id}/cancel`, CANCEL)).toMatchObject({
      status: 422,
      body: { title: "UNPROCESSABLE_ENTITY", detail: "Payment cannot be cancelled in COMPLETED state" },
    });
  });

  test("racing a capture ends in one of the two, at the processor too", async () => {
    const held = await hold([6000, 4000]);
    const replies = await Promise.all([capture(held.id), merchant.patch(`/v2/payments/${held.id}/cancel`, CANCEL)]);

    expect(replies.map(({ status }) => status).toSorted()).toEqual([202, 422]);
    const captured = replies[0].status === 202 ? 10_000 : 0;
    expect(await sandbox.moneyOf(held.merchantTransactionId)).toEqual({ held: 0, captured, refunded: 0 });
  });
});

describe("changes made at the processor", () => {
  test("a capture is synced, and the merchant is told", async () => {
    const held = await hold([1000]);
    await sandbox.stripe.paymentIntents.capture(held.paymentAllocations[0].vendorPaymentId, { amount_to_capture: 800 });

    await expect.poll(() => namesOf(held.id)).toEqual(["PAYMENT_AUTHORIZED", "PAYMENT_SUCCEEDED"]);
    expect(await merchant.payment(held.id)).toMatchObject({ status: "COMPLETED", capturedAmount: 800 });
  });

  test("cancelling one hold releases the other", async () => {
    const held = await hold([600, 400]);
    await sandbox.stripe.paymentIntents.cancel(held.paymentAllocations[0].vendorPaymentId, {
      cancellation_reason: "fraudulent",
    });

    await expect.poll(() => namesOf(held.id)).toEqual(["PAYMENT_AUTHORIZED", "PAYMENT_CANCELED"]);
    expect(await merchant.payment(held.id)).toMatchObject({
      status: "CANCELLED",
      paymentCancellationReason: "FRAUDULENT",
    });
    expect((await sandbox.moneyOf(held.merchantTransactionId)).held).toBe(0);
  });
});

describe("partial authorization", async () => {
  const wallet = await merchant.wallet("pm_card_debit_partialAuthorization", "pm_card_visa");
  const FLAGS = { authorizeCard: true, partialAuthorization: true };

  test("holds what the issuer approved, and no more than that can be captured", async () => {
    const { data } = await merchant.pay(wallet, [183], FLAGS);
    expect(data).toMatchObject({ status: "AUTHORIZED", amount: 183, authorizedAmount: 128, capturedAmount: 0 });

    expect(
      (await capture(data.id, { paymentAllocations: [{ id: data.paymentAllocations[0].id, amount: 129 }] })).status,
    ).toBe(422);
    expect((await capture(data.id)).data).toMatchObject({ status: "COMPLETED", amount: 183, capturedAmount: 128 });
  });

  test("needs authorizeCard, in a payment and in a session with or without channels", async () => {
    const refusal = {
      status: 400,
      body: { title: "INVALID_REQUEST", detail: "Partial authorization not allowed for authorizeCard = false" },
    };
    const payment = { merchantTransactionId: "partial-sale", amount: 1200, partialAuthorization: true };

    expect(await merchant.pay(wallet, [1200], payment)).toMatchObject(refusal);
    expect(await merchant.post("/v2/sessions", { payment })).toMatchObject(refusal);
    expect(
      await merchant.post("/v2/sessions", { payment, config: { paymentMethodChannel: { card: ["WEBFORM"] } } }),
    ).toMatchObject(refusal);
  });

  test("in a held split lets each card be approved in part, and captures their sum", async () => {
    const { data } = await merchant.pay(wallet, [600, 400], FLAGS);
    expect(data).toMatchObject({ status: "AUTHORIZED", amount: 1000, authorizedAmount: 820 });
    expect(data.paymentAllocations).toMatchObject([{ amount: 600, authorizedAmount: 420 }, { authorizedAmount: 400 }]);

    expect((await capture(data.id)).data).toMatchObject({ status: "COMPLETED", capturedAmount: 820 });
    expect(await sandbox.moneyOf(data.merchantTransactionId)).toEqual({ captured: 820, held: 0, refunded: 0 });
    expect((await merchant.refund({ paymentId: data.id })).data).toMatchObject({ status: "COMPLETED", amount: 820 });
  });

  test("is a decline when it is not asked for, and in a split if the merchant has that off", async () => {
    await gateway.ctx.db.merchant.update({ where: { id: merchant.id }, data: { partialSplits: false } });
    await gateway.advance(5);
    const declined = { error: { errorDetails: { declineCode: "insufficient_funds" } } };
    expect((await merchant.pay(wallet, [1000], { authorizeCard: true })).data.paymentAllocations).toMatchObject([
      declined,
    ]);
    expect((await merchant.pay(wallet, [600, 400], FLAGS)).data.paymentAllocations).toMatchObject([
      declined,
      { status: "ROLLED_BACK" },
    ]);
  });
});

describe("healthcare amounts", () => {
  test("are shared in proportion to the allocations", async () => {
    const { data } = await merchant.pay(twoCards, [100, 100], { paymentDetails: healthcare(82, 42, 8) });
    expect(data.paymentDetails).toEqual(healthcare(82, 42, 8));
    expect(data.paymentAllocations).toMatchObject(Array(2).fill({ paymentDetails: healthcare(41, 21, 4) }));
  });

  test("go first to the one card marked HSA/FSA, whose issuer approves no more", async () => {
    const hsa = {
      vendorPaymentMethodId: "pm_card_debit_visaHsaProductCode",
      paymentMethodDetails: { healthcareCard: true },
    };
    const wallet = await merchant.wallet("pm_card_visa", hsa);
    const paymentDetails = healthcare(10_000, 7000, 2000);

    const { data } = await merchant.pay(wallet, [6000, 12_000], { paymentDetails });
    expect(data).toMatchObject({
      status: "COMPLETED",
      paymentAllocations: [{ paymentDetails: healthcare(0, 0, 0) }, { paymentDetails }],
    });
    expect((await merchant.pay(wallet, [5000, 13_000], { paymentDetails })).data.status).toBe("FAILED");
  });

  test("must fit the amount and each other", async () => {
    const { status, body } = await merchant.pay(twoCards, [100], { paymentDetails: healthcare(90, 91, 11) });
    expect(status).toBe(400);
    expect(body.errors.map(({ instance }: any) => instance)).toEqual([
      "/paymentDetails/healthcare/iias/qualifiedAmount",
      "/paymentDetails/healthcare/iias/qualifiedAmountDetails/prescriptionAmount",
    ]);
    expect(body.detail).toBe("paymentDetails.healthcare.iias.qualifiedAmount plus visionAmount must not exceed amount");

    const bill = { merchantTransactionId: "too-much", amount: 100, paymentDetails: healthcare(90, 0, 11) };
    const paymentAllocations = [{ amount: 100, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } }];
    expect((await merchant.post("/v2/token/payments", { ...bill, paymentAllocations })).status).toBe(400);
    expect((await merchant.post("/v2/sessions", { payment: bill })).body.errors).toMatchObject([
      { instance: "/payment/paymentDetails/healthcare/iias/qualifiedAmount" },
    ]);
  });
});

describe("a hold that lapses", () => {
  const LAPSED = { status: "CANCELLED", paymentCancellationReason: "EXPIRED" };

  test.each(["normal", "drop"])(
    "is shown as lapsed with event delivery %s, and cannot be captured",
    async (delivery) => {
      const held = await hold([600, 400]);
      await sandbox.control("/events", { delivery });
      await gateway.advance(8 * DAY_SECONDS);

      await expect.poll(() => merchant.payment(held.id)).toMatchObject(LAPSED);
      expect(await capture(held.id)).toMatchObject({
        status: 422,
        body: { detail: expect.stringContaining("expired") },
      });
      expect(await namesOf(held.id)).toEqual(["PAYMENT_AUTHORIZED", "PAYMENT_CANCELED"]);
    },
  );

  test("unnoticed is found by the capture", async () => {
    await gateway.stopWorker();
    const held = await hold([600]);
    await sandbox.control("/clock", { advanceSeconds: 8 * DAY_SECONDS });

    expect(await capture(held.id)).toMatchObject({
      status: 422,
      body: { detail: expect.stringContaining("expired") },
      data: LAPSED,
    });
  });
});
