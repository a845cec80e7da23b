import { randomUUID } from "node:crypto";
import { afterAll, describe, expect, test, vi } from "vitest";
import { startSandbox } from "@/sandbox/server";
import type { Consent } from "@/server/core/wallet/consent";
import { systemClock } from "@/server/platform/clock";
import { readSettings } from "@/server/platform/settings";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { SANDBOX_OPTIONS, startEventSink } from "@/testing/standalone-sandbox";
import { createStripeProcessor } from "./stripe/adapter";
import type { ChargeRequest } from "./types";

/** What the engine relies on from a processor. It uses no control of the sandbox, so `npm run check:stripe` can run it against Stripe. */

async function target() {
  const { TANDEM_CONTRACT_KEY: key, STRIPE_API_URL, STRIPE_PARTIAL_AUTHORIZATION, STRIPE_PHONE_ORDERS } = process.env;
  if (key) return { STRIPE_SECRET_KEY: key, STRIPE_API_URL, STRIPE_PARTIAL_AUTHORIZATION, STRIPE_PHONE_ORDERS };
  const sink = await startEventSink();
  const sandbox = await startSandbox({ ...SANDBOX_OPTIONS, eventsUrl: sink.url });
  afterAll(() => sandbox.close().finally(sink.close));
  const enabled = { STRIPE_PARTIAL_AUTHORIZATION: "true", STRIPE_PHONE_ORDERS: "true" };
  return { ...enabled, STRIPE_SECRET_KEY: SANDBOX_OPTIONS.secretKey, STRIPE_API_URL: sandbox.url };
}

const unused = {
  DATABASE_URL: "postgres://unused",
  TANDEM_BASE_URL: "http://unused",
  STRIPE_PUBLISHABLE_KEY: "pk_unused",
  STRIPE_WEBHOOK_SECRET: "whsec_unused",
};
const settings = readSettings({
  ...unused,
  TANDEM_SECRET: randomUUID(),
  TANDEM_ENCRYPTION_KEY: randomUUID(),
  ...(await target()),
});
const processor = createStripeProcessor(settings, systemClock);
const startedAt = new Date();
const processorCustomerId = await processor.createCustomer(randomUUID());

async function all<Item>(items: AsyncIterable<Item>) {
  const found = [];
  for await (const item of items) found.push(item);
  return found;
}

async function request(token: string, more: Partial<ChargeRequest> = {}): Promise<ChargeRequest> {
  return {
    allocationId: randomUUID(),
    paymentId: randomUUID(),
    merchantTransactionId: "contract",
    amount: 1000,
    method: (await processor.readMethod(token)).method,
    processorCustomerId,
    isNewMethod: true,
    saveMethod: false,
    captureAtOnce: false,
    allowPartial: false,
    presence: "NOBODY",
    description: "Zoë’s refill",
    statementDescriptorSuffix: "REFILL 1",
    healthcare: { qualified: 500, prescription: 200, vision: 100 },
    consent: null,
    connectedAccountId: null,
    ...more,
  };
}
const send = (sale: ChargeRequest) => processor.charge(processor.prepare("charge", sale), sale.allocationId);
const charge = async (token: string, more?: Partial<ChargeRequest>) => send(await request(token, more));
const capture = (id: string, amount: number | null) =>
  processor.capture(id, processor.prepare("capture", { amount }), randomUUID());
const release = (id: string, reason: string | null) =>
  processor.release(id, processor.prepare("release", { reason }), randomUUID());
const refund = (chargeId: string, amount: number | null, refundAllocationId: string | null = randomUUID()) =>
  processor.refund(
    processor.prepare("refund", { chargeId, amount, reason: "DUPLICATE", reverseTransfer: false, refundAllocationId }),
    refundAllocationId ?? randomUUID(),
  );
const REFUSED = { refusal: { code: expect.any(String) } };

describe("a charge", () => {
  test("that is resent is the same charge, and is found again by its allocation", async () => {
    const sale = await request("pm_card_visa", { captureAtOnce: true });
    const first = await send(sale);

    expect(first).toMatchObject({ status: "CAPTURED", capturedAmount: 1000, allocationId: sale.allocationId });
    expect((await send(sale)).id).toBe(first.id);
    expect((await processor.findCharge(sale.allocationId, processorCustomerId, startedAt))?.id).toBe(first.id);
    expect(await processor.findCharge(randomUUID(), processorCustomerId, startedAt)).toBeNull();
    await expect(send({ ...sale, amount: 999 })).rejects.toMatchObject({
      name: "ProcessorError",
      refusal: null,
    });
  });

  test("that is held can be captured in part, once", async () => {
    const held = await charge("pm_card_mastercard");
    expect(held).toMatchObject({ status: "AUTHORIZED", amount: 1000, holdExpiresAt: expect.any(Date) });

    expect(await capture(held.id, 600)).toMatchObject({
      status: "CAPTURED",
      capturedAmount: 600,
    });
    await expect(capture(held.id, null)).rejects.toMatchObject(REFUSED);
    await expect(release(held.id, null)).rejects.toMatchObject(REFUSED);
    expect(await all(processor.listRefunds({ chargeId: held.id }))).toEqual([]);
  });

  test("that is released can no longer be captured", async () => {
    const { id } = await charge("pm_card_visa");
    expect(await release(id, "ABANDONED")).toMatchObject({
      status: "CANCELLED",
      cancellationReason: "ABANDONED",
    });
    await expect(capture(id, null)).rejects.toMatchObject(REFUSED);
  });

  test("that is declined is a result, with its reason in plain words", async () => {
    expect(await charge("pm_card_visa_chargeDeclinedInsufficientFunds")).toMatchObject({
      status: "DECLINED",
      decline: {
        code: "card_declined",
        declineCode: "insufficient_funds",
        message: expect.stringMatching(/^Your card/),
      },
    });
  });

  test("that needs 3-D Secure waits for a shopper, and fails without one", async () => {
    expect(await charge("pm_card_authenticationRequired", { presence: "SHOPPER" })).toMatchObject({
      status: "ACTION_REQUIRED",
      nextAction: { type: "AUTHENTICATE", clientSecret: expect.stringContaining("_secret_") },
    });
    // Whether Stripe takes `error_on_requires_action` here is not documented, and the engine handles both.
    const alone = await charge("pm_card_authenticationRequired");
    expect(["authentication_required", "AUTHENTICATE"]).toContain(alone.decline?.code ?? alone.nextAction?.type);
  });

  test("that is held is captured under the minimum, or else is refused and stays held", async () => {
    const { id } = await charge("pm_card_visa");
    const outcome = await capture(id, 49).then(
      ({ capturedAmount }) => capturedAmount,
      (error) => error.refusal?.code,
    );
    expect([
      [49, "CAPTURED"],
      ["amount_too_small", "AUTHORIZED"],
    ]).toContainEqual([outcome, (await processor.readCharge(id)).status]);
  });

  test("that is sent twice at once is made once, and neither send is taken for a refusal", async () => {
    const sale = await request("pm_card_visa");
    const sends = await Promise.allSettled([send(sale), send(sale)]);
    const ids = sends.flatMap((each) => (each.status === "fulfilled" ? [each.value.id] : []));
    expect(new Set(ids).size).toBe(1);
    const errors = sends.flatMap((each) => (each.status === "rejected" ? [each.reason] : []));
    expect(errors.filter(({ refusal, setupFault }) => refusal || setupFault)).toEqual([]);
  });

  test("that is made but not confirmed can be cancelled", async () => {
    const { params } = processor.prepare("charge", await request("pm_card_visa", { presence: "SHOPPER" }));
    const made = await processor.charge({ operation: "charge", params: { ...params, confirm: false } }, randomUUID());
    expect(made.status).toBe("UNCONFIRMED");
    expect(await release(made.id, "ABANDONED")).toMatchObject({ status: "CANCELLED", cancellationReason: "ABANDONED" });
  });

  test("with a wrong key is a set-up fault, and with an unknown token is not", async () => {
    const stripe = { ...settings.stripe, secretKey: "sk_test_wrong" };
    const sale = await request("pm_card_visa");
    await expect(
      createStripeProcessor({ ...settings, stripe }, systemClock).charge(
        processor.prepare("charge", sale),
        randomUUID(),
      ),
    ).rejects.toMatchObject({ refusal: null, setupFault: { code: "key_rejected" } });
    await expect(send({ ...sale, method: { type: "CARD", processorMethodId: "pm_unknown" } })).rejects.toMatchObject({
      refusal: { code: "resource_missing", fault: "REQUEST" },
      setupFault: null,
    });
  });

  test.runIf(processor.capabilities.partialAuthorization)("can be approved in part", async () => {
    expect(await charge("pm_card_debit_partialAuthorization", { allowPartial: true })).toMatchObject({
      status: "AUTHORIZED",
      amount: 700,
    });
  });

  test.runIf(processor.capabilities.phoneOrders)("can be a phone order", async () => {
    expect((await charge("pm_card_visa", { presence: "AGENT" })).status).toBe("AUTHORIZED");
  });

  test("to a bank account is under way when the call returns", async () => {
    const debit = await charge("pm_usBankAccount_success", { consent: WEB_CONSENT as Consent, healthcare: null });
    expect(debit.status).toBe("PROCESSING");
  });
});

test("refunds are listed with their allocations, and cannot exceed the charge", async () => {
  const { id } = await charge("pm_card_visa", { captureAtOnce: true });
  const refundAllocationId = randomUUID();
  const first = await refund(id, 300, refundAllocationId);

  expect((await refund(id, 300, refundAllocationId)).id).toBe(first.id);
  await expect(refund(id, 701)).rejects.toMatchObject({ refusal: { code: "amount_too_large" } });
  expect(await refund(id, null, null)).toMatchObject({ amount: 700, isRollback: true });
  await expect(refund(id, null, null)).rejects.toMatchObject({ refusal: { code: "charge_already_refunded" } });
  expect(await all(processor.listRefunds({ chargeId: id }))).toContainEqual(
    expect.objectContaining({ refundAllocationId, amount: 300, chargeId: id }),
  );
  expect((await processor.readCharge(id)).refundedAmount).toBe(1000);
});

describe("a method", () => {
  const setUp = async (token: string) => {
    const { method } = await processor.readMethod(token);
    return {
      method,
      setup: await processor.setUp(
        processor.prepare("setUp", {
          setupId: randomUUID(),
          method,
          processorCustomerId,
          presence: "NOBODY",
          consent: null,
        }),
        randomUUID(),
      ),
    };
  };

  test("can be saved, edited, charged off-session and detached, and its fingerprint follows its number", async () => {
    const { method, setup } = await setUp("pm_card_visa");
    const id = method.processorMethodId;
    expect([setup.status, (await processor.readMethod(id)).processorCustomerId]).toEqual([
      "SUCCEEDED",
      processorCustomerId,
    ]);
    expect((await processor.readMethod("pm_card_visa")).method).toMatchObject({
      fingerprint: method.fingerprint,
      last4: "4242",
      cardBrand: "VISA",
    });

    expect(await processor.updateMethod(id, { expiryYear: 2040, holderName: "Zoë O'Neil" })).toMatchObject({
      expiryYear: 2040,
      holderName: "Zoë O'Neil",
    });
    expect((await charge(id, { isNewMethod: false })).status).toBe("AUTHORIZED");
    await processor.detachMethod(id);
    expect((await processor.readMethod(id)).processorCustomerId).toBeNull();
  });

  test("that asks for 3-D Secure can still be attached without it", async () => {
    const { method, setup } = await setUp("pm_card_authenticationRequired");
    expect(setup.nextAction?.type).toBe("AUTHENTICATE");
    await processor.attachMethod(method.processorMethodId, processorCustomerId);
    await processor.cancelSetup(setup.id);

    expect((await processor.readMethod(method.processorMethodId)).processorCustomerId).toBe(processorCustomerId);
  });

  test("that is paid with can be saved by the same call", async () => {
    const saving = await request("pm_card_amex", { saveMethod: true });
    await send(saving);
    expect((await processor.readMethod(saving.method.processorMethodId)).processorCustomerId).toBe(processorCustomerId);
  });
});

test("a deleted customer reads as deleted, their charge is still found, and their card no longer pays", async () => {
  const own = { processorCustomerId: await processor.createCustomer(randomUUID()) };
  const saving = await request("pm_card_visa", { ...own, saveMethod: true });
  const { id } = await send(saving);
  expect(await processor.readCustomer(own.processorCustomerId)).toBe("EXISTS");
  // Tandem never deletes a customer, so its adapter has no call for this.
  const headers = { authorization: `Bearer ${settings.stripe.secretKey}` };
  await fetch(new URL(`/v1/customers/${own.processorCustomerId}`, settings.stripe.apiUrl), {
    method: "DELETE",
    headers,
  });

  expect(await processor.readCustomer(own.processorCustomerId)).toBe("DELETED");
  expect(await processor.readCustomer("cus_unknown")).toBe("UNKNOWN");
  expect(await processor.findCharge(saving.allocationId, own.processorCustomerId, startedAt)).toMatchObject({ id });
  await expect(send({ ...saving, allocationId: randomUUID() })).rejects.toMatchObject({
    refusal: { fault: "REQUEST" },
  });
});

test("an inquiry can be refunded", async () => {
  const { id: chargeId } = await charge("pm_card_createDisputeInquiry", { captureAtOnce: true });
  await expect
    .poll(
      async () => (await all(processor.listDisputes({ from: startedAt }))).filter((each) => each.chargeId === chargeId),
      { interval: 500 },
    )
    .toMatchObject([{ isInquiry: true }]);
  const refund = { chargeId, amount: null, reason: null, reverseTransfer: false, refundAllocationId: null };
  expect((await processor.refund(processor.prepare("refund", refund), randomUUID())).status).not.toBe("FAILED");
});

test("a dispute is listed, and the events tell of it in order from a cursor", async () => {
  const { id } = await charge("pm_card_createDispute", { captureAtOnce: true });
  const disputes = async () =>
    (await all(processor.listDisputes({ from: startedAt }))).filter(({ chargeId }) => chargeId === id);
  await expect
    .poll(disputes, { interval: 500 })
    .toMatchObject([{ amount: 1000, reason: "fraudulent", status: "INITIATED" }]);

  const events = await processor.eventsAfter(startedAt);
  const readOn = async () => (
    events.push(...(await processor.eventsAfter(events.at(-1)!.id))),
    events.map(({ hint }) => hint)
  );
  await expect.poll(readOn, { interval: 500 }).toContainEqual({ about: "dispute", id: (await disputes())[0]!.id });
  expect(new Set(events.map((event) => event.id)).size).toBe(events.length);
});

describe("answering a dispute", () => {
  const slowly = { interval: 500, timeout: 25_000 };
  // One white pixel.
  const content = Buffer.from(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==",
    "base64",
  );

  async function disputed() {
    const { id } = await charge("pm_card_createDispute", { captureAtOnce: true });
    const find = async () =>
      (await all(processor.listDisputes({ from: startedAt }))).find(({ chargeId }) => chargeId === id);
    return processor.readDispute((await vi.waitUntil(find, slowly)).id);
  }

  test.concurrent("evidence with a file is submitted once, and can win", async ({ expect }) => {
    const { id, ...dispute } = await disputed();
    expect(dispute).toMatchObject({ awaitsAnswer: true, submissions: 0, cardChecks: { threeDSecure: null } });
    expect(dispute.dueBy!.getTime()).toBeGreaterThan(Date.now());
    const files = { RECEIPT: await processor.uploadEvidence({ name: "receipt.png", type: "image/png", content }) };
    const evidence = { text: "winning_evidence", holderName: "Zoë Ng", ipAddress: "203.0.113.7", files };
    expect(await processor.submitEvidence(id, evidence, randomUUID())).toMatchObject({
      awaitsAnswer: false,
      submissions: 1,
    });
    await expect.poll(async () => (await processor.readDispute(id)).status, slowly).toBe("WON");
    await expect(processor.submitEvidence(id, evidence, randomUUID())).rejects.toMatchObject({
      refusal: { fault: "REQUEST" },
    });
  });

  test.concurrent("accepting one loses it", async ({ expect }) => {
    expect(await processor.acceptDispute((await disputed()).id, randomUUID())).toMatchObject({ status: "LOST" });
  });

  test.concurrent("a file of another type is refused", async ({ expect }) => {
    const file = { name: "note.txt", type: "text/plain", content: Buffer.from("Paid") };
    await expect(processor.uploadEvidence(file)).rejects.toMatchObject({ refusal: { fault: "REQUEST" } });
  });

  test.concurrent("an early fraud warning is told of by an event, and names its charge", async ({ expect }) => {
    const events = await processor.eventsAfter(startedAt);
    const { id: chargeId } = await charge("pm_card_createIssuerFraudRecord", { captureAtOnce: true });
    const find = async () => {
      events.push(...(await processor.eventsAfter(events.at(-1)?.id ?? startedAt)));
      return events.find(({ hint }) => hint?.about === "warning")?.hint?.id;
    };
    await expect.poll(find, slowly).toBeDefined();
    expect(await processor.readWarning("EARLY_WARNING", (await find())!)).toMatchObject({ chargeId, isOpen: true });
  });
});

describe("the balance", () => {
  test("lists a charge's transaction with its fee, names the charge, and pages in both directions", async () => {
    const sent = await request("pm_card_visa", { captureAtOnce: true });
    const [before] = (await processor.listTransactions(null, {})).items;
    const { id } = await processor.charge(processor.prepare("charge", sent), randomUUID());
    const find = async () =>
      (await processor.listTransactions(null, before ? { newerThan: before.id } : {})).items.find(
        ({ source }) => source.chargeId === id,
      );
    const found = await vi.waitUntil(find, { timeout: 30_000, interval: 1000 });
    expect(found).toMatchObject({ kind: "CHARGE", amount: sent.amount, source: { allocationId: sent.allocationId } });
    expect(found.feeAmount).toBeGreaterThan(0);
    expect((await processor.listTransactions(null, { olderThan: found.id })).items).not.toContainEqual(found);
    expect(await processor.inspect.missingPayoutPermissions({ hasConnected: true })).toEqual({ value: [] });
  });
});

describe("the account's set-up", () => {
  test("names the account that the key belongs to", async () => {
    expect(await processor.readAccount()).toMatchObject({ id: expect.stringMatching(/^acct_\w+$/), country: "US" });
    expect(await processor.inspect.account()).toEqual({ value: await processor.readAccount() });
  });

  test("gives the name that a bank statement will show", async () => {
    expect((await processor.readAccount()).statementName).toMatch(/\w/);
  });

  test("tells the time, and that the key has the permissions that payments need", async () => {
    expect(await processor.inspect.greet()).toEqual({ value: { time: expect.any(Date) } });
    expect(await processor.inspect.missingPermissions()).toEqual({ value: [] });
  });

  test("tells a rejected key and an account that is not connected from an outage", async () => {
    expect(await processor.inspect.publishableKey()).toEqual({ fault: { kind: "KEY_REJECTED" } });
    expect(await processor.inspect.account("not_an_account")).toEqual({ fault: { kind: "NOT_FOUND" } });
  });

  test("lists webhook endpoints with their addresses, and looks a wallet domain up", async () => {
    const endpoints = await processor.inspect.endpoints();
    if (endpoints.fault) throw new Error(endpoints.fault.kind);
    expect(endpoints.value.filter(({ url }) => !URL.canParse(url))).toEqual([]);
    expect((await processor.inspect.domain("pay.example.com")).fault).toBeUndefined();
  });
});
