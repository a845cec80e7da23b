import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { sisterMerchant } from "@/testing/sister-merchant";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const AGENT = { agent: { userId: "a100" } };
const MANUFACTURER = { paymentMethodDetails: { manufacturerCard: true } };
const DUPLICATE = {
  code: "DUPLICATE_ENTRY",
  title: "Payment method already exists",
  description: "Any new details provided have been updated accordingly.",
};

const newCustomer = () => ({ hsid: randomUUID() });
const namesOf = async (id: string) => (await gateway.webhooks(id)).map(({ name }) => name);
const walletOf = async (customer: object, at = merchant) =>
  (await at.post("/v2/payment-methods/search", { customer })).data;
const save = (customer: object, token: string, method = {}, more = {}, at = merchant) =>
  at.post("/v2/token/setup-payment-methods", {
    customer,
    paymentMethod: { vendorPaymentMethodId: token, ...method },
    ...more,
  });

async function typedCard(number: string, card = {}, billing_details = {}) {
  const method = await sandbox.stripe.paymentMethods.create({
    type: "card",
    card: { number, exp_month: 6, exp_year: 2035, cvc: "123", ...card },
    billing_details,
  });
  return method.id;
}

describe("a saved method", () => {
  test("can be read, edited at the processor too, and removed", async () => {
    const customer = newCustomer();
    const setup = (await save(customer, "pm_card_visa", { type: "CARD", nickname: "Blue", default: true })).data;
    const path = `/v2/payment-methods/${setup.paymentMethodId}`;
    expect(setup).toMatchObject({ status: "COMPLETED", paymentMethodType: "CARD", error: null, warning: null });
    expect((await merchant.get(`/v2/setup-payment-methods/${setup.id}`)).data).toEqual(setup);
    expect((await merchant.get(path)).data).toMatchObject({
      last4: "4242",
      cardBrand: "VISA",
      nickname: "Blue",
      default: true,
      status: "ACTIVE",
    });

    const paymentMethodDetails = {
      expiryMonth: 2,
      expiryYear: 2040,
      nameOnCard: "Zoë O'Neil",
      zipCode: "55401",
      healthcareCard: true,
    };
    const { data } = await merchant.patch(path, { nickname: "", paymentMethodDetails });
    expect(data).toMatchObject({ nickname: null, default: true, paymentMethodDetails });
    expect(await sandbox.stripe.paymentMethods.retrieve(data.vendorPaymentMethodId)).toMatchObject({
      card: { exp_month: 2, exp_year: 2040 },
    });
    expect((await merchant.patch(path, { paymentMethodDetails: { expiryYear: 2020 } })).status).toBe(400);

    expect((await merchant.call("DELETE", path)).status).toBe(200);
    expect([(await merchant.get(path)).status, await walletOf(customer)]).toEqual([404, []]);
    await expect
      .poll(async () => (await sandbox.stripe.paymentMethods.retrieve(data.vendorPaymentMethodId)).customer)
      .toBeNull();
    expect(await namesOf(data.id)).toEqual([
      "PAYMENT_METHOD_CREATED",
      "PAYMENT_METHOD_UPDATED",
      "PAYMENT_METHOD_DELETED",
    ]);
  });

  test("is the only default, even when several ask at once", async () => {
    const customer = newCustomer();
    await Promise.all(
      ["pm_card_visa", "pm_card_amex", "pm_card_discover"].map((token) => save(customer, token, { default: true })),
    );
    const wallet = await walletOf(customer);
    expect(wallet.map((method: any) => method.default)).toEqual([true, false, false]);

    await merchant.patch(`/v2/payment-methods/${wallet[2].id}`, { default: true });
    expect((await walletOf(customer)).filter((method: any) => method.default)).toMatchObject([{ id: wallet[2].id }]);
  });

  test("is refused if it is declined, unknown, of another type or somebody else's", async () => {
    const customer = newCustomer();
    const [othersMethod] = await walletOf((await merchant.wallet("pm_card_visa")).customer);

    expect(await save(customer, "pm_card_visa_chargeDeclined")).toMatchObject({
      status: 422,
      body: { title: "PAYMENT_ERROR" },
      data: { status: "FAILED" },
    });
    expect((await save(customer, "pm_unknown")).status).toBe(422);
    expect((await save(customer, "pm_card_visa", { type: "BANK_ACCOUNT" })).status).toBe(422);
    expect((await save(customer, othersMethod.vendorPaymentMethodId)).status).toBe(422);
    expect((await save(customer, "4242424242424242")).status).toBe(400);
    expect((await save({ name: "Guest" }, "pm_card_visa")).status).toBe(400);
    expect(await walletOf(customer)).toEqual([]);
  });

  test("follows an update and a detach at the processor", async () => {
    const { customer } = await merchant.wallet("pm_card_visa");
    const [{ id, vendorPaymentMethodId }] = await walletOf(customer);

    await sandbox.stripe.paymentMethods.update(vendorPaymentMethodId, { card: { exp_year: 2041 } });
    await expect.poll(() => walletOf(customer)).toMatchObject([{ paymentMethodDetails: { expiryYear: 2041 } }]);
    await sandbox.stripe.paymentMethods.detach(vendorPaymentMethodId);
    await expect
      .poll(() => namesOf(id))
      .toEqual(["PAYMENT_METHOD_CREATED", "PAYMENT_METHOD_UPDATED", "PAYMENT_METHOD_DELETED"]);
  });

  test("marked as a manufacturer's needs an agent and the setting, and is never the default", async () => {
    const customer = newCustomer();
    expect((await save(customer, "pm_card_visa", MANUFACTURER)).status).toBe(422);
    expect((await save(customer, "pm_card_visa", MANUFACTURER, AGENT, await sisterMerchant(gateway))).status).toBe(422);

    const { data } = await save(customer, "pm_card_visa", { ...MANUFACTURER, default: true }, AGENT);
    expect(data.paymentMethod).toMatchObject({ ...MANUFACTURER, default: false });
    expect((await merchant.patch(`/v2/payment-methods/${data.paymentMethodId}`, { default: true })).status).toBe(422);
  });
});

describe("a duplicate", () => {
  test("updates the expiry and name of its entry, which keeps its id, with a warning and two events", async () => {
    const customer = newCustomer();
    const first = (
      await save(customer, await typedCard("4242424242424242", {}, { name: "John Doe" }), { nickname: "Blue" })
    ).data;
    const second = (
      await save(customer, await typedCard("4242424242424242", { exp_year: 2037 }, { name: "John A. Doe" }))
    ).data;

    expect(second).toMatchObject({ status: "COMPLETED", paymentMethodId: first.paymentMethodId, warning: DUPLICATE });
    expect(await walletOf(customer)).toMatchObject([
      {
        id: first.paymentMethodId,
        nickname: "Blue",
        warning: DUPLICATE,
        paymentMethodDetails: { expiryYear: 2037, nameOnCard: "John A. Doe" },
      },
    ]);
    expect(await namesOf(first.paymentMethodId)).toEqual([
      "PAYMENT_METHOD_CREATED",
      "PAYMENT_METHOD_CREATED",
      "PAYMENT_METHOD_UPDATED",
    ]);
    expect((await merchant.pay({ customer, ids: [first.paymentMethodId] }, [100])).data.status).toBe("COMPLETED");
  });

  test("is found by number: from a digital wallet, for a bank account, at once, and not by the last four", async () => {
    const customer = newCustomer();
    const form = {
      type: "card",
      "card[number]": "4242424242424242",
      "card[exp_month]": "6",
      "card[exp_year]": "2035",
      "card[wallet][type]": "apple_pay",
    };
    const headers = { Authorization: `Bearer ${ctx.settings.stripe.publishableKey}` };
    const applePay = await (
      await fetch(`${sandbox.url}/v1/payment_methods`, { method: "POST", headers, body: new URLSearchParams(form) })
    ).json();
    await save(customer, applePay.id);
    const tokens = [
      "pm_card_visa",
      "pm_card_visa",
      "pm_usBankAccount_success",
      "pm_usBankAccount_success",
      await typedCard("4000000000024242"),
    ];
    await Promise.all(tokens.map((token) => save(customer, token)));

    const entries = (await walletOf(customer)).map(
      ({ type, last4, warning }: any) => `${type} ${last4} ${warning?.code ?? "new"}`,
    );
    expect(entries.toSorted()).toEqual([
      "BANK_ACCOUNT 6789 DUPLICATE_ENTRY",
      "CARD 4242 DUPLICATE_ENTRY",
      "CARD 4242 new",
    ]);
  });

  test.each([
    [
      "default over a manufacturer card is not honoured",
      MANUFACTURER,
      { default: true },
      { ...MANUFACTURER, default: false },
    ],
    [
      "manufacturer over the default takes the default away",
      { default: true },
      MANUFACTURER,
      { ...MANUFACTURER, default: false },
    ],
    ["not default over the default is honoured", { default: true }, { default: false }, { default: false }],
  ])("marked %s", async (_, first, second, expected) => {
    const customer = newCustomer();
    await save(customer, "pm_card_visa", first, AGENT);
    await save(customer, "pm_card_visa", second, AGENT);

    expect(await walletOf(customer)).toMatchObject([expected]);
  });
});

describe("paying with a token", () => {
  const pay = (customer: object | undefined, vendorPaymentMethodId: string, savePaymentMethod: boolean) =>
    merchant.post("/v2/token/payments", {
      merchantTransactionId: randomUUID(),
      amount: 500,
      customer,
      paymentAllocations: [{ amount: 500, paymentMethod: { vendorPaymentMethodId, savePaymentMethod } }],
    });

  test("saves the method only if asked, and only if the payment succeeds", async () => {
    const customer = newCustomer();
    expect((await pay(customer, "pm_card_amex", false)).data.paymentAllocations).toMatchObject([
      { status: "COMPLETED", paymentMethod: { id: null } },
    ]);
    expect((await pay(customer, "pm_card_chargeCustomerFail", true)).status).toBe(422);
    expect(await walletOf(customer)).toEqual([]);

    const { id } = (await pay(customer, "pm_card_visa", true)).data.paymentAllocations[0].paymentMethod;
    expect(await walletOf(customer)).toMatchObject([{ id, last4: "4242" }]);
    expect(await namesOf(id)).toEqual(expect.arrayContaining(["PAYMENT_METHOD_CREATED", "PAYMENT_SUCCEEDED"]));
    expect((await merchant.pay({ customer, ids: [id] }, [100])).data.status).toBe("COMPLETED");
  });

  test("works for a guest, who saves nothing", async () => {
    expect((await pay(undefined, "pm_card_visa", true)).data.paymentAllocations).toMatchObject([
      { status: "COMPLETED", paymentMethod: { id: null } },
    ]);
  });
});

describe("a customer", () => {
  const idOf = async (customer: object, at = merchant) =>
    (await at.post("/v2/sessions", { customer, config: { modes: ["WALLET"] } })).data.customer.id;

  test("is created once by concurrent requests, whatever the case of the id", async () => {
    const hsid = randomUUID();
    const ids = await Promise.all(
      Array.from({ length: 8 }, (_, index) => idOf({ hsid: index % 2 ? hsid.toUpperCase() : hsid })),
    );
    expect(new Set(ids).size).toBe(1);
  });

  test("is found by each identifier in turn, but not past a different higher one", async () => {
    const [enterpriseIdentifier, hsid, patientId] = [randomUUID(), randomUUID(), randomUUID()];
    const metadata = { patientId };
    const id = await idOf({ hsid, metadata });

    expect(await idOf({ metadata })).toBe(id);
    expect(await idOf({ enterpriseIdentifier, hsid })).toBe(id);
    expect(await idOf({ enterpriseId: enterpriseIdentifier })).toBe(id);
    expect(await idOf({ enterpriseIdentifier: randomUUID(), metadata })).not.toBe(id);
    expect(await idOf({ hsid: randomUUID(), metadata })).not.toBe(id);
    expect(await idOf({ hsid })).toBe(id);
  });

  test("shares a wallet within the group by hsid, but not by a metadata key, and never outside it", async () => {
    const sister = await sisterMerchant(gateway);
    const shared = await merchant.wallet("pm_card_visa");
    const own = { metadata: { patientId: randomUUID() } };
    const ownId = (await save(own, "pm_card_visa")).data.paymentMethodId;

    expect((await sister.pay(shared, [100])).data.status).toBe("COMPLETED");
    expect([await walletOf(own, sister), await walletOf(shared.customer, otherMerchant)]).toEqual([[], []]);
    expect((await sister.get(`/v2/payment-methods/${ownId}`)).status).toBe(404);
    expect((await otherMerchant.get(`/v2/payment-methods/${shared.ids[0]}`)).status).toBe(404);
  });

  test("has a birth date and SSN that are stored encrypted and never shown, and a date that is no date is dropped", async () => {
    const customer = { ...newCustomer(), dateOfBirth: "1961-07-23", ssnLastFour: "9273" };
    const session = await merchant.checkout({ customer, config: { modes: ["WALLET"] } });
    const view = await session.view();
    const stored = await ctx.db.customer.findUniqueOrThrow({ where: { id: view.customer.id } });

    expect(stored.sealedDetails).toBeTruthy();
    expect(JSON.stringify([stored, view, await session.poll(), gateway.logLines])).not.toMatch(/1961-07-23|"9273"/);
    const undated = await idOf({ ...newCustomer(), dateOfBirth: "1970-31-12" });
    expect(await ctx.db.customer.findUnique({ where: { id: undated } })).toMatchObject({ sealedDetails: null });
  });
});
