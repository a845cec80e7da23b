import { randomUUID } from "node:crypto";
import { describe, expect, it } from "vitest";
import { testGateway } from "@/testing/gateway";
import { serve } from "@/testing/http-server";
import { loseReply, loseRequest, type NetworkFault } from "@/testing/lossy-proxy";
import { failureOf, typedClient } from "@/testing/typed-client";
import { ApiError, ConnectionError, OutcomeUnknownError } from ".";
import { retryPauseMs } from "./retries";

const gateway = await testGateway();
const { merchant, sandbox } = gateway;
const { proxy, connect, tandem } = await typedClient(gateway);
const cards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
const failing = await merchant.wallet("pm_card_chargeCustomerFail", "pm_card_visa");

const PAY = "POST /v2/payments";
const REFUND = "POST /v2/refunds";
const badGateway: NetworkFault = (forward) =>
  forward().then(() => new Response("<h1>Bad gateway</h1>", { status: 502 }));
const cutShort: NetworkFault = (forward) => forward().then(() => new Response('{"url": "ht', { status: 202 }));

/** Runs `work` with the gateway's clock a minute back, so that what it makes is older than the next call. */
async function aMinuteAgo<Result>(work: () => Promise<Result>) {
  await gateway.advance(-60, { processorToo: false });
  return work().finally(() => gateway.advance(60, { processorToo: false }));
}

describe("a payment", () => {
  it.each([
    ["reply is lost", loseReply, 1],
    ["reply is a proxy's 502", badGateway, 1],
    ["reply is cut short", cutShort, 1],
    ["request is lost", loseRequest, 2],
  ])("is charged once when its %s", async (_, mishap, posts) => {
    const request = merchant.paymentRequest(cards, [600, 400]);
    proxy.plan(PAY, mishap);
    expect(await tandem.payments.create(request)).toMatchObject({ status: "COMPLETED", attempt: 1 });
    expect(proxy.count(PAY)).toBe(posts);
    expect(await sandbox.moneyOf(request.merchantTransactionId)).toEqual({ captured: 1000, held: 0, refunded: 0 });
  });

  it("that was declined unseen is reported as declined, and uses no second attempt", async () => {
    const request = merchant.paymentRequest(failing, [600]);
    proxy.plan(PAY, loseReply);
    const error = await failureOf(tandem.payments.create(request));
    expect(error).toMatchObject({ code: "declined", payment: { status: "FAILED", attempt: 1 } });
    expect(await sandbox.intentsOf(request.merchantTransactionId)).toHaveLength(1);
  });

  it("with a token that was declined unseen uses no second attempt", async () => {
    const paymentAllocations = [
      { amount: 600, paymentMethod: { vendorPaymentMethodId: "pm_card_chargeCustomerFail" } },
    ];
    proxy.plan("POST /v2/token/payments", loseReply);
    const paying = tandem.payments.createWithToken({
      merchantTransactionId: randomUUID(),
      amount: 600,
      paymentAllocations,
    });
    expect(await failureOf(paying)).toMatchObject({ code: "declined", payment: { attempt: 1 } });
  });

  it("is sent again when the failure that it finds is an earlier call's", async () => {
    const request = merchant.paymentRequest(failing, [600]);
    await aMinuteAgo(() => merchant.post("/v2/payments", request));
    proxy.plan(PAY, loseRequest);
    expect((await failureOf(tandem.payments.create(request))).payment.attempt).toBe(2);

    proxy.plan(PAY, loseRequest);
    const otherCard = { ...request, paymentAllocations: [{ amount: 600, paymentMethodId: failing.ids[1] }] };
    expect(await tandem.payments.create(otherCard)).toMatchObject({ status: "COMPLETED", attempt: 3 });
  });

  it("is not mistaken for another customer's with the same id and amount", async () => {
    const { merchantTransactionId } = (await merchant.pay(cards, [600])).data;
    proxy.plan(PAY, loseReply);
    const error = await failureOf(
      tandem.payments.create(merchant.paymentRequest(failing, [600], { merchantTransactionId })),
    );
    expect(error.code).toBe("transaction-conflict");
  });

  it("is of unknown outcome, and is not sent blindly, while the look-up fails too", async () => {
    proxy.plan(PAY, loseReply);
    proxy.plan("GET /v2/payments", loseRequest, loseRequest);
    const error = await failureOf(connect({ maxRetries: 2 }).payments.create(merchant.paymentRequest(cards, [600])));
    expect(error).toBeInstanceOf(OutcomeUnknownError);
    expect(proxy.count(PAY)).toBe(1);
  });

  it("is known not to have been made when nothing listens", async () => {
    const closed = await serve(async () => new Response());
    await closed.close();
    const toClosedPort = (request: Request) => fetch(request.url.endsWith("/token") ? request : closed.url);
    const paying = connect({ fetch: toClosedPort }).payments.create(merchant.paymentRequest(cards, [600]));
    expect(await failureOf(paying)).toBeInstanceOf(ConnectionError);
    expect(proxy.count("GET /v2/payments")).toBe(0);
  });

  it("is captured once and cancelled once", async () => {
    const hold = async () => (await merchant.pay(cards, [600, 400], { authorizeCard: true })).data;
    proxy.plan("PATCH /v2/payments/:id/capture", loseReply);
    proxy.plan("PATCH /v2/payments/:id/cancel", loseReply);
    expect(await tandem.payments.capture((await hold()).id)).toMatchObject({
      status: "COMPLETED",
      capturedAmount: 1000,
    });
    const cancelled = await tandem.payments.cancel((await hold()).id, { paymentCancellationReason: "DUPLICATE" });
    expect(cancelled.status).toBe("CANCELLED");
  });
});

describe("a refund", () => {
  async function refundRequest(amount: number) {
    const { id: paymentId } = (await merchant.pay(cards, [600, 400])).data;
    return { paymentId, amount, merchantTransactionId: randomUUID() };
  }

  it.each([
    ["reply", loseReply],
    ["request", loseRequest],
  ])("is made once when its %s is lost", async (_, mishap) => {
    proxy.plan(REFUND, mishap);
    const refund = await tandem.refunds.create(await refundRequest(300));
    expect(refund).toMatchObject({ status: "COMPLETED", payment: { refundedAmount: 300 } });
  });

  it("succeeds when its first try arrives just ahead of the resend", async () => {
    let deliverFirst: Parameters<NetworkFault>[0];
    const delay: NetworkFault = (forward) => loseRequest((deliverFirst = forward));
    proxy.plan(REFUND, delay, (forward) => deliverFirst().then(forward));
    const refund = await tandem.refunds.create(await refundRequest(300));
    expect(refund).toMatchObject({ status: "COMPLETED", payment: { refundedAmount: 300 } });
  });

  it("is still a duplicate if its id was an earlier call's, or another refund's", async () => {
    const request = await refundRequest(300);
    const { data: earlier } = await aMinuteAgo(() => merchant.refund(request));
    proxy.plan(REFUND, loseReply);
    expect(await failureOf(tandem.refunds.create(request))).toMatchObject({
      code: "duplicate-refund",
      refund: { id: earlier.id },
    });

    const recent = { ...request, merchantTransactionId: randomUUID() };
    await tandem.refunds.create(recent);
    proxy.plan(REFUND, loseReply);
    expect((await failureOf(tandem.refunds.create({ ...recent, amount: 50 }))).code).toBe("duplicate-refund");
  });

  it("that was refused unseen is not asked for twice", async () => {
    const request = await refundRequest(5000);
    proxy.plan(REFUND, loseReply);
    expect(await failureOf(tandem.refunds.create(request))).toMatchObject({
      code: "refund-refused",
      refund: { status: "FAILED" },
    });
    expect(proxy.count(REFUND)).toBe(1);
  });
});

describe("other calls whose reply is lost", () => {
  it("make one session for a bill, and cancel it", async () => {
    const merchantTransactionId = randomUUID();
    proxy.plan("POST /v2/sessions", loseReply);
    const { sessionId } = await tandem.sessions.create({ payment: { merchantTransactionId, amount: 500 } });
    const made = await gateway.ctx.db.checkoutSession.findMany({ where: { merchantTransactionId } });
    expect(made).toMatchObject([{ id: sessionId, status: "CREATED" }]);

    proxy.plan("PATCH /v2/checkout-sessions/:id/cancel", loseReply);
    expect((await tandem.sessions.cancel(sessionId)).status).toBe("CANCELED");
    expect((await failureOf(tandem.sessions.cancel(sessionId))).code).toBe("session-finished");
  });

  it("save one method, and remove it", async () => {
    const customer = { hsid: randomUUID() };
    const card = { number: "4242424242424242", exp_month: 12, exp_year: 2040, cvc: "123" };
    const token = await sandbox.stripe.paymentMethods.create({ type: "card", card });
    proxy.plan("POST /v2/token/setup-payment-methods", loseReply);
    const { paymentMethodId } = await tandem.wallet.save({
      customer,
      paymentMethod: { vendorPaymentMethodId: token.id },
    });
    expect(await tandem.wallet.search(customer)).toMatchObject([{ id: paymentMethodId }]);
    const paid = await merchant.pay({ customer, ids: [paymentMethodId!] }, [500]);
    expect(paid.data.status).toBe("COMPLETED");

    proxy.plan("DELETE /v2/payment-methods/:id", loseReply);
    await tandem.wallet.remove(paymentMethodId!);
    expect(await tandem.wallet.search(customer)).toEqual([]);
  });
});

describe("retries", () => {
  const tooMany =
    (seconds: string): NetworkFault =>
    async () =>
      new Response("", { status: 429, headers: { "Retry-After": seconds } });

  it("cover the token, and end", async () => {
    proxy.plan("POST /oauth2/token", loseReply);
    proxy.plan("GET /v2/payments", loseRequest, loseRequest, loseRequest, loseRequest);
    expect(await failureOf(connect().payments.find("none"))).toBeInstanceOf(ConnectionError);
    expect([proxy.count("POST /oauth2/token"), proxy.count("GET /v2/payments")]).toEqual([2, 4]);
  });

  it("give up on a try that hangs", async () => {
    const hanging = await serve(() => new Promise(() => {}));
    const error = await failureOf(
      connect({ baseUrl: hanging.url, timeoutMs: 20, maxRetries: 1 }).payments.find("none"),
    );
    await hanging.close();
    expect(error.message).toContain("it took more than 20 ms");
  });

  it("resend a rate-limited payment with no look-up, unless the wait is too long", async () => {
    proxy.plan(PAY, tooMany("0"));
    expect((await tandem.payments.create(merchant.paymentRequest(cards, [600]))).status).toBe("COMPLETED");
    proxy.plan(PAY, tooMany("3600"));
    const error = await failureOf(tandem.payments.create(merchant.paymentRequest(cards, [600])));
    expect(error).toMatchObject({ name: "ConnectionError", status: 429, retryAfterMs: 3_600_000 });
    expect([proxy.count(PAY), proxy.count("GET /v2/payments")]).toEqual([3, 0]);
  });

  it.each([
    [0, undefined, 250, 500],
    [2, undefined, 1000, 2000],
    [9, undefined, 4000, 8000],
    [0, 30_000, 30_250, 30_500],
  ])("pause after retry %i with Retry-After %s ms for %i to %i ms", (retries, retryAfterMs, min, max) => {
    const error = new ApiError("unavailable", { status: 503, detail: "Away" }, retryAfterMs);
    const pauseMs = retryPauseMs({ maxRetries: 10, retryDelayMs: 500 }, retries, error);
    expect(pauseMs).toBeGreaterThanOrEqual(min);
    expect(pauseMs).toBeLessThanOrEqual(max);
  });
});
