import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT, type Wallet } from "@/testing/merchant-client";
import { blockReasonOf } from "./blocks";

const gateway = await testGateway();
const { merchant, sandbox } = gateway;
const AGENT = { agent: { userId: "a100", isAccessVerified: true } };
const TEL = { ...WEB_CONSENT, collectionDetails: { type: "TEL", tel: { inboundPhoneNumber: "6125550100" } } };
const ACCOUNT = { vendorPaymentMethodId: "pm_usBankAccount_success" };

const entry = async ({ ids }: Wallet) => (await merchant.get(`/v2/payment-methods/${ids[0]}`)).data;
const change = async (wallet: Wallet, changes: object) =>
  sandbox.control("/payment-methods", { id: (await entry(wallet)).vendorPaymentMethodId, ...changes });
const problemOf = ({ status, body }: any) => `${status} ${body.type?.split(/[/#]/).at(-1)}`;
const save = ({ customer }: Pick<Wallet, "customer">, paymentMethod: object, more = {}) =>
  merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod, ...more });
const byToken = (paymentMethod: object) => ({ paymentAllocations: [{ amount: 900, paymentMethod }] });

async function checkout({ customer, ids }: Wallet, more = {}) {
  const payment = { merchantTransactionId: randomUUID(), amount: 900 };
  const session = await merchant.checkout({ customer, payment, config: { modes: ["PAYMENT_WITH_WALLET"] }, ...more });
  const paymentAllocations = [{ amount: 900, paymentMethodId: ids[0] }];
  return { ...session, pay: () => session.post("/v2/payments", { paymentAllocations }) };
}

async function declinedOnce(decline: string) {
  const wallet = await merchant.wallet("pm_card_visa", "pm_card_amex");
  await change(wallet, { decline });
  const { data } = await merchant.pay(wallet, [900]);
  await change(wallet, { decline: null });
  expect(data.status).toBe("FAILED");
  return { wallet, merchantTransactionId: data.merchantTransactionId };
}

describe("a card that must not be retried", () => {
  test.each([
    "incorrect_number",
    "lost_card",
    "pickup_card",
    "stolen_card",
    "revocation_of_authorization",
    "revocation_of_all_authorizations",
    "transaction_not_allowed",
  ])("is known by %s, with no advice", (code) => {
    const rest = { message: "", networkAdviceCode: null, networkDeclineCode: null };
    expect(blockReasonOf({ ...rest, code: "card_declined", declineCode: code })).toBe(code);
    expect(blockReasonOf({ ...rest, code, declineCode: null })).toBe(code);
  });

  test("reaches the issuer by no path until its holder pays with it", async () => {
    const { wallet, merchantTransactionId } = await declinedOnce("do_not_honor");
    const { vendorPaymentMethodId } = await entry(wallet);
    const agents = await checkout(wallet, AGENT);
    await save(wallet, { vendorPaymentMethodId: "pm_card_visa" });
    const intents = async () => (await sandbox.stripe.paymentIntents.list({ limit: 1 })).data[0]!.id;
    const lastIntent = await intents();

    const replies = [
      await merchant.pay(wallet, [900], { merchantTransactionId }),
      await merchant.pay(wallet, [900]),
      await merchant.pay(wallet, [900], AGENT),
      await merchant.pay(wallet, [500, 400]),
      await merchant.pay({ ...wallet, ids: wallet.ids.toReversed() }, [500, 400]),
      await merchant.pay(wallet, [900], byToken({ vendorPaymentMethodId })),
      await merchant.pay(wallet, [900], byToken({ vendorPaymentMethodId: "pm_card_visa" })),
      await agents.pay(),
    ];
    expect(replies.map(problemOf)).toEqual(replies.map(() => "422 cardholder-needed"));
    expect(await intents()).toBe(lastIntent);
    expect(await entry(wallet)).toMatchObject({ status: "ACTIVE", needsCardholder: true, brandChanged: false });

    const shoppers = await checkout(wallet);
    const flagsIn = async (session: typeof agents) =>
      (await session.view()).paymentMethods.map((method: any) => method.needsCardholder);
    expect([await flagsIn(agents), await flagsIn(shoppers)]).toEqual([
      [false, true],
      [false, false],
    ]);
    expect((await shoppers.pay()).data.status).toBe("COMPLETED");
    expect((await merchant.pay(wallet, [900], { merchantTransactionId })).data.status).toBe("COMPLETED");
  });

  test("is not one that only lacked funds", async () => {
    const { wallet } = await declinedOnce("insufficient_funds");
    expect((await merchant.pay(wallet, [900])).data.status).toBe("COMPLETED");
  });

  test.each([
    ["transaction_not_allowed", { expYear: 2041 }, false],
    ["lost_card", { expYear: 2041 }, true],
    ["lost_card", { expYear: 2041, number: "4000056655665556" }, false],
    ["revocation_of_authorization", { expYear: 2041, number: "4000056655665556" }, true],
  ])("after %s and a renewal of %j needs its holder: %s", async (decline, renewal, needsCardholder) => {
    const { wallet } = await declinedOnce(decline);
    await change(wallet, renewal);
    await expect
      .poll(() => entry(wallet))
      .toMatchObject({ paymentMethodDetails: { expiryYear: 2041 }, needsCardholder });
  });
});

describe("a card that the network reissues", () => {
  const MASTERCARD_DEBIT = { number: "5200828282828210", expMonth: 3, expYear: 2041 };

  test("is mirrored whole, and under another brand waits for its holder to save it again", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    expect((await entry(wallet)).funding).toBe("CREDIT");
    await change(wallet, MASTERCARD_DEBIT);
    const mirrored = {
      cardBrand: "MASTERCARD",
      last4: "8210",
      funding: "DEBIT",
      needsCardholder: true,
      brandChanged: true,
      paymentMethodDetails: { expiryMonth: 3, expiryYear: 2041 },
    };
    await expect.poll(() => entry(wallet)).toMatchObject(mirrored);
    expect((await gateway.webhooks(wallet.ids[0]!)).map(({ name }) => name)).toContain("PAYMENT_METHOD_UPDATED");
    expect(problemOf(await merchant.pay(wallet, [900]))).toBe("422 cardholder-needed");

    const again = await save(wallet, { vendorPaymentMethodId: "pm_card_mastercard_debit" }, AGENT);
    expect(again.data.paymentMethod).toMatchObject({ id: wallet.ids[0], needsCardholder: false });
    expect((await save(wallet, { vendorPaymentMethodId: "pm_card_visa" })).data.warning).toBeNull();
  });

  test("gives way to the entry that its holder has made for it", async () => {
    const wallet = await merchant.wallet(
      { vendorPaymentMethodId: "pm_card_visa", default: true },
      "pm_card_mastercard_debit",
    );
    await change(wallet, MASTERCARD_DEBIT);
    await expect
      .poll(async () => (await merchant.post("/v2/payment-methods/search", { customer: wallet.customer })).data)
      .toMatchObject([{ id: wallet.ids[1], default: true }]);
  });
});

describe("a bank account", () => {
  test("that the processor blocks is refused as such, until the block is lifted", async () => {
    const wallet = await merchant.wallet(ACCOUNT);
    const { id: vendorPaymentMethodId } = await change(wallet, { blocked: true });
    await expect.poll(async () => (await entry(wallet)).status).toBe("INVALIDATED");
    const replies = [
      await merchant.pay(wallet, [900], { consent: WEB_CONSENT }),
      await merchant.pay(wallet, [900], { consent: WEB_CONSENT, ...byToken({ vendorPaymentMethodId }) }),
      await save(wallet, { vendorPaymentMethodId }, { consent: WEB_CONSENT }),
    ];
    expect(replies.map(problemOf)).toEqual(replies.map(() => "422 bank-account-blocked"));

    await change(wallet, { blocked: false });
    await expect.poll(async () => (await entry(wallet)).status).toBe("ACTIVE");
  });

  test("whose block is first met in a debit fails with its own code, and is not debited until it is lifted", async () => {
    const wallet = await merchant.wallet(ACCOUNT);
    await gateway.stopWorker();
    await change(wallet, { blocked: true });
    const { data } = await merchant.pay(wallet, [900], { consent: WEB_CONSENT });
    const { status } = await entry(wallet);
    await gateway.startWorker();

    expect([data.status, data.paymentAllocations[0].error.code, status]).toEqual([
      "FAILED",
      "bank_account_unusable",
      "INVALIDATED",
    ]);
    await change(wallet, { blocked: false });
    await expect.poll(async () => (await entry(wallet)).status).toBe("ACTIVE");
  });

  test("cannot be saved on a consent by phone, and no money moves", async () => {
    const wallet = await merchant.wallet();
    const merchantTransactionId = randomUUID();
    const agents = await merchant.checkout({ customer: wallet.customer, config: { modes: ["WALLET"] }, ...AGENT });
    const paying = { consent: TEL, merchantTransactionId };
    const replies = [
      await save(wallet, ACCOUNT, { consent: TEL }),
      await merchant.pay(wallet, [900], { ...paying, ...byToken({ ...ACCOUNT, savePaymentMethod: true }) }),
      await agents.post("/v2/setup-payment-methods", { paymentMethod: ACCOUNT, consent: TEL }),
      await agents.post("/v2/setup-payment-methods", { paymentMethod: ACCOUNT }),
    ];
    expect(replies.map(problemOf)).toEqual(replies.map(() => "422 phone-consent-cannot-save"));
    expect(await sandbox.intentsOf(merchantTransactionId)).toEqual([]);
    expect((await merchant.pay(wallet, [900], { ...paying, ...byToken(ACCOUNT) })).data.status).toBe("ACCEPTED");
  });
});

// Last, because it moves the clocks by years.
test("a card goes to its issuer until its month has ended in every US zone", async () => {
  const wallet = await merchant.wallet("pm_card_visa");
  const { expiryYear } = (await entry(wallet)).paymentMethodDetails;
  const goTo = (time: string) => gateway.advance((Date.parse(time) - gateway.ctx.clock.now().getTime()) / 1000);

  await goTo(`${expiryYear}-12-31T23:50:00-11:00`);
  expect((await merchant.pay(wallet, [900])).data.status).toBe("COMPLETED");
  await goTo(`${expiryYear + 1}-01-01T00:00:01-11:00`);
  expect((await entry(wallet)).status).toBe("EXPIRED");
});
