import { execFile } from "node:child_process";
import { randomUUID } from "node:crypto";
import { promisify } from "node:util";
import { expect, it } from "vitest";
import { openApiDocument } from "@/server/rest/openapi/document";
import { newBill } from "@/testing/bills";
import { testGateway } from "@/testing/gateway";
import { curlFor } from "./curl";
import { entriesOf } from "./outline";

const gateway = await testGateway({ readsBalances: true });
const { merchant } = gateway;
const customer = { hsid: "member-4471" };

async function save(vendorPaymentMethodId: string) {
  const paymentMethod = { vendorPaymentMethodId };
  return (await merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod })).data;
}
const [first, second] = [await save("pm_card_amex"), await save("pm_card_mastercard")];
const wallet = { customer, ids: [first.paymentMethodId, second.paymentMethodId] };

async function payment(more?: object) {
  const { data } = await merchant.pay(wallet, [2500], more);
  return { PAYMENT_ID: data.id, ALLOCATION_ID: data.paymentAllocations[0].id };
}

async function checkout() {
  const session = await merchant.checkout({
    customer,
    agent: { userId: "agent-7", isAccessVerified: true },
    payment: { merchantTransactionId: randomUUID(), amount: 10_000 },
    config: { modes: ["PAYMENT_WITH_WALLET", "PAYMENT_METHOD_ENTRY"] },
  });
  return { SESSION_ID: session.id, USER_TOKEN: (await session.view()).accessToken };
}

async function dispute() {
  await merchant.pay(await merchant.wallet("pm_card_createDispute"), [700]);
  await expect.poll(async () => (await merchant.get("/v2/disputes")).data).toHaveLength(1);
  return { DISPUTE_ID: (await merchant.get("/v2/disputes")).data[0].id };
}

async function payout() {
  await merchant.pay(wallet, [50_000]);
  await gateway.advance(3 * 86_400);
  const itemized = async () => (await merchant.get("/v2/payouts")).data.find((each: any) => !each.notItemizedReason);
  await expect.poll(itemized).toBeDefined();
  return { PAYOUT_ID: (await itemized()).id };
}

/** Makes what a command's variables name. */
async function variablesFor(command: string) {
  const uses = (name: string) => command.includes(`$${name}`);
  // It moves the clock, so it comes before anything that expires.
  const paidOut = uses("PAYOUT_ID") && (await payout());
  const paid =
    uses("PAYMENT_ID") || uses("REFUND_ID") ? await payment({ authorizeCard: !command.includes("/refunds") }) : null;
  return {
    CLIENT_ID: merchant.clientId,
    CLIENT_SECRET: merchant.clientSecret,
    MERCHANT_ID: merchant.id,
    HSA_CARD_ID: first.paymentMethodId,
    CREDIT_CARD_ID: second.paymentMethodId,
    SETUP_ID: first.id,
    TOKEN: await merchant.token(),
    ...paid,
    ...paidOut,
    ...(uses("REFUND_ID") && { REFUND_ID: (await merchant.refund({ paymentId: paid?.PAYMENT_ID })).data.id }),
    ...(uses("PAYMENT_METHOD_ID") && { PAYMENT_METHOD_ID: (await save("pm_card_discover")).paymentMethodId }),
    ...(uses("SESSION_ID") && (await checkout())),
    ...(uses("CUSTOMER_ID") && { CUSTOMER_ID: (await merchant.pay(wallet, [2500])).data.customer.id }),
    ...(uses("BILL_ID") && { BILL_ID: (await newBill(merchant)).id }),
    ...(uses("DISPUTE_ID") && (await dispute())),
  };
}

it.each(entriesOf(openApiDocument(gateway.url)))("the example of $method $path succeeds in a shell", async (entry) => {
  const command = curlFor(gateway.url, entry);
  const env = { PATH: process.env.PATH, ...(await variablesFor(command)) };
  const { stdout } = await promisify(execFile)("sh", ["-u", "-c", command], { env });
  const { url, access_token, openapi } = JSON.parse(stdout);
  expect(url ?? access_token ?? openapi, stdout).toBeDefined();
});
