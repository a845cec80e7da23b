import { randomUUID } from "node:crypto";
import { inspect } from "node:util";
import { Webhook } from "standardwebhooks";
import { describe, expect, it, vi } from "vitest";
import { testGateway } from "@/testing/gateway";
import { failureOf, typedClient } from "@/testing/typed-client";
import { ApiError, CredentialsError, StillPendingError, verifyWebhook, WebhookError } from ".";

const gateway = await testGateway();
const { merchant } = gateway;
const { proxy, connect, tandem } = await typedClient(gateway);
const cards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
const pay = (amounts: number[], more?: object) => tandem.payments.create(merchant.paymentRequest(cards, amounts, more));

async function all<Item>(items: AsyncIterable<Item>) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

describe("resources", () => {
  it("holds, captures and refunds a split, and finds each by the merchant's id", async () => {
    const held = await pay([600, 400], { authorizeCard: true });
    const [first] = held.paymentAllocations!;
    const captured = await tandem.payments.capture(held.id, { paymentAllocations: [{ id: first!.id, amount: 500 }] });
    expect([held.status, captured.status, captured.capturedAmount]).toEqual(["AUTHORIZED", "COMPLETED", 500]);

    const refund = await tandem.refunds.create({ paymentId: held.id, merchantTransactionId: "a/b &c", amount: 200 });
    expect(await tandem.refunds.find("a/b &c")).toEqual(await tandem.refunds.waitForOutcome(refund.id));
    expect(await all(tandem.refunds.list({ paymentId: held.id }))).toMatchObject([{ id: refund.id }]);
    expect(await tandem.payments.find(held.merchantTransactionId)).toMatchObject({ id: held.id, refundedAmount: 200 });
    expect([await tandem.payments.find("unknown"), await tandem.refunds.find("unknown")]).toEqual([null, null]);
  });

  it("takes a caller's key and trace, lists the oldest first, and gives each bad field's code", async () => {
    const options = { idempotencyKey: randomUUID(), requestId: "till-7-0042" };
    const request = { payment: { merchantTransactionId: randomUUID(), amount: 500 } };
    expect(await tandem.sessions.create(request, options)).toEqual(await tandem.sessions.create(request, options));
    expect(gateway.logLines.join("")).toContain('"correlationId":"till-7-0042"');

    const [held, paid] = [await pay([100], { authorizeCard: true }), await pay([100])];
    const filters = { createdFrom: held.paymentDateUtc, limit: 1 };
    const listed = tandem.payments.list({ ...filters, sort: "createdAt", status: ["AUTHORIZED", "COMPLETED"] });
    expect(await all(listed)).toMatchObject([{ id: held.id }, { id: paid.id }]);
    expect((await failureOf(pay([100], { amount: 0 }))).fieldCodes["/amount"]).toBe("out_of_range");
  });

  it("pays with a token, cancels the hold, and names its source", async () => {
    const held = await connect({ source: "till-7" }).payments.createWithToken({
      merchantTransactionId: randomUUID(),
      amount: 900,
      authorizeCard: true,
      paymentAllocations: [{ amount: 900, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } }],
    });
    const cancelled = await tandem.payments.cancel(held.id, { paymentCancellationReason: "ABANDONED" });
    expect(cancelled.status).toBe("CANCELLED");
    const events = await all(tandem.events.list({ name: "PAYMENT_CANCELED" }));
    expect(events).toMatchObject([{ source: "till-7", payload: { id: held.id } }]);
  });

  it("saves, edits and removes a method", async () => {
    const customer = { hsid: randomUUID() };
    const setup = await tandem.wallet.save(
      { customer, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } },
      { waitSeconds: 0 },
    );
    const id = (await tandem.wallet.waitForSetup(setup.id)).paymentMethodId!;
    await tandem.wallet.update(id, { nickname: "Señora's card" });
    expect(await tandem.wallet.search(customer)).toEqual([
      { ...(await tandem.wallet.get(id)), nickname: "Señora's card" },
    ]);
    await tandem.wallet.remove(id);
    expect(await failureOf(tandem.wallet.remove(id))).toMatchObject({ code: "not-found" });
  });

  it("saves, lists and voids bills, and tells the balance of one that refuses an amount", async () => {
    const { id, reference } = await tandem.bills.save({ reference: "INV-2041", amount: 900 });
    expect((await tandem.bills.createSession(id, { amount: 400 })).hostedUrl).toContain(gateway.url);
    const refusal = await failureOf(tandem.bills.createSession(id, { amount: 901 }));
    expect(refusal).toMatchObject({ code: "bill-balance", balance: 900 });
    expect(await all(tandem.bills.list({ reference }))).toEqual([await tandem.bills.get(id)]);
    expect((await tandem.bills.void(id)).status).toBe("VOID");
  });

  it("reads disputes", async () => {
    const disputed = await merchant.pay(await merchant.wallet("pm_card_createDispute"), [700]);
    const list = () => all(tandem.disputes.list({ paymentId: disputed.data.id }));
    await expect.poll(list).toHaveLength(1);
    expect(await tandem.disputes.get((await list())[0]!.id)).toMatchObject({ amount: 700, status: "INITIATED" });
  });

  it("pages through a list with its filters, reading no page before it is needed", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    const paid = [];
    for (const amount of [101, 102, 103, 104, 105]) paid.push((await merchant.pay(wallet, [amount])).data);
    const filters = { customerId: paid[0].customer.id, limit: 2 };
    expect((await all(tandem.payments.list(filters))).map(({ amount }) => amount)).toEqual([105, 104, 103, 102, 101]);
    expect(proxy.count("GET /v2/payments")).toBe(3);
    for await (const { amount } of tandem.payments.list(filters)) if (amount === 104) break;
    expect(proxy.count("GET /v2/payments")).toBe(4);
  });
});

describe("waiting", () => {
  it("follows a payment from PENDING to its outcome", async () => {
    const pending = await tandem.payments.create(merchant.paymentRequest(cards, [60, 40]), { waitSeconds: 0 });
    expect(pending.status).toBe("PENDING");
    expect(await tandem.payments.waitForOutcome(pending.id)).toMatchObject({ status: "COMPLETED" });
  });

  it("gives up with the latest state, stops when aborted, and returns a session that has ended", async () => {
    const { sessionId } = await tandem.sessions.create({
      payment: { merchantTransactionId: randomUUID(), amount: 500 },
    });
    const late = await failureOf(tandem.sessions.waitForOutcome(sessionId, { timeoutMs: 0 }));
    expect([late instanceof StillPendingError, late.latest.status]).toEqual([true, "CREATED"]);

    const stop = new AbortController();
    const aborted = failureOf(tandem.sessions.waitForOutcome(sessionId, { signal: stop.signal }));
    const waiting = tandem.sessions.waitForOutcome(sessionId);
    stop.abort("enough");
    expect(await aborted).toBe("enough");
    await tandem.sessions.cancel(sessionId);
    expect((await waiting).status).toBe("CANCELED");
  });
});

describe("errors", () => {
  it("carries a declined payment, and does not try it again", async () => {
    const wallet = await merchant.wallet("pm_card_visa", "pm_card_chargeCustomerFail");
    const error = await failureOf(tandem.payments.create(merchant.paymentRequest(wallet, [60, 40])));
    expect(error).toBeInstanceOf(ApiError);
    expect(error).toMatchObject({ code: "declined", status: 422, logref: expect.any(String), refund: undefined });
    expect(error.payment.paymentAllocations).toMatchObject([{ status: "ROLLED_BACK" }, { status: "FAILED" }]);
    expect(proxy.count("POST /v2/payments")).toBe(1);
  });

  it("names each bad field", async () => {
    const error = await failureOf(pay([100], { amount: 1.5, description: "x".repeat(101) }));
    expect([error.code, Object.keys(error.fields)]).toEqual(["invalid-request", ["/amount", "/description"]]);
  });

  it("does not take a wrong baseUrl for a payment that does not exist", async () => {
    await expect(connect({ baseUrl: `${gateway.url}/v2` }).payments.find("any")).rejects.toThrow("without /v2");
  });

  it("refuses wrong arguments before any request, and never prints the secret", async () => {
    expect(() => connect({ clientSecret: undefined, merchantId: "" })).toThrow("needs clientSecret, merchantId");
    expect(() => connect({ baseUrl: "pay.example.com" })).toThrow("baseUrl must start with");
    expect(() => connect({ maxRetries: Number.NaN })).toThrow("maxRetries must be");
    await expect(tandem.payments.get("")).rejects.toThrow(TypeError);
    expect(inspect(tandem, { depth: null })).not.toContain(merchant.clientSecret);
  });
});

describe("webhooks", async () => {
  const { data: paid } = await merchant.pay(cards, [250], { description: "Ibuprofeno ñ" });
  await gateway.webhooks(paid.id);
  const [{ body, headers }] = await gateway.sandbox.control(`/webhooks?contains=${paid.id}`);
  const secret = merchant.webhookSecret;

  it("verifies text or bytes, with headers of either kind", () => {
    const event = { name: "PAYMENT_SUCCEEDED", payload: { id: paid.id, description: "Ibuprofeno ñ" } };
    expect(verifyWebhook(body, headers, secret)).toMatchObject(event);
    expect(verifyWebhook(Buffer.from(body), new Headers(headers), secret)).toMatchObject(event);
  });

  it("refuses one that is altered, unsigned, old or another merchant's", () => {
    const then = new Date(Date.now() - 600_000);
    const old = {
      ...headers,
      "webhook-timestamp": String(Math.floor(then.getTime() / 1000)),
      "webhook-signature": new Webhook(secret).sign(headers["webhook-id"], then, body),
    };
    expect(() => verifyWebhook(body.replace("250", "999"), headers, secret)).toThrow(WebhookError);
    expect(() => verifyWebhook(body, {}, secret)).toThrow(WebhookError);
    expect(() => verifyWebhook(body, old, secret)).toThrow(/too old/);
    expect(() => verifyWebhook(body, headers, gateway.otherMerchant.webhookSecret)).toThrow(WebhookError);
    expect(() => verifyWebhook(JSON.parse(body), headers, secret)).toThrow("not parsed JSON");
  });
});

describe("tokens", () => {
  const burst = (client: typeof tandem) => Promise.all([1, 2, 3, 4, 5].map(() => client.payments.find("none")));

  it("shares one among calls, and renews it before it expires", async () => {
    const client = connect();
    await burst(client);
    await burst(client);
    expect(proxy.count("POST /oauth2/token")).toBe(1);
    // The gateway shares this process's Date, and still accepts the first token at this age.
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 3_400_000 });
    await burst(client).finally(() => vi.useRealTimers());
    expect([proxy.count("POST /oauth2/token"), proxy.count("GET /v2/payments")]).toEqual([2, 15]);
  });

  it("gets one more, for all calls, when the gateway answers 401", async () => {
    const client = connect({ maxRetries: 0 });
    await burst(client);
    await gateway.advance(3601, { processorToo: false });
    expect(await burst(client)).toEqual([null, null, null, null, null]);
    expect(proxy.count("POST /oauth2/token")).toBe(2);
  });

  it("stops at a second 401, and at a wrong secret", async () => {
    const withoutToken = (request: Request) => {
      request.headers.delete("authorization");
      return fetch(request);
    };
    expect(await failureOf(connect({ fetch: withoutToken }).payments.find("none"))).toMatchObject({
      code: "unauthorized",
    });
    expect(await failureOf(connect({ clientSecret: "wrong" }).payments.find("none"))).toBeInstanceOf(CredentialsError);
    expect([proxy.count("POST /oauth2/token"), proxy.count("GET /v2/payments")]).toEqual([3, 2]);
  });
});
