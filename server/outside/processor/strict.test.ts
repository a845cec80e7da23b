import { expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { failureOf } from "@/testing/standalone-sandbox";

const { ctx, merchant, sandbox } = await testGateway({ strict: true, worker: false });

const charge = (payment_method: string, more: object = {}) =>
  sandbox.stripe.paymentIntents.create({ amount: 1000, currency: "usd", confirm: true, payment_method, ...more });
const card = (options: object) => ({ payment_method_options: { card: options } });
const OFFLINE = { mandate_data: { customer_acceptance: { type: "offline" } } };

test("the adapter declares what a new Stripe account can do", () => {
  expect(ctx.processor.capabilities).toMatchObject({
    minimumCharge: 50,
    healthcareAmounts: false,
    credits: false,
    partialAuthorization: false,
    phoneOrders: false,
    telDebits: false,
  });
});

test.each([
  ["amount", "pm_card_visa", { amount: 49 }],
  ["payment_method_options[card][moto]", "pm_card_visa", card({ moto: true })],
  [
    "payment_method_options[card][request_partial_authorization]",
    "pm_card_debit_partialAuthorization",
    card({ request_partial_authorization: "if_available" }),
  ],
  ["mandate_data[customer_acceptance][type]", "pm_usBankAccount_success", OFFLINE],
])("the sandbox refuses %s", async (param, method, more) => {
  expect(await failureOf(charge(method, more))).toMatchObject({ statusCode: 400, param });
});

test("the sandbox has no credits, and its HSA cards ignore metadata", async () => {
  expect((await failureOf(sandbox.stripe.rawRequest("GET", "/v1/credits"))).statusCode).toBe(404);
  const metadata = { iiasQualifiedAmount: "100" };
  expect((await charge("pm_card_debit_visaHsaProductCode", { metadata })).amount_received).toBe(1000);
});

test("the sandbox still takes 50 cents, and a debit agreed on paper", async () => {
  expect((await charge("pm_card_visa", { amount: 50 })).status).toBe("succeeded");
  const onPaper = { us_bank_account: { mandate_options: { collection_method: "paper" } } };
  const debit = await charge("pm_usBankAccount_success", { ...OFFLINE, payment_method_options: onPaper });
  expect(debit.status).toBe("processing");
});

test("a new merchant's payment tells the processor neither its healthcare amounts nor its description", async () => {
  const paymentDetails = { healthcare: { iias: { qualifiedAmount: 600 } } };
  const reply = await merchant.pay(await merchant.wallet("pm_card_visa"), [1000], {
    description: "Insulin",
    paymentDetails,
  });
  expect(reply.data).toMatchObject({ status: "COMPLETED", description: "Insulin" });
  const sent = JSON.stringify(await sandbox.control(`/requests?contains=${reply.data.id}`));
  expect(sent).toContain("paymentAllocationId");
  expect(sent).not.toMatch(/Insulin|iias|vision/);
});
