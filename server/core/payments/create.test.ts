import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";

const gateway = await testGateway();
const { merchant, otherMerchant, sandbox } = gateway;
const DECLINING = "pm_card_chargeCustomerFail";
const NO_MONEY = { captured: 0, held: 0, refunded: 0 };
const namesOf = async (id: string) => (await gateway.webhooks(id)).map(({ name }) => name);

describe("one card", () => {
  test("is charged in one call, and the merchant is told once", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    const { status, body, data } = await merchant.pay(
      wallet,
      [1999],
      { metadata: { "order[0]": "7" } },
      { "X-Source": "till" },
    );

    expect(status).toBe(202);
    expect(body.url).toBe(`${gateway.url}/v2/payments/${data.id}`);
    expect(data).toMatchObject({
      status: "COMPLETED",
      amount: 1999,
      capturedAmount: 1999,
      attempt: 1,
      attemptsRemaining: 4,
    });
    expect(data.paymentAllocations).toMatchObject([
      { status: "COMPLETED", paymentMethod: { id: wallet.ids[0], type: "CARD", last4: "4242", cardBrand: "VISA" } },
    ]);
    const [intent, ...others] = await sandbox.intentsOf(data.merchantTransactionId);
    expect(others).toEqual([]);
    expect(intent).toMatchObject({
      amount_received: 1999,
      metadata: { paymentId: data.id, paymentAllocationId: data.paymentAllocations[0].id },
    });
    expect(await gateway.webhooks(data.id)).toMatchObject([
      { name: "PAYMENT_SUCCEEDED", source: "till", payload: data },
    ]);
    expect(await merchant.payment(data.id)).toEqual(data);
  });

  test("that is declined gives the processor's reason, and reads back as FAILED with 200", async () => {
    const { status, body, data } = await merchant.pay(await merchant.wallet(DECLINING), [500]);

    expect(status).toBe(422);
    expect(body).toMatchObject({ title: "PAYMENT_ERROR", detail: "Your card was declined." });
    expect(data.paymentAllocations[0].error).toMatchObject({
      code: "card_declined",
      title: "PAYMENT_ERROR",
      errorDetails: { declineCode: "generic_decline" },
    });
    expect(data.paymentAllocations[0]).not.toHaveProperty("remediation");
    expect(await merchant.get(`/v2/payments/${data.id}`)).toMatchObject({ status: 200, data: { status: "FAILED" } });
    expect(await namesOf(data.id)).toEqual(["PAYMENT_FAILED"]);
  });
});

describe("two cards", () => {
  test("are both held before either is captured", async () => {
    const { data } = await merchant.pay(await merchant.wallet("pm_card_visa", "pm_card_mastercard"), [6000, 4000]);

    expect(data.status).toBe("COMPLETED");
    expect(data.paymentAllocations).toMatchObject([{ capturedAmount: 6000 }, { capturedAmount: 4000 }]);
    expect(data.timeline.map(({ type }: any) => type)).toEqual([
      "ATTEMPT_STARTED",
      "ALLOCATION_AUTHORIZED",
      "ALLOCATION_AUTHORIZED",
      "ALLOCATION_CAPTURED",
      "ALLOCATION_CAPTURED",
      "PAYMENT_COMPLETED",
    ]);
    expect(await sandbox.moneyOf(data.merchantTransactionId)).toEqual({ ...NO_MONEY, captured: 10_000 });
    expect(await namesOf(data.id)).toEqual(["PAYMENT_SUCCEEDED"]);
  });

  test("keep no money when the second is declined", async () => {
    const { status, body, data } = await merchant.pay(await merchant.wallet("pm_card_visa", DECLINING), [6000, 4000]);

    expect(status).toBe(422);
    expect(body.detail).toBe("One of the split tender card payments failed during processing");
    expect(data.status).toBe("FAILED");
    expect(data.paymentAllocations).toMatchObject([
      { status: "ROLLED_BACK", remediation: { type: "CANCELLATION" } },
      { status: "FAILED", error: { code: "card_declined" } },
    ]);
    expect(await sandbox.moneyOf(data.merchantTransactionId)).toEqual(NO_MONEY);
    expect(await gateway.webhooks(data.id)).toMatchObject([{ name: "PAYMENT_FAILED", payload: data }]);
  });

  test("roll back when one asks for 3-D Secure that nobody can answer", async () => {
    const { data } = await merchant.pay(
      await merchant.wallet("pm_card_authenticationRequired", "pm_card_visa"),
      [100, 200],
    );

    expect(data.paymentAllocations).toMatchObject([
      { error: { code: "authentication_required" } },
      { status: "ROLLED_BACK" },
    ]);
    expect(await sandbox.moneyOf(data.merchantTransactionId)).toEqual(NO_MONEY);
  });
});

describe("merchantTransactionId", () => {
  test("makes twenty concurrent copies of a request charge once", async () => {
    const request = merchant.paymentRequest(await merchant.wallet("pm_card_visa", "pm_card_mastercard"), [60, 40]);
    const replies = await Promise.all(Array.from({ length: 20 }, () => merchant.post("/v2/payments", request)));

    expect(replies.map(({ status }) => status)).toEqual(Array(20).fill(202));
    expect(new Set(replies.map(({ data }) => data.id)).size).toBe(1);
    await expect.poll(() => namesOf(replies[0]!.data.id)).toEqual(["PAYMENT_SUCCEEDED"]);
    expect(await sandbox.intentsOf(request.merchantTransactionId)).toHaveLength(2);
    expect(await sandbox.moneyOf(request.merchantTransactionId)).toEqual({ ...NO_MONEY, captured: 100 });
  });

  test("allows five attempts, each a real one, and refuses the sixth", async () => {
    const wallet = await merchant.wallet(DECLINING, "pm_card_visa");
    const merchantTransactionId = randomUUID();
    const attempts = [];
    for (let count = 0; count < 5; count++)
      attempts.push((await merchant.pay(wallet, [100], { merchantTransactionId })).data);
    const sixth = await merchant.pay({ ...wallet, ids: [wallet.ids[1]!] }, [100], { merchantTransactionId });

    expect(attempts.map(({ attemptsRemaining }) => attemptsRemaining)).toEqual([4, 3, 2, 1, 0]);
    expect(new Set(attempts.map(({ id }) => id)).size).toBe(1);
    expect(new Set(attempts.map(({ paymentAllocations }) => paymentAllocations[0].id)).size).toBe(5);
    expect(sixth).toMatchObject({
      status: 422,
      body: { title: "UNPROCESSABLE_ENTITY" },
      data: { attempt: 5, status: "FAILED" },
    });
    expect(await sandbox.intentsOf(merchantTransactionId)).toHaveLength(5);
    expect(await namesOf(attempts[0].id)).toEqual(Array(5).fill("PAYMENT_FAILED"));
  });

  test("lets a failed split be tried again with one card and another amount", async () => {
    const wallet = await merchant.wallet("pm_card_visa", DECLINING);
    const failed = (await merchant.pay(wallet, [60, 40])).data;
    const { data } = await merchant.pay(wallet, [90], { merchantTransactionId: failed.merchantTransactionId });

    expect(data).toMatchObject({
      id: failed.id,
      status: "COMPLETED",
      amount: 90,
      attempt: 2,
      paymentAllocations: [{ amount: 90 }],
    });
    expect(await sandbox.moneyOf(failed.merchantTransactionId)).toEqual({ ...NO_MONEY, captured: 90 });
    expect(await namesOf(failed.id)).toEqual(["PAYMENT_FAILED", "PAYMENT_SUCCEEDED"]);
  });

  test("refuses a repeat with another amount or customer, and is each merchant's own", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    const { id, merchantTransactionId } = (await merchant.pay(wallet, [100])).data;
    const conflict = { status: 422, body: { title: "UNPROCESSABLE_ENTITY" }, data: { id, amount: 100 } };

    expect(await merchant.pay(wallet, [101], { merchantTransactionId })).toMatchObject(conflict);
    expect(await merchant.pay(await merchant.wallet("pm_card_visa"), [100], { merchantTransactionId })).toMatchObject(
      conflict,
    );
    expect((await sandbox.moneyOf(merchantTransactionId)).captured).toBe(100);
    const otherPayment = await otherMerchant.pay(await otherMerchant.wallet("pm_card_visa"), [100], {
      merchantTransactionId,
    });
    expect(otherPayment.data.status).toBe("COMPLETED");
    expect(otherPayment.data.id).not.toBe(id);
  });
});

test("a bad request moves no money and uses no attempt", async () => {
  const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
  const stranger = await merchant.wallet("pm_card_visa");
  const request = merchant.paymentRequest(wallet, [60, 40]);
  const withSecond = (paymentMethodId?: string) => ({
    ...request,
    paymentAllocations: [request.paymentAllocations[0], { amount: 40, paymentMethodId }],
  });
  const outcomeOf = async (body: unknown, headers = {}) => {
    const reply = await merchant.post("/v2/payments", body, headers);
    return `${reply.status} ${reply.body.title}`;
  };

  expect(await outcomeOf('{"amount": 100,')).toBe("400 INVALID_REQUEST");
  expect(await outcomeOf({ ...request, amount: 99 })).toBe("400 INVALID_REQUEST");
  expect(await outcomeOf(request, { "X-Merchant-Id": otherMerchant.id })).toBe("403 FORBIDDEN");
  expect(await outcomeOf(request, { "X-Merchant-Id": randomUUID() })).toBe("404 MERCHANT_NOT_FOUND");
  expect(await outcomeOf(withSecond(stranger.ids[0]))).toBe("422 UNPROCESSABLE_ENTITY");
  expect(await outcomeOf(withSecond(wallet.ids[0]))).toBe("422 UNPROCESSABLE_ENTITY");
  expect(await outcomeOf({ ...request, customer: { hsid: randomUUID() } })).toBe("422 UNPROCESSABLE_ENTITY");
  expect(await sandbox.intentsOf(request.merchantTransactionId)).toEqual([]);
  expect((await merchant.post("/v2/payments", request)).data).toMatchObject({ status: "COMPLETED", attempt: 1 });
});
