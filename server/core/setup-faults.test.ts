import { randomUUID } from "node:crypto";
import { afterEach, describe, expect, test } from "vitest";
import { describeOverview } from "@/server/backoffice/overview/overview";
import { callAsHolder } from "@/testing/holder";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { declineMessage } from "@/widget/messages/decline-codes";
import { checkPayment } from "./payments/engine/drive";
import { requestOf } from "./payments/engine/processor-requests";
import { loadPayment } from "./payments/repository";
import { checkRefund, driveRefund } from "./refunds/engine";
import { loadRefund } from "./refunds/model";
import { detachIfUnused } from "./wallet/detach";
import { checkSetup } from "./wallet/setup-engine";
import { loadSetup } from "./wallet/setups";

/** With no worker, each test takes the sweep's steps itself. */
const gateway = await testGateway({ worker: false, strict: true });
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const INTENTS = "/v1/payment_intents";
const ASYNC = { Prefer: "respond-async" };
const SETUP_ERROR = { code: "processor_setup_error", errorDetails: { fault: "SETUP", declineCode: null } };
const SETUP_PROBLEM = {
  status: 422,
  body: { title: "PAYMENT_ERROR", type: expect.stringMatching(/processor-setup$/) },
};
const NOTHING = { captured: 0, held: 0, refunded: 0 };
const twoCards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");

const setUpAs = (choices: object) => sandbox.control("/setup", choices);
const restrict = () => setUpAs({ account: { chargesEnabled: false } });
const token = (vendorPaymentMethodId: string) => ({ paymentMethod: { vendorPaymentMethodId } });

async function raised() {
  await ctx.background.finish();
  return ctx.db.setupFault.findMany({ where: { service: "PROCESSOR" } });
}

/** The reply's resource, once the calls that it began have been made. */
async function begun(reply: Promise<{ data: any }>) {
  const { data } = await reply;
  await ctx.background.finish();
  return data;
}

afterEach(async () => {
  await setUpAs({});
  await ctx.background.finish();
  await ctx.db.setupFault.deleteMany();
});

describe("a set-up fault on a charge", () => {
  test("uses no attempt, is raised once, and counts as no decline", async () => {
    const overview = () => describeOverview(ctx, { merchantId: merchant.id } as any, {});
    await restrict();
    const request = merchant.paymentRequest(twoCards, [700]);
    for (let tries = 0; tries < 7; tries++) {
      expect(await merchant.post("/v2/payments", request)).toMatchObject({
        ...SETUP_PROBLEM,
        data: { status: "FAILED", attemptsRemaining: 5, paymentAllocations: [{ error: SETUP_ERROR }] },
      });
    }
    expect(await raised()).toMatchObject([{ code: "account_restricted", merchantId: null, count: 7 }]);
    expect(await overview()).toMatchObject({ total: { failed: 0, faulted: 1 }, declines: [] });
    expect(await ctx.metrics.registry.metrics()).toContain('tandem_payment_failures_total{cause="setup"} 7');

    await setUpAs({});
    const paymentAllocations = [{ amount: 700, ...token("pm_card_visa_chargeDeclined") }];
    const declined = await merchant.post("/v2/token/payments", { ...request, paymentAllocations });
    expect([declined.body.type, declined.data.attemptsRemaining]).toEqual([expect.stringMatching(/declined$/), 4]);
    expect(await overview()).toMatchObject({ total: { failed: 1, faulted: 0 }, declines: [{ count: 1 }] });

    const { data } = await merchant.post("/v2/payments", request);
    expect(data).toMatchObject({ status: "COMPLETED", attemptsRemaining: 3 });
    expect((await overview()).total).toMatchObject({ approved: 1, failed: 0, faulted: 0 });
    expect(await ctx.db.event.count({ where: { resourceId: data.id, name: "PAYMENT_FAILED" } })).toBe(8);
  });

  test.each([
    ["error-400", "account_restricted"],
    ["error-401", "key_rejected"],
    ["error-403", "key_not_permitted:authorize"],
  ])("by %s releases the other card", async (effect, code) => {
    await sandbox.fault("POST", INTENTS, effect);
    const reply = await merchant.pay(twoCards, [600, 400]);
    expect(reply).toMatchObject({ ...SETUP_PROBLEM, data: { attemptsRemaining: 5 } });
    expect(await sandbox.intentsOf(reply.data.merchantTransactionId)).toMatchObject([{ status: "canceled" }]);
    const faults = await raised();
    expect(faults).toMatchObject([{ code }]);
    expect(JSON.stringify([faults, reply.body, gateway.logLines])).not.toContain("sk_****");
  });

  test("never opens the breaker", async () => {
    await sandbox.fault("GET", `${INTENTS}/*`, "error-401", { times: 40 });
    for (let calls = 0; calls < 40; calls++)
      await expect(ctx.processor.readCharge("pi_1")).rejects.toThrow("secret key");
    expect(ctx.processor.isReachable()).toBe(true);
  });

  test("names the merchant whose connected account it is", async () => {
    const wallet = await otherMerchant.wallet("pm_card_visa");
    const { connectedAccountId } = await ctx.db.merchant.findUniqueOrThrow({ where: { id: otherMerchant.id } });
    await setUpAs({ connectedAccounts: { [connectedAccountId!]: { transfers: "inactive" } } });
    expect(await otherMerchant.pay(wallet, [700])).toMatchObject(SETUP_PROBLEM);
    expect((await merchant.pay(twoCards, [700])).data.status).toBe("COMPLETED");
    expect(await raised()).toMatchObject([{ code: "connected_account", merchantId: otherMerchant.id }]);
  });

  test("leaves a bank account active when debits are not activated", async () => {
    const wallet = await merchant.wallet("pm_usBankAccount_success");
    await setUpAs({ account: { achPayments: "inactive" } });
    expect(await merchant.pay(wallet, [700], { consent: WEB_CONSENT })).toMatchObject(SETUP_PROBLEM);
    expect(await raised()).toMatchObject([{ code: "method_not_activated" }]);
    await setUpAs({});
    expect((await merchant.pay(wallet, [700], { consent: WEB_CONSENT })).data.status).toBe("ACCEPTED");
  });

  test("keeps a checkout open with all its tries, for paying and for saving", async () => {
    const { customer } = twoCards;
    const paying = await merchant.checkout({
      customer,
      payment: { merchantTransactionId: randomUUID(), amount: 700 },
      config: { modes: ["PAYMENT"] },
    });
    const saving = await merchant.checkout({ customer, config: { modes: ["PAYMENT_METHOD_ENTRY"] } });
    const pay = () => paying.post("/v2/payments", { paymentAllocations: [{ amount: 700, ...token("pm_card_visa") }] });
    const save = () => saving.post("/v2/setup-payment-methods", token("pm_card_amex"));
    await restrict();
    for (let tries = 0; tries < 6; tries++) {
      expect(await pay()).toMatchObject(SETUP_PROBLEM);
      expect(await save()).toMatchObject({ ...SETUP_PROBLEM, data: { error: SETUP_ERROR } });
    }
    expect((await callAsHolder(ctx, paying.id, "view")).data).toMatchObject({ status: "CREATED", triesLeft: 5 });
    await setUpAs({});
    expect([(await pay()).data.status, (await save()).data.status]).toEqual(["COMPLETED", "COMPLETED"]);
  });
});

describe("a denied key proves nothing", () => {
  test("of a charge whose reply was lost, on the SDK's own resend or on a look-up", async () => {
    await sandbox.fault("POST", INTENTS, "drop-response");
    await sandbox.fault("*", INTENTS, "error-401", { times: 2 });
    const { id, merchantTransactionId } = await begun(merchant.pay(twoCards, [700], {}, ASYNC));
    await gateway.advance(200);
    expect(await checkPayment(ctx, id)).toMatchObject({ status: "PENDING", attention: "UNKNOWN_OUTCOME" });
    expect((await checkPayment(ctx, id)).status).toBe("COMPLETED");
    expect(await sandbox.moneyOf(merchantTransactionId)).toEqual({ ...NOTHING, captured: 700 });
  });

  test("of a first send, while a resend that raced it made the charge", async () => {
    await sandbox.fault("POST", INTENTS, "error-403");
    const { id, merchantTransactionId } = await begun(merchant.pay(twoCards, [700], { authorizeCard: true }, ASYNC));
    const payment = await loadPayment(ctx.pool, id);
    expect(payment.status).toBe("FAILED");
    const allocation = payment.allocations[0]!;
    await ctx.processor.charge(requestOf({ ctx, payment, allocation }, "charge"), `${allocation.id}:authorize`);
    expect(await sandbox.moneyOf(merchantTransactionId)).toEqual({ ...NOTHING, held: 700 });

    await checkPayment(ctx, id);
    expect(await sandbox.moneyOf(merchantTransactionId)).toEqual(NOTHING);
  });

  test("of a refund's first send, which was so slow that a worker's resend made it", async () => {
    const { id: paymentId, merchantTransactionId } = (await merchant.pay(twoCards, [700])).data;
    await sandbox.fault("POST", "/v1/refunds", "error-500-after");
    const { id } = await begun(merchant.refund({ paymentId, amount: 200 }, ASYNC));
    await gateway.advance(60);
    await sandbox.fault("POST", "/v1/refunds", "error-403");
    expect((await driveRefund(ctx, await loadRefund(ctx.db, id), "send")).status).toBe("PENDING");
    expect((await checkRefund(ctx, id)).status).toBe("COMPLETED");
    expect(await sandbox.moneyOf(merchantTransactionId)).toEqual({ captured: 700, held: 0, refunded: 200 });
  });

  test("of a charge or a refund that is resent", async () => {
    await sandbox.fault("POST", INTENTS, "error-500");
    await sandbox.fault("POST", INTENTS, "error-403");
    const { id, merchantTransactionId } = await begun(merchant.pay(twoCards, [700], {}, ASYNC));
    expect((await checkPayment(ctx, id)).status).toBe("PENDING");
    expect((await checkPayment(ctx, id)).status).toBe("COMPLETED");

    await sandbox.fault("POST", "/v1/refunds", "error-500");
    await sandbox.fault("POST", "/v1/refunds", "error-403");
    const refund = await begun(merchant.refund({ paymentId: id, amount: 200 }, ASYNC));
    expect((await checkRefund(ctx, refund.id)).status).toBe("PENDING");
    expect((await checkRefund(ctx, refund.id)).status).toBe("COMPLETED");
    expect(await sandbox.moneyOf(merchantTransactionId)).toEqual({ captured: 700, held: 0, refunded: 200 });
  });
});

describe("a set-up fault on a later call", () => {
  const hold = async () => (await merchant.pay(twoCards, [700], { authorizeCard: true })).data;

  test.each(["error-400", "error-401"])("by %s leaves a release to be sent until it works", async (effect) => {
    const { id, merchantTransactionId } = await hold();
    await sandbox.fault("POST", `${INTENTS}/*/cancel`, effect, { times: 2 });
    await begun(merchant.patch(`/v2/payments/${id}/cancel`, { paymentCancellationReason: "DUPLICATE" }, ASYNC));
    expect((await checkPayment(ctx, id)).status).toBe("PENDING");
    expect((await checkPayment(ctx, id)).status).toBe("CANCELLED");
    expect([await sandbox.moneyOf(merchantTransactionId), (await raised()).length]).toEqual([NOTHING, 1]);
  });

  test("does not make a debit's cancellation too late", async () => {
    const wallet = await merchant.wallet("pm_usBankAccount_processing");
    const { id } = (await merchant.pay(wallet, [700], { consent: WEB_CONSENT })).data;
    await sandbox.fault("POST", `${INTENTS}/*/cancel`, "error-400");
    await begun(merchant.patch(`/v2/payments/${id}/cancel`, { paymentCancellationReason: "DUPLICATE" }, ASYNC));
    expect((await checkPayment(ctx, id)).status).toBe("CANCELLED");
  });

  test("rolls back a sale's capture, and keeps a merchant's hold while its key is mended", async () => {
    await sandbox.fault("POST", `${INTENTS}/*/capture`, "error-403", { times: 3 });
    const sale = await merchant.pay(twoCards, [600, 400]);
    expect(sale).toMatchObject({ ...SETUP_PROBLEM, data: { attemptsRemaining: 5 } });
    expect(await sandbox.moneyOf(sale.data.merchantTransactionId)).toEqual(NOTHING);

    const { id } = await hold();
    await begun(merchant.patch(`/v2/payments/${id}/capture`, {}, ASYNC));
    expect((await merchant.payment(id)).status).toBe("PENDING");
    expect((await checkPayment(ctx, id)).status).toBe("COMPLETED");
  });

  test("fails a refund's first send, which frees its amount", async () => {
    const paymentId = (await merchant.pay(twoCards, [700])).data.id;
    await sandbox.fault("POST", "/v1/refunds", "error-403");
    expect(await merchant.refund({ paymentId })).toMatchObject({
      ...SETUP_PROBLEM,
      data: { status: "FAILED", error: { code: "processor_setup_error" } },
    });
    expect((await merchant.refund({ paymentId })).data).toMatchObject({ status: "COMPLETED", amount: 700 });
  });

  test.each(["/v1/payment_methods/*", "/v1/customers"])("to %s does not blame the token", async (path) => {
    await sandbox.fault("*", path, "error-401");
    const request = { customer: { hsid: randomUUID() }, ...token("pm_card_visa") };
    expect(await merchant.post("/v2/token/setup-payment-methods", request)).toMatchObject(SETUP_PROBLEM);
    expect(await raised()).toMatchObject([{ code: "key_rejected" }]);
  });

  test("does not count a token as detached", async () => {
    const customer = await ctx.processor.createCustomer(randomUUID());
    const { id } = await sandbox.stripe.paymentMethods.attach("pm_card_visa", { customer });
    await sandbox.fault("POST", "/v1/payment_methods/*/detach", "error-400");
    await expect(detachIfUnused(ctx, id)).rejects.toThrow("restricted");
    await detachIfUnused(ctx, id);
    await detachIfUnused(ctx, id);
    expect((await sandbox.stripe.paymentMethods.retrieve(id)).customer).toBeNull();
  });

  test("is not risked by a capture under the minimum, which keeps the hold", async () => {
    const { id, paymentAllocations } = await hold();
    const capture = (amount: number) =>
      merchant.patch(`/v2/payments/${id}/capture`, { paymentAllocations: [{ id: paymentAllocations[0].id, amount }] });
    expect(await capture(49)).toMatchObject({ status: 422, body: { detail: expect.stringContaining("least 50") } });
    expect((await capture(50)).data).toMatchObject({ status: "COMPLETED", capturedAmount: 50 });
  });
});

describe("an intent that a 500 left unconfirmed", () => {
  test.each([
    ["a split", ["pm_card_visa", "pm_card_mastercard"], [600, 400]],
    ["a debit", ["pm_usBankAccount_success"], [1000]],
  ])("ends %s as an outage, and the bill can be paid", async (_, tokens, amounts) => {
    const request = merchant.paymentRequest(await merchant.wallet(...tokens), amounts, { consent: WEB_CONSENT });
    await sandbox.fault("POST", INTENTS, "error-500-unconfirmed");
    const { id } = await begun(merchant.post("/v2/payments", request, ASYNC));
    expect((await checkPayment(ctx, id)).status).toBe("PENDING");
    await gateway.advance(15);
    await sandbox.fault("POST", `${INTENTS}/*/cancel`, "error-500-after");
    await checkPayment(ctx, id);

    const failed = await checkPayment(ctx, id);
    expect([failed.status, failed.allocations.flatMap(({ error }) => error?.fault ?? [])]).toEqual([
      "FAILED",
      ["OUTAGE"],
    ]);
    const intents = await sandbox.intentsOf(request.merchantTransactionId);
    expect(intents.map(({ status }) => status)).toEqual(amounts.map(() => "canceled"));
    expect((await merchant.post("/v2/payments", request)).data.status).toMatch(/COMPLETED|ACCEPTED/);
  });

  test("ends a set-up as an outage", async () => {
    await sandbox.fault("POST", "/v1/setup_intents", "error-500-unconfirmed");
    const request = { customer: { hsid: randomUUID() }, ...token("pm_card_visa") };
    const { id } = await begun(merchant.post("/v2/token/setup-payment-methods", request, ASYNC));
    await gateway.advance(125);
    await checkSetup(ctx, id);
    expect(await loadSetup(ctx, id)).toMatchObject({ status: "FAILED", error: { fault: "OUTAGE" } });
  });
});

describe("a newer decline code", () => {
  async function declinedWith(decline: string) {
    const payment = { merchantTransactionId: randomUUID(), amount: 700 };
    const holder = await merchant.checkout({ customer: twoCards.customer, payment, config: { modes: ["PAYMENT"] } });
    const card = await sandbox.stripe.paymentMethods.create({ type: "card", card: { token: "tok_visa" } });
    await sandbox.control("/payment-methods", { id: card.id, decline });
    const reply = await holder.post("/v2/payments", {
      paymentAllocations: [{ amount: 700, ...token(card.id) }],
    });
    const [toHolder, toMerchant] = [reply.data, await merchant.payment(reply.data.id)].map(
      ({ paymentAllocations }) => paymentAllocations[0].error.errorDetails,
    );
    return { reply, toHolder, toMerchant };
  }

  test.each([
    ["authentication_failure", "decline_unverified"],
    ["expired_payment_method", "decline_expired"],
    ["incorrect_postal_code", "decline_zip"],
    ["payment_method_restricted", "decline_restricted"],
  ])("%s is the bank's decline, with words of its own", async (code, words) => {
    const { reply, toHolder, toMerchant } = await declinedWith(code);
    expect([reply.body.type, toMerchant.code, toMerchant.fault]).toEqual([
      expect.stringMatching(/declined$/),
      code,
      undefined,
    ]);
    expect([declineMessage(toHolder, "CARD"), await raised()]).toEqual([words, []]);
  });

  test("does not tell the holder of a stolen card that the bank knows", async () => {
    const { toHolder, toMerchant } = await declinedWith("payment_method_restricted");
    expect(toMerchant).toMatchObject({ networkDeclineCode: "43", networkAdviceCode: "03" });
    expect(toHolder).toMatchObject({ networkDeclineCode: null, networkAdviceCode: null });
  });
});

test("a processor that refuses error_on_requires_action still charges, and releases a card that needs a shopper", async () => {
  await setUpAs({ refusedParameters: ["error_on_requires_action"] });
  const pay = (card: string) =>
    merchant.post("/v2/token/payments", {
      ...merchant.paymentRequest(twoCards, [700]),
      paymentAllocations: [{ amount: 700, ...token(card) }],
    });
  expect((await pay("pm_card_visa")).data.status).toBe("COMPLETED");
  const { data } = await pay("pm_card_authenticationRequired");
  expect(data).toMatchObject({
    status: "FAILED",
    paymentAllocations: [{ error: { code: "authentication_required" } }],
  });
  expect(await sandbox.intentsOf(data.merchantTransactionId)).toMatchObject([{ status: "canceled" }]);
  expect(await raised()).toEqual([]);
});
