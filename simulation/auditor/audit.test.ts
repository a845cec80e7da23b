import { randomUUID } from "node:crypto";
import { expect, onTestFinished, test, vi } from "vitest";
import { syncDispute } from "@/server/core/disputes/sync";
import { plainDecline, ProcessorError } from "@/server/outside/processor/errors";
import * as screenRules from "@/server/checkout/paying/screen-rules";
import * as doublePayment from "@/server/backoffice/console/double-payment";
import { consoleAgent } from "@/testing/console";
import { testGateway } from "@/testing/gateway";
import { answerAtBank, callAsHolder } from "@/testing/holder";
import { comeBackAndPay } from "../stories/come-back";
import { settle } from "../settle";
import { audit } from "./audit";
import { readBooks } from "./books";
import type { Rule } from "./cases";
import { report } from "./report";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const { processor, pool } = ctx;
const real = { ...processor, query: pool.query.bind(pool) as (...args: any[]) => Promise<any> };
const cards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
const oneDeclines = await merchant.wallet("pm_card_visa", "pm_card_chargeCustomerFail");
const agent = await consoleAgent(ctx, merchant.id);
const SHORT_WAIT = { Prefer: "wait=1" };

const pay = async (amounts = [1000], more = {}) => (await merchant.pay(cards, amounts, more, SHORT_WAIT)).data.id;

const cameBackTo: string[] = [];

/** A checkout session for a new bill, whose holder has pressed Pay with this card. */
async function checkoutWith(card: string, more = {}) {
  const payment = { merchantTransactionId: randomUUID(), amount: 1000, ...more };
  const request = { customer: cards.customer, payment };
  const { id, poll } = await merchant.checkout(request);
  const shares = [{ amount: 1000, method: { paymentMethod: { vendorPaymentMethodId: `pm_card_${card}` } } }];
  await callAsHolder(ctx, id, "pay", { shares, attemptsSeen: 0 });
  return { id, request, payment: (await poll()).payment, cancel: () => callAsHolder(ctx, id, "cancel"), poll };
}

const SCENARIOS = {
  pay,
  rollBack: async () => (await merchant.pay(oneDeclines, [600, 400])).data.id,
  async loseChargeReply() {
    await sandbox.fault("POST", "/v1/payment_intents", "error-500-after");
    return pay();
  },
  async refund() {
    const paymentId = await pay();
    await merchant.refund({ paymentId, amount: 300 });
    return paymentId;
  },
  async loseRefundReply() {
    const paymentId = await pay();
    await sandbox.fault("POST", "/v1/refunds", "error-500-after");
    await merchant.refund({ paymentId, amount: 300 }, SHORT_WAIT);
    return paymentId;
  },
  async capturePart() {
    const { data } = await merchant.pay(cards, [1000], { authorizeCard: true });
    const paymentAllocations = [{ id: data.paymentAllocations[0].id, amount: 700 }];
    await merchant.post(`/v2/payments/${data.id}/capture`, { paymentAllocations });
    return data.id;
  },
  async repeatAfterLostReply() {
    const bill = { merchantTransactionId: randomUUID() };
    await sandbox.fault("POST", "/v1/payment_intents", "error-500-after");
    await pay([1000], bill);
    return pay([1000], bill);
  },
  async repeatAfterCancel() {
    const bill = { merchantTransactionId: randomUUID(), authorizeCard: true };
    const id = await pay([1000], bill);
    await merchant.post(`/v2/payments/${id}/cancel`, { paymentCancellationReason: "DUPLICATE" });
    return pay([1000], bill);
  },
  async refundRestOfLostDispute() {
    const id = await pay([1000]);
    const { processorPaymentId: paymentIntent } = await gateway.ctx.db.allocation.findFirstOrThrow({
      where: { paymentId: id },
    });
    await syncDispute(
      gateway.ctx,
      (await sandbox.control("/disputes", { paymentIntent, amount: 300, kind: "final" })).id,
    );
    expect((await merchant.refund({ paymentId: id })).data.amount).toBe(700);
    return id;
  },
  async callTwice() {
    const order = { callerId: await agent.addCaller(), amount: 1000 };
    const id = await agent.take(order);
    const { data } = await agent.attempt("console.openPayment", order);
    if (data) await (await agent.checkoutOf(data.handle)).pay();
    return id;
  },
  async voidPayment() {
    const id = await agent.take({ callerId: await agent.addCaller(), amount: 1000 });
    await agent.call("console.voidPayment", { id });
    return id;
  },
  payAtCheckout: async () => (await checkoutWith("visa")).payment.id,
  async payBehindCheckout() {
    const { request, poll } = await checkoutWith("visa_chargeDeclined");
    const id = await pay([1000], request.payment);
    await poll();
    return id;
  },
  async cancelPartialApproval() {
    const more = { authorizeCard: true, partialAuthorization: true };
    const { payment, cancel } = await checkoutWith("debit_partialAuthorization", more);
    await cancel();
    return payment.id;
  },
  async acceptAfterDeclinedTopUp() {
    const more = { authorizeCard: true, partialAuthorization: true };
    const { id, payment } = await checkoutWith("debit_partialAuthorization", more);
    const method = { paymentMethod: { vendorPaymentMethodId: "pm_card_visa_chargeDeclined" } };
    await callAsHolder(ctx, id, "payRest", { method, attemptsSeen: 1 });
    await callAsHolder(ctx, id, "acceptPartial");
    return payment.id;
  },
  async askTooMuchOfHealthcareCard() {
    const paymentDetails = { healthcare: { iias: { qualifiedAmount: 600 } } };
    const payment = { merchantTransactionId: randomUUID(), amount: 1000, paymentDetails };
    const { id, poll } = await merchant.checkout({ payment });
    const [first, second] = ["visa", "mastercard"].map((card) => ({
      paymentMethod: { vendorPaymentMethodId: `pm_card_${card}` },
    }));
    for (const amount of [700, 600]) {
      const shares = [
        { amount, method: first, healthcareCard: true },
        { amount: 1000 - amount, method: second },
      ];
      await callAsHolder(ctx, id, "pay", { shares, attemptsSeen: 0 });
    }
    return (await poll()).payment.id;
  },
  async cancelAndComeBack() {
    const { request, payment, cancel } = await checkoutWith("authenticationRequired");
    await cancel();
    await answerAtBank(sandbox.url, payment.nextAction.clientSecret, "approve");
    await comeBackAndPay(gateway, merchant, request);
    cameBackTo.push(request.payment.merchantTransactionId);
    return payment.id;
  },
};

/** Changes what the engine's one write is given: payments and their events. */
function tamperWithWrites(tamper: (write: { payments: any[]; events: any[] }) => void) {
  vi.spyOn(pool, "query").mockImplementation(((statement: any, ...rest: any[]) => {
    if (statement.name !== "write-payments") return real.query(statement, ...rest);
    const [payments, allocations, events, ...others] = statement.values;
    const write = { payments: JSON.parse(payments), events: JSON.parse(events) };
    tamper(write);
    const values = [JSON.stringify(write.payments), allocations, JSON.stringify(write.events), ...others];
    return real.query({ ...statement, values });
  }) as any);
}

/** The processor's events would let the engine mend some of these bugs by itself. */
async function silenceEvents() {
  await sandbox.control("/events", { delivery: "drop" });
  vi.spyOn(processor, "eventsAfter").mockResolvedValue([]);
}

/** Runs a PL/pgSQL statement on each checkout session that is written. */
async function tamperWithSessions(statement: string) {
  await pool.query(`
    CREATE FUNCTION tamper() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN ${statement}; RETURN NEW; END $$;
    CREATE TRIGGER tamper BEFORE INSERT OR UPDATE ON checkout_sessions FOR EACH ROW EXECUTE FUNCTION tamper()`);
  onTestFinished(async () => {
    await pool.query("DROP FUNCTION tamper CASCADE");
  });
}

const storeSessionsAs = (wrong: string, right: string) =>
  tamperWithSessions(`IF NEW.status = '${right}' THEN NEW.status := '${wrong}'; END IF`);

const skipReleases = () =>
  vi
    .spyOn(processor, "release")
    .mockImplementation(async (id) => ({ ...(await real.readCharge(id)), status: "CANCELLED" }));

async function storeTimeOutsAsFailures() {
  await silenceEvents();
  const failure = new ProcessorError("Timed out", plainDecline("processing_error", "Timed out"));
  vi.spyOn(processor, "charge").mockImplementation((sent, key) =>
    real.charge(sent, key).catch(() => Promise.reject(failure)),
  );
}

const BUGS: { bug: string; scenario: keyof typeof SCENARIOS; breaks: Rule; plant(): unknown }[] = [
  {
    bug: "a charge resent blind, as if under a fresh idempotency key",
    scenario: "loseChargeReply",
    breaks: "moved-twice",
    async plant() {
      await silenceEvents();
      vi.spyOn(processor, "findCharge").mockResolvedValue(null);
      vi.spyOn(processor, "charge").mockImplementation(async (request, key) => {
        await sandbox.control("/idempotency-keys/forget", {});
        return real.charge(request, key);
      });
    },
  },
  {
    bug: "a refund resent under a fresh idempotency key",
    scenario: "loseRefundReply",
    breaks: "moved-twice",
    async plant() {
      await silenceEvents();
      vi.spyOn(processor, "listRefunds").mockImplementation(async function* () {});
      vi.spyOn(processor, "refund").mockImplementation((sent) => real.refund(sent, randomUUID()));
    },
  },
  {
    bug: "a skipped release",
    scenario: "rollBack",
    breaks: "hold-left",
    plant: skipReleases,
  },
  {
    bug: "a time-out stored as a failure",
    scenario: "loseChargeReply",
    breaks: "money-kept",
    plant: storeTimeOutsAsFailures,
  },
  {
    bug: "a partial capture that takes everything",
    scenario: "capturePart",
    breaks: "half-paid",
    plant: () =>
      vi
        .spyOn(processor, "capture")
        .mockImplementation((id, _request, key) => real.capture(id, real.prepare("capture", { amount: null }), key)),
  },
  {
    bug: "an HSA/FSA card that is not kept to the eligible amount",
    scenario: "askTooMuchOfHealthcareCard",
    breaks: "above-eligible",
    plant: () => vi.spyOn(screenRules, "applyScreenRules").mockReturnValue(),
  },
  {
    bug: "a refund counted twice",
    scenario: "refund",
    breaks: "amounts-differ",
    async plant() {
      await pool.query(`
        CREATE FUNCTION count_twice() RETURNS trigger LANGUAGE plpgsql AS $$
        BEGIN NEW."refundedAmount" := 2 * NEW."refundedAmount" - OLD."refundedAmount"; RETURN NEW; END $$;
        CREATE TRIGGER count_twice BEFORE UPDATE ON payments FOR EACH ROW EXECUTE FUNCTION count_twice()`);
      onTestFinished(async () => {
        await pool.query("DROP FUNCTION count_twice CASCADE");
      });
    },
  },
  {
    bug: "an unknown outcome that the sweep forgets",
    scenario: "loseChargeReply",
    breaks: "left-in-progress",
    async plant() {
      await silenceEvents();
      tamperWithWrites(({ payments }) => payments.forEach((payment) => (payment.nextCheckAt = null)));
    },
  },
  {
    bug: "an event that is never stored",
    scenario: "pay",
    breaks: "event-missing",
    plant: () => tamperWithWrites((write) => (write.events = [])),
  },
  {
    bug: "an event that is stored twice",
    scenario: "pay",
    breaks: "event-repeated",
    plant: () => tamperWithWrites(({ events }) => events.push(...events.map((one) => ({ ...one, id: randomUUID() })))),
  },
  {
    bug: "a failure announced for a payment that succeeds",
    scenario: "pay",
    breaks: "outcome-contradicted",
    plant: () =>
      tamperWithWrites(({ events }) =>
        events.push(...events.map((one) => ({ ...one, id: randomUUID(), name: "PAYMENT_FAILED" }))),
      ),
  },
  {
    bug: "a webhook that is claimed and never sent",
    scenario: "pay",
    breaks: "webhook-lost",
    plant: () =>
      vi.spyOn(pool, "query").mockImplementation((async (statement: any, ...rest: any[]) => {
        const result = await real.query(statement, ...rest);
        return statement.name === "claim-deliveries" ? { rows: [] } : result;
      }) as any),
  },
  {
    bug: "a second attempt beside a first that went through",
    scenario: "repeatAfterLostReply",
    breaks: "paid-twice",
    plant: storeTimeOutsAsFailures,
  },
  {
    bug: "a new attempt after the merchant's own cancel",
    scenario: "repeatAfterCancel",
    breaks: "outcome-contradicted",
    plant: () =>
      tamperWithWrites(({ payments }) => {
        for (const payment of payments) if (payment.status === "CANCELLED") payment.status = "FAILED";
      }),
  },
  {
    bug: "a session completed by the merchant's own attempt",
    scenario: "payBehindCheckout",
    breaks: "attempt-not-its-own",
    plant: () => storeSessionsAs("COMPLETED", "CANCELED"),
  },
  {
    bug: "a session that claims the merchant's attempt",
    scenario: "payBehindCheckout",
    breaks: "attempt-not-its-own",
    plant: () => tamperWithSessions(`IF NEW.status <> 'CREATED' THEN NEW.attempts := '{1,2}'; END IF`),
  },
  {
    bug: "a session shown as cancelled whose attempt took the money",
    scenario: "payAtCheckout",
    breaks: "paid-after-ending",
    plant: () => storeSessionsAs("CANCELED", "COMPLETED"),
  },
  {
    bug: "a console that takes a paid bill again without asking",
    scenario: "callTwice",
    breaks: "caller-paid-twice",
    async plant() {
      await agent.signIn(agent.email);
      vi.spyOn(doublePayment, "doublePaymentGate").mockReturnValue({ makeWay: async () => {}, admit: async () => {} });
    },
  },
  {
    bug: "a cancelled session that leaves its hold",
    scenario: "cancelPartialApproval",
    breaks: "hold-left",
    plant: skipReleases,
  },
  {
    bug: "an abandoned bill that no new session can pay",
    scenario: "cancelAndComeBack",
    breaks: "bill-unpayable",
    plant: () =>
      tamperWithSessions(`
        IF EXISTS (SELECT FROM payments WHERE "merchantTransactionId" = NEW."merchantTransactionId" AND status = 'CANCELLED')
        THEN NEW.status := 'CANCELED'; END IF`),
  },
];

async function auditOnceSettled() {
  await settle(gateway, 20);
  const books = await readBooks(ctx.settings.databaseUrl, sandbox);
  return { books, violations: audit(books, { merchants: [merchant, otherMerchant], cameBackTo }) };
}

test("the auditor passes every scenario while the engine is sound", async () => {
  for (const scenario of Object.values(SCENARIOS)) await scenario();

  const { books, violations } = await auditOnceSettled();
  expect(violations).toEqual([]);
  expect(books.payments).toHaveLength(Object.keys(SCENARIOS).length);
});

test.each(BUGS)("the auditor catches $bug", async ({ scenario, breaks, plant }) => {
  onTestFinished(() => void vi.restoreAllMocks());
  await plant();
  const paymentId = await SCENARIOS[scenario]();

  const { books, violations } = await auditOnceSettled();
  const own = violations.filter(({ subject }) => subject === paymentId);
  expect(own.map(({ rule }) => rule)).toContain(breaks);
  expect(report(books, own)).toContain("#1 ATTEMPT_STARTED");
});

test("the auditor catches a void that gives back more than was paid", async () => {
  await agent.signIn(agent.email);
  const paymentId = await SCENARIOS.voidPayment();
  const { books } = await auditOnceSettled();
  // The sandbox refuses such a refund, as Stripe does, so the bug is planted in its books.
  books.processorRefunds.at(-1)!.amount += 1;
  expect(audit(books, { merchants: [merchant, otherMerchant] })).toContainEqual(
    expect.objectContaining({ rule: "void-too-large", subject: paymentId }),
  );
});

test("the auditor catches a charge and a credit that the gateway has never heard of", async () => {
  const { id: customer } = await sandbox.stripe.customers.create();
  const { id: payment_method } = await sandbox.stripe.paymentMethods.attach("pm_card_visa", { customer });
  const money = { amount: 500, currency: "usd", customer, payment_method };
  const charge = await sandbox.stripe.paymentIntents.create({
    ...money,
    confirm: true,
    allowed_payment_method_types: ["card"],
  });
  const credit = await sandbox.stripe.rawRequest("POST", "/v1/credits", money);

  const { violations } = await auditOnceSettled();
  for (const { id } of [charge, credit])
    expect(violations).toContainEqual({ rule: "unknown-at-gateway", subject: id, detail: id });
});
