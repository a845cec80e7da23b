import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { callAsHolder } from "@/testing/holder";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;

const agent = { userId: "a100", isAccessVerified: true };
const APIXABAN = { label: "Apixaban 5 mg", value: "rx-apixaban" };
const INSULIN = { label: "Insulin glargine", value: "rx-insulin" };
const categories = (...medications: object[]) => [{ type: "MANUFACTURER_CARD", medications }];
const card = (paymentMethodDetails: object) => ({ vendorPaymentMethodId: "pm_card_visa", paymentMethodDetails });

async function agentsCheckout(mode: string, customer = { hsid: randomUUID() }) {
  const config = { modes: [mode], cardCategories: categories(APIXABAN, INSULIN) };
  const payment = { merchantTransactionId: randomUUID(), amount: 900 };
  return { customer, ...(await merchant.checkout({ customer, agent, config, payment })) };
}

async function detailsIn(customer: object) {
  return (await merchant.post("/v2/payment-methods/search", { customer })).data[0].paymentMethodDetails;
}

test("an agent's manufacturer card needs exactly one of the session's medications", async () => {
  const session = await agentsCheckout("WALLET");
  expect((await session.view()).agentTools.medications).toEqual([APIXABAN, INSULIN]);
  const save = (details: object) => session.post("/v2/setup-payment-methods", { paymentMethod: card(details) });

  for (const [details, code] of [
    [{ manufacturerCard: true }, "required"],
    [{ cardCategories: categories(APIXABAN, INSULIN) }, "wrong_length"],
    [{ cardCategories: categories({ label: "Other", value: "rx-other" }) }, "invalid_value"],
    [{ manufacturerCard: false, cardCategories: categories(INSULIN) }, "mismatch"],
  ] as const)
    expect((await save(details)).body).toMatchObject({ status: 400, errors: [{ code }] });

  const { data } = await save({ cardCategories: categories({ ...INSULIN, label: "Misspelt" }) });
  const expected = { manufacturerCard: true, cardCategories: categories(INSULIN) };
  expect([data.paymentMethod.paymentMethodDetails, await detailsIn(session.customer)]).toMatchObject([
    expected,
    expected,
  ]);
});

test("a medication outlasts a second save, is changed only by an agent, and goes with the mark", async () => {
  const customer = { hsid: randomUUID() };
  const save = (details: object, more = {}) =>
    merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod: card(details), ...more });
  expect((await save({ cardCategories: categories(INSULIN) })).status).toBe(422);
  const id = (await save({ cardCategories: categories(INSULIN) }, { agent })).data.paymentMethodId;
  await save({});
  expect((await detailsIn(customer)).cardCategories).toEqual(categories(INSULIN));

  const paymentMethodDetails = { cardCategories: categories(APIXABAN) };
  expect((await merchant.patch(`/v2/payment-methods/${id}`, { paymentMethodDetails })).status).toBe(422);
  const session = await agentsCheckout("WALLET", customer);
  await callAsHolder(ctx, session.id, "editMethod", { id, changes: { paymentMethodDetails } });
  expect((await detailsIn(customer)).cardCategories).toEqual(categories(APIXABAN));

  for (const manufacturerCard of [false, true])
    await merchant.patch(`/v2/payment-methods/${id}`, { agent, paymentMethodDetails: { manufacturerCard } });
  expect(await detailsIn(customer)).not.toHaveProperty("cardCategories");
});

test("a medication reaches the merchant and an export, but no shopper, processor, log or table in clear", async () => {
  const session = await agentsCheckout("PAYMENT");
  const paymentMethod = { ...card({ cardCategories: categories(APIXABAN) }), savePaymentMethod: true };
  const { data } = await session.post("/v2/payments", { paymentAllocations: [{ amount: 900, paymentMethod }] });
  const events = await gateway.webhooks(data.customer.id);
  const told = events.filter((event) => JSON.stringify(event).includes(APIXABAN.value)).map(({ name }) => name);
  expect(told.toSorted()).toEqual(["PAYMENT_METHOD_CREATED", "PAYMENT_SUCCEEDED"]);

  const shopper = await merchant.checkout({ customer: session.customer, config: { modes: ["WALLET"] } });
  const { paymentMethods } = await shopper.view();
  expect(paymentMethods).toHaveLength(1);
  const tables = (await ctx.pool.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")).rows;
  const stored = await ctx.pool.query(
    tables.map((each) => `SELECT t::text FROM "${each.tablename}" t`).join(" UNION ALL "),
  );
  const requests = await sandbox.control("/requests?contains=pixaban");
  expect(JSON.stringify([paymentMethods, stored.rows, gateway.logLines, requests])).not.toMatch(/apixaban|insulin/i);

  const admin = await signedIn(ctx, "ADMIN", null);
  admin.view(merchant.id);
  const exported = async () => JSON.stringify(await admin.call("customers.export", { id: data.customer.id }));
  expect(await exported()).toMatch(/rx-apixaban.*rx-insulin/s);
  await admin.call("customers.anonymize", { id: data.customer.id, confirmation: "anonymize" });
  expect(await exported()).not.toMatch(/apixaban|insulin|sealedMedication\\":\s*\\"/i);
});
