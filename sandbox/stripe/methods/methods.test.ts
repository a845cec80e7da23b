import { describe, expect, test } from "vitest";
import { failureOf, standaloneSandbox } from "@/testing/standalone-sandbox";
import { TEST_CARDS } from "../test-data/test-cards";

const sandbox = standaloneSandbox();
const newCustomer = async () => (await sandbox.stripe.customers.create()).id;
const typeCard = (number: string, details = {}) =>
  sandbox.browser.paymentMethods.create({
    type: "card",
    card: { number, exp_month: 12, exp_year: 2060, cvc: "123", ...details },
  });
const setUp = (method: string, customer: string, params = {}) =>
  sandbox.stripe.setupIntents.create({ confirm: true, payment_method: method, customer, ...params });

describe("cards", () => {
  test("each use of a test id makes a new method, with the fingerprint of its number", async () => {
    const fingerprints = new Set();
    for (const { number, names } of TEST_CARDS) {
      const [typed, named] = [
        await typeCard(number),
        await sandbox.stripe.paymentMethods.retrieve(`pm_card_${names[0]}`),
      ];
      expect(named.card).toMatchObject({ fingerprint: typed.card?.fingerprint, last4: number.slice(-4) });
      fingerprints.add(named.card?.fingerprint);
    }
    expect(fingerprints.size).toBe(TEST_CARDS.length);
    expect((await sandbox.pay("pm_card_visa")).payment_method).not.toBe(
      (await sandbox.pay("pm_card_visa")).payment_method,
    );
  });

  test.each(["visa", "mastercard", "amex", "discover", "diners", "jcb", "unionpay"])("%s pays", async (brand) => {
    const payment = await sandbox.pay(`pm_card_${brand}`, { expand: ["payment_method"] });
    expect(payment).toMatchObject({ status: "succeeded", payment_method: { card: { brand } } });
  });

  test.each([
    ["4242424242424241", {}, "incorrect_number"],
    ["4242-abcd", {}, "invalid_number"],
    ["4242424242424242", { exp_month: 13 }, "invalid_expiry_month"],
    ["4242424242424242", { exp_year: 2001 }, "invalid_expiry_year"],
    ["4242424242424242", { cvc: "99" }, "invalid_cvc"],
  ])("%s with %j is refused as %s", async (number, details, code) => {
    expect(await failureOf(typeCard(number, details))).toMatchObject({ statusCode: 402, code });
  });

  test("a wallet card is marked as one", async () => {
    expect((await typeCard("4242 4242 4242 4242", { wallet: { type: "apple_pay" } })).card?.wallet?.type).toBe(
      "apple_pay",
    );
  });
});

describe("saving", () => {
  test("an unattached method works once", async () => {
    const { id } = await typeCard("4242424242424242");
    await sandbox.pay(id);
    expect((await failureOf(sandbox.pay(id))).message).toContain("may not be used again");
    expect(
      (await failureOf(sandbox.stripe.paymentMethods.attach(id, { customer: await newCustomer() }))).statusCode,
    ).toBe(400);
  });

  test("an attached method serves its own customer until it is detached, for good", async () => {
    const { paymentMethods } = sandbox.stripe;
    const [customer, stranger] = [await newCustomer(), await newCustomer()];
    const { id } = await paymentMethods.attach("pm_card_visa", { customer });
    await sandbox.pay(id, { customer });
    await sandbox.pay(id, { customer });
    await failureOf(sandbox.pay(id));
    await failureOf(sandbox.pay(id, { customer: stranger }));
    await failureOf(paymentMethods.attach(id, { customer: stranger }));
    const updated = await paymentMethods.update(id, {
      card: { exp_month: 3 },
      billing_details: { name: "Zoë O'Neil 李" },
    });
    expect(updated).toMatchObject({ card: { exp_month: 3 }, billing_details: { name: "Zoë O'Neil 李" } });
    expect((await paymentMethods.list({ customer, type: "card" })).data).toHaveLength(1);

    await paymentMethods.detach(id);
    expect((await sandbox.stripe.customers.listPaymentMethods(customer)).data).toEqual([]);
    await failureOf(paymentMethods.attach(id, { customer }));
    await failureOf(paymentMethods.detach(id));
    await failureOf(sandbox.pay(id, { customer }));
    expect(await sandbox.eventsOf(id)).toEqual([
      "payment_method.attached",
      "payment_method.updated",
      "payment_method.detached",
    ]);
  });

  test("a card that its issuer declines cannot be saved, unlike those that fail only when charged", async () => {
    const customer = await newCustomer();
    const { paymentMethods } = sandbox.stripe;
    expect((await failureOf(paymentMethods.attach("pm_card_visa_chargeDeclined", { customer }))).statusCode).toBe(402);
    expect(await failureOf(setUp("pm_card_visa_chargeDeclinedLostCard", customer))).toMatchObject({
      decline_code: "lost_card",
      setup_intent: { status: "requires_payment_method" },
    });
    for (const name of ["chargeCustomerFail", "debit_partialAuthorization"]) {
      expect((await setUp(`pm_card_${name}`, customer)).status).toBe("succeeded");
    }
    expect((await paymentMethods.list({ customer })).data.map((method) => method.card?.last4)).toEqual([
      "0071",
      "0341",
    ]);
  });

  test("setup_future_usage keeps the card only when the payment is approved", async () => {
    const params = { customer: await newCustomer(), setup_future_usage: "off_session" } as const;
    await failureOf(sandbox.pay("pm_card_chargeCustomerFail", params));
    const payment = await sandbox.pay("pm_card_visa", { ...params, capture_method: "manual" });
    const saved = await sandbox.stripe.paymentMethods.list({ customer: params.customer });
    expect(saved.data.map((method) => method.id)).toEqual([payment.payment_method]);
  });

  test("3-D Secure passed while saving covers later payments without the customer", async () => {
    const customer = await newCustomer();
    const bare = await sandbox.stripe.paymentMethods.attach("pm_card_authenticationRequiredOnSetup", { customer });
    expect((await failureOf(sandbox.pay(bare.id, { customer, off_session: true }))).code).toBe(
      "authentication_required",
    );

    const setup = await setUp("pm_card_authenticationRequiredOnSetup", customer);
    expect(setup.status).toBe("requires_action");
    await sandbox.challenge(setup.client_secret, "approve");
    expect((await sandbox.pay(setup.payment_method as string, { customer, off_session: true })).status).toBe(
      "succeeded",
    );
  });

  test("a card whose set-up was given up can still be attached", async () => {
    const customer = await newCustomer();
    const setup = await setUp("pm_card_authenticationRequired", customer);
    await sandbox.stripe.setupIntents.cancel(setup.id);
    expect(await sandbox.stripe.paymentMethods.attach(setup.payment_method as string, { customer })).toMatchObject({
      customer,
    });
  });

  test("a set-up by phone skips 3-D Secure, and one that waits can fail or be canceled", async () => {
    const customer = await newCustomer();
    const card = "pm_card_threeDSecure2Required";
    expect((await setUp(card, customer, { payment_method_options: { card: { moto: true } } })).status).toBe(
      "succeeded",
    );
    const setup = await setUp(card, customer);
    const failed = await (await sandbox.challenge(setup.client_secret, "fail")).json();
    expect(failed.last_setup_error.code).toBe("setup_intent_authentication_failure");
    expect((await sandbox.stripe.setupIntents.cancel(setup.id)).status).toBe("canceled");
    expect((await failureOf(sandbox.stripe.setupIntents.confirm(setup.id))).code).toBe("setup_intent_unexpected_state");
  });
});

test("a customer's metadata is merged, and deleting the customer detaches the methods", async () => {
  const { customers, paymentMethods } = sandbox.stripe;
  const { id } = await customers.create({
    email: "ana@example.com",
    metadata: { a: "1", 0: "zero" },
    payment_method: "pm_card_visa",
  });
  expect((await customers.update(id, { metadata: { a: "", b: "2" } })).metadata).toEqual({ 0: "zero", b: "2" });
  expect((await customers.list({ email: "ana@example.com" })).data).toMatchObject([{ id }]);
  const [method] = (await paymentMethods.list({ customer: id })).data;
  await customers.del(id);
  expect(await customers.retrieve(id)).toMatchObject({ deleted: true });
  expect((await paymentMethods.retrieve(method!.id)).customer).toBeNull();
  expect((await failureOf(sandbox.pay("pm_card_visa", { customer: id }))).code).toBe("resource_missing");
});
