import { randomUUID } from "node:crypto";
import { afterEach, describe, expect, test, vi } from "vitest";
import { createStripeProcessor } from "@/server/outside/processor/stripe/adapter";
import type { Context } from "@/server/platform/context";
import { readSettings } from "@/server/platform/settings";
import { testGateway } from "@/testing/gateway";
import { type ApiReply, WEB_CONSENT } from "@/testing/merchant-client";
import { checkPayment } from "./payments/engine/drive";
import { checkRefund } from "./refunds/engine";
import { checkSetup } from "./wallet/setup-engine";

/** A call that carries an idempotency key is resent as it was first sent, whatever has changed since. */

const gateway = await testGateway({ worker: false });
const { ctx, otherMerchant: merchant, sandbox } = gateway;
const INTENTS = "/v1/payment_intents";
const ASYNC = { Prefer: "respond-async" };
const { connectedAccountId: ACCOUNT } = await ctx.db.merchant.update({
  where: { id: merchant.id },
  data: { sendDescription: true },
});
const agent = { userId: "agent-7" };
const BILL = {
  description: "Insulin refill",
  statementDescriptorSuffix: "REFILL",
  paymentDetails: { healthcare: { iias: { qualifiedAmount: 600 }, visionAmount: 100 } },
};
const cards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
const { customer } = cards;

const post = (path: string, body: object) =>
  merchant.post(path, { merchantTransactionId: randomUUID(), ...body }, ASYNC);
const pay = (amounts: number[], more: object = {}) => merchant.pay(cards, amounts, { ...BILL, ...more }, ASYNC);
const settled = async (more = {}) => (await merchant.pay(cards, [1000], more, { Prefer: "wait=30" })).data;
const save = (vendorPaymentMethodId: string, more: object) =>
  post("/v2/token/setup-payment-methods", { customer, paymentMethod: { vendorPaymentMethodId }, ...more });

const anyId = expect.any(String);
const CHARGE = {
  amount: "1000",
  currency: "usd",
  confirm: "true",
  payment_method: anyId,
  customer: anyId,
  transfer_data: { destination: ACCOUNT },
};
const IDS = { paymentId: anyId, paymentAllocationId: anyId, merchantTransactionId: anyId };
const CARD_CHARGE = {
  ...CHARGE,
  description: "Insulin refill",
  statement_descriptor_suffix: "REFILL",
  on_behalf_of: ACCOUNT,
  allowed_payment_method_types: { 0: "card" },
  metadata: { ...IDS, iiasQualifiedAmount: "600", iiasPrescriptionAmount: "0", visionAmount: "100" },
};
const MANDATE = {
  allowed_payment_method_types: { 0: "us_bank_account" },
  mandate_data: {
    customer_acceptance: { type: "online", online: { ip_address: "203.0.113.7", user_agent: "Test browser" } },
  },
};
const SET_UP = {
  confirm: "true",
  customer: anyId,
  payment_method: anyId,
  usage: "off_session",
  metadata: { setupId: anyId },
};

interface Call {
  path: string;
  begin(): Promise<ApiReply>;
  resend(ctx: Context, id: string): Promise<unknown>;
  /** What version 0.1.0 sent, with the end of its key. It is history, so it never changes. */
  legacy: [key: string, params: object];
}

const CALLS: Record<string, Call> = {
  "an agent's charge": {
    path: INTENTS,
    begin: () => pay([1000], { agent }),
    resend: checkPayment,
    legacy: [
      ":authorize",
      {
        ...CARD_CHARGE,
        capture_method: "automatic",
        error_on_requires_action: "true",
        payment_method_options: { card: { moto: "true" } },
      },
    ],
  },
  "a hold": {
    path: INTENTS,
    begin: () => pay([1000], { authorizeCard: true, partialAuthorization: true }),
    resend: checkPayment,
    legacy: [
      ":authorize",
      {
        ...CARD_CHARGE,
        capture_method: "manual",
        off_session: "true",
        expand: { 0: "latest_charge" },
        payment_method_options: { card: { request_partial_authorization: "if_available" } },
      },
    ],
  },
  "a debit": {
    path: INTENTS,
    begin: () =>
      post("/v2/token/payments", {
        customer,
        amount: 1000,
        consent: WEB_CONSENT,
        paymentAllocations: [
          {
            amount: 1000,
            paymentMethod: { vendorPaymentMethodId: "pm_usBankAccount_success", savePaymentMethod: true },
          },
        ],
      }),
    resend: checkPayment,
    legacy: [
      ":authorize",
      { ...CHARGE, ...MANDATE, setup_future_usage: "off_session", metadata: { ...IDS, consentType: "WEB" } },
    ],
  },
  "a capture": {
    path: `${INTENTS}/*/capture`,
    async begin() {
      const { id, paymentAllocations } = await settled({ authorizeCard: true });
      return post(`/v2/payments/${id}/capture`, {
        paymentAllocations: [{ id: paymentAllocations[0].id, amount: 700 }],
      });
    },
    resend: checkPayment,
    legacy: [":capture:1", { amount_to_capture: "700" }],
  },
  "a cancellation": {
    path: `${INTENTS}/*/cancel`,
    begin: async () =>
      post(`/v2/payments/${(await settled({ authorizeCard: true })).id}/cancel`, {
        paymentCancellationReason: "ABANDONED",
      }),
    resend: checkPayment,
    legacy: [":release:1", { cancellation_reason: "abandoned" }],
  },
  "a refund": {
    path: "/v1/refunds",
    begin: async () => post("/v2/refunds", { paymentId: (await settled()).id, amount: 300, reason: "DUPLICATE" }),
    resend: checkRefund,
    legacy: [
      ":refund",
      {
        payment_intent: anyId,
        amount: "300",
        reason: "duplicate",
        reverse_transfer: "true",
        metadata: { refundAllocationId: anyId },
      },
    ],
  },
  "a credit": {
    path: "/v1/credits",
    begin: () => post("/v2/refunds", { customer, paymentMethodId: cards.ids[0], amount: 300 }),
    resend: checkRefund,
    legacy: [
      ":credit",
      {
        amount: "300",
        currency: "usd",
        customer: anyId,
        payment_method: anyId,
        metadata: { refundAllocationId: anyId },
      },
    ],
  },
  "an agent's set-up of a card": {
    path: "/v1/setup_intents",
    begin: () => save("pm_card_amex", { agent }),
    resend: checkSetup,
    legacy: [
      ":set-up",
      { ...SET_UP, allowed_payment_method_types: { 0: "card" }, payment_method_options: { card: { moto: "true" } } },
    ],
  },
  "a set-up of an account": {
    path: "/v1/setup_intents",
    begin: () => save("pm_usBankAccount_success", { consent: WEB_CONSENT }),
    resend: checkSetup,
    legacy: [":set-up", { ...SET_UP, ...MANDATE }],
  },
};

const TABLES = ["allocations", "refund_allocations", "payment_method_setups"];

async function storedRequests() {
  const selects = TABLES.map((table) => `SELECT "sealedRequest" FROM ${table} WHERE "sealedRequest" IS NOT NULL`);
  return (await ctx.pool.query(selects.join(" UNION ALL "))).rows.map(({ sealedRequest }) => sealedRequest as string);
}

async function lastPost() {
  return (await sandbox.control("/requests")).findLast(({ idempotencyKey }: any) => idempotencyKey);
}

/** Begins a call that gets no answer. Gives what was sent, and a way to send it again that gives what was sent then. */
async function interrupt({ path, begin, resend }: Call, effect = "error-500") {
  await sandbox.fault("POST", path, effect, { times: 10 });
  const { data } = await begin();
  await ctx.background.finish();
  await sandbox.clearFaults();
  const first = await lastPost();
  expect(first.fault).toBe(effect);
  async function sendAgain(from = ctx) {
    await resend(from, data.id);
    const again = await lastPost();
    expect(again.fault).toBeNull();
    return again;
  }
  return { id: data.id, first, sendAgain };
}

/** Another process, started with other settings. */
function restartedWith(env: Record<string, string>): Context {
  const settings = readSettings({ ...gateway.environment, ...env });
  return { ...ctx, settings, processor: createStripeProcessor(settings, ctx.clock), instances: new Map() };
}

afterEach(async () => {
  vi.restoreAllMocks();
  await ctx.db.merchant.update({ where: { id: merchant.id }, data: { connectedAccountId: ACCOUNT } });
});

describe.each(Object.entries(CALLS))("%s", (_name, call) => {
  test("is resent unchanged after the settings, the merchant and the card have changed", async () => {
    const { first, sendAgain } = await interrupt(call);
    await ctx.db.merchant.update({ where: { id: merchant.id }, data: { connectedAccountId: "acct_2Other" } });
    await ctx.db.paymentMethod.update({ where: { id: cards.ids[0] }, data: { holderName: randomUUID() } });
    const restarted = restartedWith({
      STRIPE_PHONE_ORDERS: "false",
      STRIPE_PARTIAL_AUTHORIZATION: "false",
      TANDEM_BASE_URL: "https://moved.example.com",
    });

    expect((await sendAgain(restarted)).params).toEqual(first.params);
  });

  test("is resent unchanged by a version that builds it differently, and is stored only until it is answered", async () => {
    const { prepare } = ctx.processor;
    vi.spyOn(ctx.processor, "prepare").mockImplementation((operation, request) => {
      const { params } = prepare(operation, request);
      return { operation, params: { ...params, expand: ["customer"] } };
    });
    const { first, sendAgain } = await interrupt(call);
    vi.restoreAllMocks();
    expect(await storedRequests()).toHaveLength(1);

    expect(first.params.expand).toEqual({ 0: "customer" });
    expect((await sendAgain()).params).toEqual(first.params);
    expect(await storedRequests()).toEqual([]);
  });

  test("that version 0.1.0 began is resent as that version sent it", async () => {
    const { sendAgain } = await interrupt(call);
    for (const table of TABLES) await ctx.pool.query(`UPDATE ${table} SET "sealedRequest" = NULL`);

    const { idempotencyKey, params } = await sendAgain();
    expect([idempotencyKey.replace(/^[\da-f-]{36}/, ""), params]).toEqual(call.legacy);
  });
});

test("a set-up whose answer was lost completes after phone orders are turned off", async () => {
  const { id, sendAgain } = await interrupt(CALLS["an agent's set-up of a card"]!, "drop-response");
  await sendAgain(restartedWith({ STRIPE_PHONE_ORDERS: "false" }));

  expect((await merchant.get(`/v2/setup-payment-methods/${id}`)).data.status).toBe("COMPLETED");
});

test("a capture that version 0.1.0 began is not sent with the charge's stored request", async () => {
  const charge = await interrupt(CALLS["a hold"]!);
  const [ofCharge] = await storedRequests();
  await charge.sendAgain();
  const { id, sendAgain } = await interrupt(CALLS["a capture"]!);
  await ctx.db.allocation.updateMany({ where: { paymentId: id }, data: { sealedRequest: ofCharge } });

  expect((await sendAgain()).params).toEqual(CALLS["a capture"]!.legacy[1]);
});

test("a stored request does not show what was paid for", async () => {
  const { first, sendAgain } = await interrupt(CALLS["a hold"]!);
  const [stored] = await storedRequests();
  await sendAgain();

  expect(first.params.description).toBe(BILL.description);
  expect(stored! + Buffer.from(stored!, "base64url").toString()).not.toContain(BILL.description);
});
