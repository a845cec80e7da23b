import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const CONSENT = { consent: WEB_CONSENT };
const CANCEL = { paymentCancellationReason: "DUPLICATE" };
const AGENT = { userId: "a100" };

const namesOf = async (id: string) => (await gateway.webhooks(id)).map(({ name }) => name);
const methodStatus = async (id?: string) => (await merchant.get(`/v2/payment-methods/${id}`)).data.status;
const offlineConsent = (collectionDetails: object) => ({ ...WEB_CONSENT, collectionDetails });

async function typedAccount() {
  const account = {
    routing_number: "110000000",
    account_number: "000123456789",
    account_holder_type: "individual",
  } as const;
  const method = await sandbox.stripe.paymentMethods.create({
    type: "us_bank_account",
    us_bank_account: account,
    billing_details: { name: "W Chen" },
  });
  return { type: "BANK_ACCOUNT", vendorPaymentMethodId: method.id };
}

const payWithTypedAccount = async () => payAndSave(await typedAccount());

async function payAndSave(account: object) {
  const customer = { hsid: randomUUID() };
  const paymentAllocations = [{ amount: 2500, paymentMethod: { ...account, savePaymentMethod: true } }];
  const request = { ...CONSENT, merchantTransactionId: randomUUID(), amount: 2500, customer, paymentAllocations };
  const wallet = async () => (await merchant.post("/v2/payment-methods/search", { customer })).data;
  return { payment: (await merchant.post("/v2/token/payments", request)).data, wallet };
}

describe("a bank debit", () => {
  test("that bounces does not save its account", async () => {
    const { payment, wallet } = await payAndSave({ vendorPaymentMethodId: "pm_usBankAccount_insufficientFunds" });
    expect(payment.status).toBe("ACCEPTED");

    await gateway.advance(10);
    await expect.poll(() => namesOf(payment.id)).toEqual(["PAYMENT_ACCEPTED", "PAYMENT_FAILED"]);
    expect(await wallet()).toEqual([]);
  });

  test("gives the time of its consent in UTC", async () => {
    const account = await merchant.wallet("pm_usBankAccount_success");
    const payAt = (collectionTimestamp: string) =>
      merchant.pay(account, [2500], { consent: { ...WEB_CONSENT, collectionTimestamp } });

    expect((await payAt("2026-03-01T22:30:00-05:00")).data.consent.collectionTimestamp).toBe(
      "2026-03-02T03:30:00.000Z",
    );
    expect((await payAt("2026-02-30T22:30:00-05:00")).body.errors).toMatchObject([
      { instance: "/consent/collectionTimestamp" },
    ]);
  });

  test("is not set up on a paper consent without an agent", async () => {
    const request = {
      customer: { hsid: randomUUID() },
      paymentMethod: { vendorPaymentMethodId: "pm_usBankAccount_success" },
      consent: offlineConsent({ type: "PPD" }),
    };
    const setUp = (more = {}) => merchant.post("/v2/token/setup-payment-methods", { ...request, ...more });

    expect(await setUp()).toMatchObject({ status: 400, body: { errors: [{ instance: "/agent" }] } });
    expect((await setUp({ agent: AGENT })).data.status).toBe("COMPLETED");
  });

  test("ignores the card flags and healthcare amounts, is accepted, and completes", async () => {
    const ignored = { partialAuthorization: true, paymentDetails: { healthcare: { visionAmount: 5000 } } };
    const { data } = await merchant.pay(await merchant.wallet("pm_usBankAccount_success"), [2500], {
      ...CONSENT,
      ...ignored,
    });

    expect(data).toMatchObject({
      ...CONSENT,
      status: "ACCEPTED",
      capturedAmount: 0,
      partialAuthorization: false,
      paymentDetails: null,
    });
    await gateway.advance(10);
    await expect.poll(() => namesOf(data.id)).toEqual(["PAYMENT_ACCEPTED", "PAYMENT_SUCCEEDED"]);
    expect(await merchant.payment(data.id)).toMatchObject({ status: "COMPLETED", capturedAmount: 2500 });
    await expect(
      ctx.db.allocation.updateMany({ where: { paymentId: data.id }, data: { consent: {} } }),
    ).rejects.toThrow(/cannot be changed/);
  });

  test("needs a consent, and an agent for PPD", async () => {
    const wallet = await merchant.wallet("pm_usBankAccount_success");
    const ppd = offlineConsent({ type: "PPD" });
    const tel = offlineConsent({ type: "TEL", tel: { inboundPhoneNumber: "6125550100" } });

    expect(await merchant.pay(wallet, [100])).toMatchObject({
      status: 400,
      body: { errors: [{ instance: "/consent" }] },
    });
    expect(await merchant.pay(wallet, [100], { consent: ppd })).toMatchObject({
      status: 400,
      body: { errors: [{ instance: "/agent" }] },
    });
    expect((await merchant.pay(wallet, [100], { consent: offlineConsent({ type: "WEB" }) })).status).toBe(400);
    expect((await merchant.pay(wallet, [100], { consent: ppd, agent: AGENT })).data).toMatchObject({
      status: "ACCEPTED",
      agent: AGENT,
    });
    expect((await merchant.pay(wallet, [100], { consent: tel })).data).toMatchObject({
      status: "ACCEPTED",
      consent: tel,
    });
  });

  test.each([
    ["insufficientFunds", "ACTIVE"],
    ["accountClosed", "INVALIDATED"],
    ["noAccount", "INVALIDATED"],
    ["debitNotAuthorized", "INVALIDATED"],
  ])("that fails late with %s leaves the account %s", async (outcome, status) => {
    const wallet = await merchant.wallet(`pm_usBankAccount_${outcome}`);
    const { data } = await merchant.pay(wallet, [2500], CONSENT);
    await gateway.advance(10);

    await expect.poll(() => namesOf(data.id)).toEqual(["PAYMENT_ACCEPTED", "PAYMENT_FAILED"]);
    expect(await methodStatus(wallet.ids[0])).toBe(status);
  });

  test("that is returned after settling is a dispute, blocks refunds, and is not debited again", async () => {
    const wallet = await merchant.wallet("pm_usBankAccount_dispute");
    const { data } = await merchant.pay(wallet, [2500], CONSENT);
    await gateway.advance(60);

    await expect
      .poll(async () => (await namesOf(data.id)).toSorted())
      .toEqual(["DISPUTE_INITIATED", "DISPUTE_LOST", "PAYMENT_ACCEPTED", "PAYMENT_SUCCEEDED"]);
    expect((await merchant.refund({ paymentId: data.id })).body.detail).toBe(
      "Payment is in dispute and not available for refund",
    );
    expect(await methodStatus(wallet.ids[0])).toBe("INVALIDATED");
    expect((await merchant.pay(wallet, [100], CONSENT)).body.title).toBe("UNPROCESSABLE_ENTITY");
  });

  test("can be cancelled while the processor allows it, and stays accepted once it does not", async () => {
    const wallet = await merchant.wallet("pm_usBankAccount_processing");
    const [early, late] = [
      (await merchant.pay(wallet, [100], CONSENT)).data,
      (await merchant.pay(wallet, [200], CONSENT)).data,
    ];

    expect((await merchant.patch(`/v2/payments/${early.id}/cancel`, CANCEL)).data.status).toBe("CANCELLED");
    await gateway.advance(2 * 3600);
    expect(await merchant.patch(`/v2/payments/${late.id}/cancel`, CANCEL)).toMatchObject({
      status: 422,
      data: { status: "ACCEPTED" },
    });
    expect(await namesOf(late.id)).toEqual(["PAYMENT_ACCEPTED"]);
  });

  test("in a split fails the payment with no allocations", async () => {
    const wallet = await merchant.wallet("pm_card_visa", "pm_usBankAccount_success");
    const { status, body, data } = await merchant.pay(wallet, [100, 100]);

    expect([status, body.title, data.status]).toEqual([422, "UNPROCESSABLE_ENTITY", "FAILED"]);
    expect(body.detail).toBe(
      "Split payments cannot be processed using a bank account. Please select a different payment method",
    );
    expect(data).not.toHaveProperty("paymentAllocations");
    expect(await sandbox.intentsOf(data.merchantTransactionId)).toEqual([]);
  });
});

describe("micro-deposits", () => {
  test("keep a debit pending with its link, and the account is saved once they are confirmed", async () => {
    const { payment, wallet } = await payWithTypedAccount();
    expect(payment).toMatchObject({
      status: "PENDING",
      nextAction: { type: "VERIFY_WITH_MICRODEPOSITS", url: expect.stringContaining(sandbox.url) },
    });
    expect(await wallet()).toEqual([]);

    await sandbox.stripe.paymentIntents.verifyMicrodeposits(payment.paymentAllocations[0].vendorPaymentId, {
      amounts: [32, 45],
    });
    await gateway.advance(10);
    await expect.poll(async () => (await merchant.payment(payment.id)).status).toBe("COMPLETED");
    expect(await wallet()).toMatchObject([{ type: "BANK_ACCOUNT", last4: "6789", status: "ACTIVE" }]);
  });

  test("can be cancelled while they are awaited", async () => {
    const { payment, wallet } = await payWithTypedAccount();
    expect((await merchant.patch(`/v2/payments/${payment.id}/cancel`, CANCEL)).data.status).toBe("CANCELLED");
    expect(await wallet()).toEqual([]);
  });

  test("hold a saved account back until they are confirmed", async () => {
    const wallet = await merchant.wallet(await typedAccount());
    expect(await methodStatus(wallet.ids[0])).toBe("VERIFICATION_PENDING");
    expect((await merchant.pay(wallet, [100], CONSENT)).status).toBe(422);

    const [setup] = (await sandbox.stripe.setupIntents.list({ limit: 1 })).data;
    await sandbox.stripe.setupIntents.verifyMicrodeposits(setup!.id, { descriptor_code: "SM11AA" });
    await expect.poll(() => methodStatus(wallet.ids[0])).toBe("ACTIVE");
    expect((await merchant.pay(wallet, [100], CONSENT)).data.status).toBe("ACCEPTED");
  });
});

test("a connected account is paid by destination charge, on its behalf for cards only, and gives refunds back", async () => {
  const destination = (await ctx.db.merchant.findUniqueOrThrow({ where: { id: otherMerchant.id } })).connectedAccountId;
  const intentOf = async ({ merchantTransactionId }: any) => (await sandbox.intentsOf(merchantTransactionId))[0];
  const card = (await otherMerchant.pay(await otherMerchant.wallet("pm_card_visa"), [1000])).data;
  const debit = (await otherMerchant.pay(await otherMerchant.wallet("pm_usBankAccount_success"), [1000], CONSENT)).data;
  const operators = (await merchant.pay(await merchant.wallet("pm_card_visa"), [1000])).data;
  await otherMerchant.refund({ paymentId: card.id });

  expect(await intentOf(card)).toMatchObject({ transfer_data: { destination }, on_behalf_of: destination });
  expect(await intentOf(debit)).toMatchObject({ transfer_data: { destination }, on_behalf_of: null });
  expect(await intentOf(operators)).toMatchObject({ transfer_data: null, on_behalf_of: null });
  const [refund] = (await sandbox.stripe.refunds.list({ payment_intent: card.paymentAllocations[0].vendorPaymentId }))
    .data;
  expect(refund?.transfer_reversal).toBeTruthy();
});
