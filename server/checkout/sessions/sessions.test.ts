import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { type Wallet, WEB_CONSENT } from "@/testing/merchant-client";
import { resumeAfterChallenge } from "../paying/challenge";
import { acceptPartialApproval, payRemainder } from "../paying/partial-approval";
import { keepAlive } from "./activity";
import { openSession } from "./open";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const WAIT_MS = 30_000;
const NO_MONEY = { captured: 0, held: 0, refunded: 0 };

const token = (vendorPaymentMethodId: string, more = {}) => ({ paymentMethod: { vendorPaymentMethodId, ...more } });
const paymentEvents = async (text: string) => (await gateway.webhooks(text)).map(({ name }) => name);

async function checkout(wallet: Partial<Wallet>, { payment = {}, config = {}, ...more }: any = {}) {
  const transactionId: string = payment.merchantTransactionId ?? randomUUID();
  const session = await merchant.checkout({
    customer: wallet.customer,
    payment: { merchantTransactionId: transactionId, amount: 10_000, ...payment },
    config: { modes: ["PAYMENT_WITH_WALLET"], ...config },
    ...more,
  });
  const pay = (sources: (string | object)[], extra = {}, headers = {}) => {
    const amounts = sources.length > 1 ? [6000, 4000] : [payment.amount ?? 10_000];
    const paymentAllocations = sources.map((source, at) => ({
      amount: amounts[at],
      ...(typeof source === "string" ? { paymentMethodId: source } : source),
    }));
    return session.post("/v2/payments", { paymentAllocations, ...extra }, headers);
  };
  return {
    ...session,
    transactionId,
    pay,
    stored: () => openSession(ctx, session.id),
    money: () => sandbox.moneyOf(transactionId),
    cancel: () => session.patch(`/v2/checkout-sessions/${session.id}/cancel`),
  };
}

function completeChallenge({ nextAction }: any, outcome: "approve" | "fail") {
  return fetch(`${sandbox.url}/challenges`, {
    method: "POST",
    body: JSON.stringify({ clientSecret: nextAction.clientSecret, outcome }),
  });
}

const wallet = await merchant.wallet(
  "pm_card_visa",
  "pm_card_chargeCustomerFail",
  "pm_card_authenticationRequired",
  "pm_card_debit_partialAuthorization",
);
const [GOOD, DECLINING, CHALLENGING, PARTIAL] = wallet.ids as [string, string, string, string];

describe("creating a session", () => {
  test("gives its links, and its appearance only on init", async () => {
    const appearance = {
      palette: { primary: { main: "#0a5" } },
      font: { fontFamily: '"Open Sans", serif' },
      border: { buttonBorderRadius: "4px" },
    };
    const { status, body, data } = await merchant.post("/v2/sessions", {
      payment: { merchantTransactionId: randomUUID(), amount: 500 },
      appearance,
    });
    const id = data.checkoutSessionId;

    expect([status, body.url]).toEqual([202, `${gateway.url}/v2/sessions/${id}`]);
    expect(data).toMatchObject({
      sessionId: id,
      status: "CREATED",
      url: body.url,
      hostedUrl: `${gateway.url}/checkout/${id}`,
    });
    expect((await merchant.get(`/v2/checkout-sessions/${id}`)).data).toMatchObject({
      appearance: null,
      modes: ["PAYMENT"],
      canSave: false,
    });
    expect((await merchant.get(`/v2/checkout-sessions/${id}?init=true`)).data.appearance).toEqual(appearance);
    expect((await otherMerchant.get(`/v2/sessions/${id}`)).status).toBe(404);
  });

  test.each([
    ["/payment", {}],
    ["/customer", { config: { modes: ["WALLET"] }, customer: { name: "Guest" } }],
    ["/paymentMethod/id", { config: { modes: ["PAYMENT_METHOD_DISPLAY"] }, customer: wallet.customer }],
    ["/config/returnUrl", { config: { returnUrl: "javascript:alert(1)" } }],
    ["/appearance/palette/primary/main", { appearance: { palette: { primary: { main: "red;}body{display:none" } } } }],
    ["/appearance/font/fontFamily", { appearance: { font: { fontFamily: "x</style>" } } }],
  ])("names a bad %s", async (instance, request) => {
    const { status, body } = await merchant.post("/v2/sessions", request);
    expect([status, body.errors[0].instance]).toEqual([400, instance]);
  });

  test("cancels an open one for the same bill, and is refused once that bill is paid", async () => {
    const first = await checkout(wallet);
    await first.pay([DECLINING]);
    const payment = { merchantTransactionId: first.transactionId, amount: 10_000 };
    const second = await checkout(wallet, { payment });

    expect((await first.poll()).status).toBe("CANCELED");
    expect((await first.pay([GOOD])).body.title).toBe("SESSION_ALREADY_PROCESSED");
    expect((await second.pay([GOOD])).data).toMatchObject({ status: "COMPLETED", attempt: 2 });
    expect((await merchant.post("/v2/sessions", { customer: wallet.customer, payment })).status).toBe(422);
  });
});

describe("the user scope", () => {
  test("chooses the methods and nothing else, and two tabs pay once", async () => {
    const session = await checkout(wallet, { payment: { description: "Refill" } });
    const ignored = { amount: 1, merchantTransactionId: "mine", authorizeCard: true, description: "Mine" };
    const replies = await Promise.all([1, 2, 3].map(() => session.pay([GOOD, token("pm_card_amex")], ignored)));
    const paid = replies.find(({ status }) => status === 202)!.data;

    expect(replies.every(({ status }) => status === 202 || status === 409)).toBe(true);
    expect(paid).toMatchObject({
      status: "COMPLETED",
      amount: 10_000,
      merchantTransactionId: session.transactionId,
      description: "Refill",
    });
    expect(await session.money()).toEqual({ ...NO_MONEY, captured: 10_000 });
    expect(await session.poll()).toMatchObject({ status: "COMPLETED", payment: { id: paid.id } });
    expect((await session.get(`/v2/payments/${paid.id}`)).status).toBe(200);
    expect((await session.cancel()).status).toBe(409);
  });

  test("cannot pay another amount, or reach another checkout, payment or route", async () => {
    const [session, other] = [await checkout(wallet), await checkout(wallet)];
    const otherPayment = (await other.pay([GOOD])).data;

    expect(
      (await session.post("/v2/payments", { paymentAllocations: [{ amount: 1, paymentMethodId: GOOD }] })).status,
    ).toBe(400);
    expect((await session.pay([GOOD], {}, { "X-Checkout-Id": undefined })).status).toBe(400);
    expect((await session.pay([GOOD], {}, { "X-Checkout-Id": other.id })).status).toBe(403);
    expect((await session.pay([GOOD], {}, { "X-Customer-Id": randomUUID() })).status).toBe(403);
    expect((await session.pay([GOOD], {}, { "X-Merchant-Id": otherMerchant.id })).status).toBe(403);
    expect((await session.get(`/v2/payments/${otherPayment.id}`)).status).toBe(404);
    expect((await session.post("/v2/refunds", { paymentId: otherPayment.id })).status).toBe(403);
    expect(await session.money()).toEqual(NO_MONEY);
  });

  test("is bound by the session's modes and channels", async () => {
    const once = await checkout(wallet, {
      config: { modes: ["PAYMENT"], paymentMethodChannel: { card: ["WEBFORM"] }, options: { saveDisabled: true } },
    });
    const manage = await merchant.checkout({ customer: wallet.customer, config: { modes: ["WALLET"] } });

    expect((await once.view()).paymentMethods).toEqual([]);
    expect((await once.pay([GOOD])).status).toBe(403);
    expect((await once.pay([token("pm_usBankAccount_success")], { consent: WEB_CONSENT })).status).toBe(422);
    expect((await once.post("/v2/setup-payment-methods", token("pm_card_amex"))).status).toBe(403);
    expect(
      (await manage.post("/v2/payments", { paymentAllocations: [{ amount: 1, paymentMethodId: GOOD }] })).status,
    ).toBe(403);
    expect(
      (await once.pay([token("pm_card_amex", { savePaymentMethod: true })])).data.paymentAllocations[0].paymentMethod
        .id,
    ).toBeNull();
  });

  test("stays open after a decline, and fails on the fifth", async () => {
    const session = await checkout({});
    const statuses = [];
    for (let count = 0; count < 5; count++) {
      await session.pay([token("pm_card_visa_chargeDeclined")]);
      statuses.push((await session.poll()).status);
    }
    expect(statuses).toEqual(["CREATED", "CREATED", "CREATED", "CREATED", "FAILED"]);
    expect((await session.poll()).error.code).toBe("card_declined");
    expect((await session.pay([token("pm_card_visa")])).status).toBe(409);
  });

  test("saves a method, which completes a session that is for nothing else", async () => {
    const session = await merchant.checkout({
      customer: { hsid: randomUUID() },
      config: { modes: ["PAYMENT_METHOD_ENTRY"] },
    });
    const { data } = await session.post("/v2/setup-payment-methods", token("pm_card_visa"));

    expect((await session.get(`/v2/setup-payment-methods/${data.id}`)).data.status).toBe("COMPLETED");
    expect(await session.poll()).toMatchObject({ status: "COMPLETED", paymentMethod: { id: data.paymentMethodId } });
  });

  test("runs 3-D Secure on a card that it saves if it may, and otherwise does not save it", async () => {
    const save = async (more = {}) => {
      const session = await checkout({ customer: { hsid: randomUUID() } });
      const request = { ...token("pm_card_authenticationRequired"), ...more };
      return (await session.post("/v2/setup-payment-methods", request)).data;
    };

    expect((await save()).status).toBe("FAILED");
    expect(await save({ authRequired: true })).toMatchObject({
      status: "PENDING",
      nextAction: { type: "AUTHENTICATE" },
    });
  });

  test("ignores the bill in a payment request, which handling=strict does not call unknown", async () => {
    const bill = { amount: 1, merchantTransactionId: "another" };
    const session = await checkout(wallet);

    expect((await session.pay([GOOD], bill, { Prefer: "handling=strict" })).data).toMatchObject({
      amount: 10_000,
      merchantTransactionId: session.transactionId,
    });
  });

  test("cannot try card after card by saving them, even all at once", async () => {
    const session = await checkout({ customer: { hsid: randomUUID() } });
    const replies = await Promise.all(
      Array.from({ length: 12 }, () => session.post("/v2/setup-payment-methods", token("pm_card_visa_chargeDeclined"))),
    );

    expect(replies.filter(({ body }) => body.title === "PAYMENT_ERROR")).toHaveLength(5);
    expect((await session.post("/v2/setup-payment-methods", token("pm_card_visa"))).body.title).toBe(
      "UNPROCESSABLE_ENTITY",
    );
  });

  test("of an agent sends new and saved cards as phone orders, and cannot do 3-D Secure", async () => {
    const agent = { userId: "a100", isAccessVerified: true };
    const session = await checkout(wallet, { agent });
    expect((await session.pay([CHALLENGING], { authRequired: true })).data.paymentAllocations[0].error.code).toBe(
      "authentication_required",
    );
    expect((await session.pay([token("pm_card_amex"), GOOD])).data).toMatchObject({ status: "COMPLETED", agent });

    const calls = (await sandbox.control(`/requests?contains=${session.transactionId}`)).filter(
      ({ method }: any) => method === "POST",
    );
    expect(calls.map(({ params }: any) => JSON.stringify(params).includes("moto"))).toEqual([true, true, true]);
    expect((await (await checkout(wallet, { agent: { userId: "a101" } })).pay([token("pm_card_amex")])).status).toBe(
      422,
    );
  });
});

describe("3-D Secure", () => {
  const SHOPPER = { authRequired: true };

  test("that is approved completes the split, even if the tab is closed and no event comes", async () => {
    await sandbox.control("/events", { delivery: "drop" });
    const session = await checkout(wallet);
    const { data } = await session.pay([GOOD, CHALLENGING], SHOPPER);
    expect([data.status, (await session.view()).step]).toEqual(["PENDING", "AUTHENTICATE"]);
    await completeChallenge(data, "approve");

    await expect.poll(session.poll).toMatchObject({ status: "COMPLETED", payment: { capturedAmount: 10_000 } });
  });

  test("that the shopper gives up releases the other card and allows another try", async () => {
    const session = await checkout(wallet);
    await session.pay([GOOD, CHALLENGING], SHOPPER);
    await resumeAfterChallenge(ctx, await session.stored(), true, WAIT_MS);

    await expect.poll(session.view).toMatchObject({
      step: "CHOOSE",
      triesLeft: 4,
      payment: { paymentAllocations: [{ status: "ROLLED_BACK" }, { status: "FAILED" }] },
    });
    expect(await session.money()).toEqual(NO_MONEY);
  });

  test("that is approved after the checkout was cancelled keeps no money", async () => {
    const session = await checkout(wallet);
    const { data } = await session.pay([CHALLENGING], SHOPPER);
    await sandbox.fault("POST", "/v1/payment_intents/*/cancel", "error-500", { times: 1000 });
    expect(
      (await session.patch(`/v2/checkout-sessions/${session.id}/cancel`, undefined, { Prefer: "respond-async" })).data
        .status,
    ).toBe("CANCELED");
    expect((await completeChallenge(data, "approve")).ok).toBe(true);
    await sandbox.clearFaults();

    await expect
      .poll(() => merchant.payment(data.id))
      .toMatchObject({ status: "CANCELLED", paymentCancellationReason: "ABANDONED" });
    expect([await session.money(), await paymentEvents(data.id)]).toEqual([NO_MONEY, ["PAYMENT_CANCELED"]]);
  });
});

describe("a partial approval", () => {
  async function approvedInPart(onPartialAuthorization?: string, more = {}) {
    const payment = { authorizeCard: true, partialAuthorization: true, ...more };
    const session = await checkout(wallet, { payment, config: { options: { onPartialAuthorization } } });
    const reply = await session.pay([PARTIAL]);
    const addCard = async (paymentMethodId: string) =>
      payRemainder(ctx, await session.stored(), { paymentMethodId }, { waitMs: WAIT_MS });
    return { ...session, reply, addCard };
  }

  test("waits in silence for a second card, which takes the rest and what is left of the healthcare amounts", async () => {
    const session = await approvedInPart(undefined, {
      paymentDetails: { healthcare: { iias: { qualifiedAmount: 8000 } } },
    });
    expect(await session.view()).toMatchObject({
      step: "PARTIAL_APPROVAL",
      partialApproval: { approvedAmount: 7000, remainingAmount: 3000, canAddCard: true },
    });

    await session.addCard(DECLINING);
    expect(await session.view()).toMatchObject({
      triesLeft: 4,
      partialApproval: { declinedCard: { error: { code: "card_declined" } } },
    });
    expect([(await session.money()).held, await paymentEvents(session.transactionId)]).toEqual([7000, []]);

    await session.addCard(GOOD);
    const qualified = (qualifiedAmount: number) => ({ healthcare: { iias: { qualifiedAmount } } });
    expect(await session.poll()).toMatchObject({
      status: "COMPLETED",
      payment: {
        status: "AUTHORIZED",
        authorizedAmount: 10_000,
        paymentAllocations: [
          { amount: 7000, paymentDetails: qualified(7000) },
          { amount: 3000, paymentDetails: qualified(1000) },
        ],
      },
    });
    expect(await paymentEvents(session.transactionId)).toEqual(["PAYMENT_AUTHORIZED"]);
  });

  test("is released by the fifth declined card", async () => {
    const session = await approvedInPart();
    for (let count = 0; count < 5; count++) await session.addCard(DECLINING);

    expect(await session.poll()).toMatchObject({
      status: "FAILED",
      payment: { status: "FAILED", attemptsRemaining: 0 },
    });
    expect([await session.money(), await paymentEvents(session.transactionId)]).toEqual([NO_MONEY, ["PAYMENT_FAILED"]]);
  });

  test("can be accepted or cancelled by the shopper, or settled by the session's option", async () => {
    const [accepted, cancelled] = [await approvedInPart(), await approvedInPart()];
    await acceptPartialApproval(ctx, await accepted.stored());
    await cancelled.cancel();

    expect((await accepted.poll()).payment).toMatchObject({
      status: "AUTHORIZED",
      amount: 10_000,
      authorizedAmount: 7000,
    });
    expect([(await cancelled.poll()).payment.status, await cancelled.money()]).toEqual(["CANCELLED", NO_MONEY]);
    expect((await approvedInPart("ACCEPT")).reply.data).toMatchObject({ status: "AUTHORIZED", authorizedAmount: 7000 });
    expect((await approvedInPart("DECLINE")).reply.data).toMatchObject({ status: "FAILED", authorizedAmount: 0 });
  });

  test("that the shopper walks away from is released at expiry, with no paid event", async () => {
    const session = await approvedInPart();
    await gateway.advance(16 * 60);

    await expect.poll(() => paymentEvents(session.transactionId)).toEqual(["PAYMENT_CANCELED"]);
    expect([(await session.poll()).status, await session.money()]).toEqual(["EXPIRED", NO_MONEY]);
  });
});

describe("a session expires", () => {
  test("after 15 idle minutes, however often it is polled", async () => {
    const session = await checkout(wallet);
    await gateway.advance(10 * 60);
    expect((await session.poll()).status).toBe("CREATED");
    await gateway.advance(6 * 60);

    expect(await merchant.get(`/v2/sessions/${session.id}`)).toMatchObject({
      status: 200,
      data: { status: "EXPIRED" },
    });
    expect(await session.pay([GOOD])).toMatchObject({ status: 410, body: { title: "SESSION_TIMEOUT" } });
  });

  test("after an hour of activity", async () => {
    const session = await checkout(wallet);
    for (let count = 0; count < 5; count++) {
      await gateway.advance(11 * 60);
      await keepAlive(ctx, await session.stored());
    }
    expect(await session.view()).toMatchObject({ status: "CREATED", canExtend: false });
    await gateway.advance(6 * 60);
    expect((await session.poll()).status).toBe("EXPIRED");
  });

  test("never while the processor's reply is outstanding", async () => {
    await gateway.stopWorker();
    const session = await checkout(wallet);
    await sandbox.fault("POST", "/v1/payment_intents", "error-500-after");
    await session.pay([GOOD], {}, { Prefer: "respond-async" });
    await ctx.background.finish();
    await gateway.advance(20 * 60);

    expect((await session.poll()).status).toBe("CREATED");
    await gateway.startWorker();
    await expect.poll(session.poll).toMatchObject({ status: "COMPLETED", payment: { status: "COMPLETED" } });
  });
});

test("a debit that is still under way days later shows as pending on its link, and cannot be paid again", async () => {
  const session = await checkout({});
  await session.pay([token("pm_usBankAccount_processing")], { consent: WEB_CONSENT });
  await gateway.advance(3 * 86_400);

  expect(await session.view()).toMatchObject({ status: "COMPLETED", payment: { status: "ACCEPTED" } });
  expect((await session.pay([token("pm_card_visa")])).status).toBe(409);
  expect(await sandbox.intentsOf(session.transactionId)).toHaveLength(1);
});
