import { randomUUID } from "node:crypto";
import { afterEach, describe, expect, test, vi } from "vitest";
import { seedSandbox } from "@/prisma/seed";
import { readInstall } from "@/server/core/install/install";
import { currentStanding } from "@/server/core/install/restore-check";
import { checkAtStart } from "@/server/core/install/start-checks";
import { merchantById, merchantCache } from "@/server/core/merchants/merchants";
import { checkPayment } from "@/server/core/payments/engine/drive";
import { createRefund } from "@/server/core/refunds/create";
import { applyDecision } from "@/server/core/payments/engine/apply-decision";
import { loadPayment } from "@/server/core/payments/repository";
import { createContext } from "@/server/create-context";
import { ProcessorError } from "@/server/outside/processor/errors";
import type { Charge } from "@/server/outside/processor/types";
import { agentCheckout, newCard } from "@/testing/agent-checkout";
import { copyTables, dump, folderOfPgDump } from "@/testing/backup";
import { BASKET } from "@/testing/basket";
import { newBill } from "@/testing/bills";
import { typedCard } from "@/testing/console";
import { doctor, linesOf } from "@/testing/doctor";
import { testGateway } from "@/testing/gateway";
import { callAsHolder } from "@/testing/holder";
import { send, WEB_CONSENT } from "@/testing/merchant-client";
import { allocationsOffTheirMovements } from "@/testing/movements";
import { listWarnings } from "../monitoring/warnings";
import { applyCharges } from "./apply-charges";
import { recover } from "./recover";
import { describeRecovery } from "./report";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, sandbox } = gateway;
const { databaseUrl } = ctx.settings;
const pgDumpFolder = await folderOfPgDump(databaseUrl);
const cards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
const declining = await merchant.wallet("pm_card_visa", "pm_card_chargeCustomerFail", "pm_card_mastercard");
const short = await merchant.wallet("pm_card_debit_partialAuthorization", "pm_card_visa");
const [ASYNC, CANCEL] = [{ Prefer: "respond-async" }, { paymentCancellationReason: "ABANDONED" }];

const backUp = () => copyTables(databaseUrl);
const recoverNow = () => recover(ctx, { isDryRun: false });
const pay = (request: object) => merchant.post("/v2/payments", request);
const posts = async () =>
  (await sandbox.control("/requests")).filter(({ method, path }: any) => method === "POST" && path.startsWith("/v1"));
const tokenPayment = (token: string, more: object = {}) => ({
  merchantTransactionId: randomUUID(),
  amount: 5000,
  customer: { hsid: randomUUID(), name: "Zoë Ruiz" },
  paymentAllocations: [newCard(token)],
  ...more,
});

/** What a merchant relies on in a payment. */
const essence = ({
  id,
  status,
  attempt,
  amount,
  capturedAmount,
  refundedAmount,
  createdAt,
  paymentAllocations,
}: any) => ({
  facts: { id, status, attempt, amount, capturedAmount, refundedAmount, createdAt },
  allocations: paymentAllocations.map((each: any) => [each.id, each.vendorPaymentId, each.status, each.capturedAmount]),
});

async function start() {
  const started = createContext(ctx.settings, { clock: ctx.clock, log: ctx.log });
  return checkAtStart(started).finally(() => started.close());
}

/** Has Tandem send what version 0.1.0 sent. */
const leaveNoMarks = () => vi.spyOn(ctx.processor, "prepare").mockImplementation(ctx.processor.prepareLegacy);

afterEach(async () => {
  vi.restoreAllMocks();
  await gateway.stopWorker();
});

test.skipIf(pgDumpFolder === undefined)(
  "a real dump is restored, and nobody is charged or refunded twice",
  async () => {
    const restore = await dump(databaseUrl, pgDumpFolder!);
    const split = merchant.paymentRequest(cards, [12_000, 6000]);
    const hold = merchant.paymentRequest(cards, [4400], { authorizeCard: true });
    const [paidId, heldId] = [(await pay(split)).data.id, (await pay(hold)).data.id];
    const refund = { merchantTransactionId: randomUUID(), paymentId: paidId, amount: 2500 };
    const refunded = (await merchant.refund(refund)).data;
    const before = [await merchant.payment(paidId), await merchant.payment(heldId)];
    await ctx.background.finish();
    await restore();
    const sent = await posts();

    expect(await start()).toMatch(/paused.*"tandem recover"/);
    await gateway.startWorker();
    const refused = [await pay(split), await merchant.refund(refund), await merchant.get(`/v2/payments/${paidId}`)];
    for (const { status, body } of refused)
      expect([status, body.detail]).toEqual([503, expect.stringMatching(/restored/)]);
    const preview = await recover(ctx, { isDryRun: true });
    expect(describeRecovery(preview)).toMatch(
      new RegExp(`${paidId}.*\\$180.00 +COMPLETED[^]*revoked[^]*Staff[^]*dry run`),
    );
    expect((await pay(split)).status).toBe(503);

    expect(await recoverNow()).toMatchObject({ ...preview, since: expect.any(Date), isDryRun: false, isPaused: false });
    expect([(await pay(split)).data, (await pay(hold)).data].map(essence)).toEqual(before.map(essence));
    expect((await merchant.refund(refund)).data).toMatchObject({ id: refunded.id, status: "COMPLETED", amount: 2500 });
    expect(await posts()).toEqual(sent);
    const moved = await ctx.db.movement.findFirstOrThrow({ where: { refundId: refunded.id } });
    expect(moved.createdAt).toEqual(new Date(refunded.createdAt));
    expect((await merchant.post(`/v2/payments/${heldId}/cancel`, CANCEL)).data.status).toBe("CANCELLED");
    expect((await merchant.refund({ paymentId: paidId })).data.amount).toBe(15_500);
    expect(await sandbox.moneyOf(split.merchantTransactionId)).toEqual({ captured: 18_000, held: 0, refunded: 18_000 });
    expect(await recoverNow()).toMatchObject({ payments: [], refunds: [], notRebuilt: [] });
    expect(await start()).toBeNull();
  },
);

test("a recovered payment counts against its bill, even one that has no room for it, or is lost and sent again", async () => {
  const [kept, raised] = [await newBill(merchant), await newBill(merchant, { amount: 1000 })];
  const restore = await backUp();
  const lost = await newBill(merchant);
  await raised.resend({ amount: 9000 });
  await merchant.refund({ paymentId: (await kept.pay(4000)).id, amount: 500 });
  await raised.pay(9000, "pm_usBankAccount_processing");
  await merchant.refund({ paymentId: (await lost.pay(3000)).id, amount: 200 });
  await ctx.background.finish();
  await restore();

  expect((await recoverNow()).notRebuilt).toEqual([]);
  expect(await kept.read()).toMatchObject({ paidAmount: 3500, creditAmount: 500, balance: 6000 });
  expect(await raised.read()).toMatchObject({ amount: 1000, pendingAmount: 9000, balance: 0 });
  expect((await lost.resend()).data).toMatchObject({ id: lost.id, paidAmount: 2800, balance: 7000, payments: [{}] });
});

test("each kind of payment comes back as it was, and a repeat finds it", async () => {
  const hold = async (amounts: number[]) => (await merchant.pay(cards, amounts, { authorizeCard: true })).data;
  const capturePart = ({ id, paymentAllocations: [first] }: any) =>
    merchant.post(`/v2/payments/${id}/capture`, { paymentAllocations: [{ id: first.id, amount: 700 }] });
  const retried = merchant.paymentRequest(declining, [3000, 2000]);
  const [failedBefore, heldBefore, cancelledLater] = [
    (await pay(retried)).data,
    await hold([1000, 2000]),
    await hold([900]),
  ];
  const restore = await backUp();
  await pay(retried);
  await pay({ ...retried, paymentAllocations: [{ amount: 5000, paymentMethodId: declining.ids[2] }] });
  const [captured, cancelled] = [await hold([1000, 2000]), await hold([1000, 2000])];
  for (const each of [heldBefore, captured]) await capturePart(each);
  for (const { id } of [cancelled, cancelledLater]) await merchant.post(`/v2/payments/${id}/cancel`, CANCEL);
  const tokens = [
    tokenPayment("pm_card_visa", { merchantTransactionId: `Ünï "cödé" 😀 ${randomUUID().slice(0, 8)}` }),
    tokenPayment("pm_card_visa", { customer: undefined }),
    tokenPayment("pm_usBankAccount_processing", { consent: WEB_CONSENT }),
  ];
  const byToken = await Promise.all(tokens.map(async (each) => (await merchant.post("/v2/token/payments", each)).data));
  const declined = (await merchant.pay(declining, [3000, 2000])).data;
  const heldInPart = (await merchant.pay(short, [600, 400], { authorizeCard: true, partialAuthorization: true })).data;
  expect(heldInPart).toMatchObject({ status: "AUTHORIZED", authorizedAmount: 820 });
  const all = [failedBefore, heldBefore, cancelledLater, captured, cancelled, declined, heldInPart, ...byToken];
  const read = async () => (await Promise.all(all.map(({ id }) => merchant.payment(id)))).map(essence);
  const before = await read();
  await restore();
  const sent = await posts();

  // No process was restarted, and each still believes in the old database.
  expect((await pay(retried)).status).toBe(503);
  expect((await recoverNow()).notRebuilt).toEqual([]);
  expect(await read()).toEqual(before);
  for (const [index, request] of tokens.entries())
    expect((await merchant.post("/v2/token/payments", request)).data.id).toBe(byToken[index].id);
  expect((await merchant.post("/v2/token/payments", { ...tokens[0], customer: cards.customer })).status).toBe(422);
  expect((await capturePart(captured)).data.status).toBe("COMPLETED");
  expect(await posts()).toEqual(sent);
});

test("a link that was paid cannot be paid again, and completes with its agent's checkout", async () => {
  const parent = await agentCheckout(merchant);
  const text = { childSessionMode: "TEXT_TO_PAY", phone: { countryCode: "1", number: "6125550142" } };
  const id = (await parent.post(`/v2/checkout-sessions/${parent.id}/child-sessions`, text)).data.checkoutSessionId;
  const view = async () => (await merchant.get(`/v2/checkout-sessions/${id}`)).data;
  const headers = { Authorization: (await view()).accessToken, "X-Merchant-Id": merchant.id, "X-Checkout-Id": id };
  const payLink = () =>
    send(gateway.url, "POST", "/v2/payments", { paymentAllocations: [newCard("pm_card_visa")] }, headers);
  const restore = await backUp();
  const paid = (await payLink()).data;
  const lost = await agentCheckout(merchant, { agent: undefined });
  await lost.post("/v2/payments", { paymentAllocations: [newCard("pm_card_visa")] });
  expect(JSON.stringify(await posts())).not.toMatch(
    new RegExp(`${id}|${parent.id}|${parent.customer.hsid}|${parent.msid}`),
  );
  await restore();

  expect((await payLink()).status).toBe(503);
  await recoverNow();
  expect(await parent.poll()).toMatchObject({
    status: "COMPLETED",
    childSession: { status: "COMPLETED" },
    payment: { id: paid.id },
  });
  await payLink();
  expect(await sandbox.moneyOf(parent.merchantTransactionId)).toMatchObject({ captured: 5000 });
  const again = {
    customer: lost.customer,
    payment: { amount: 5000, merchantTransactionId: lost.merchantTransactionId },
  };
  expect((await merchant.post("/v2/sessions", again)).status).toBe(422);
});

describe("work that was cut short", () => {
  async function interrupt(path: string, begin: () => Promise<unknown>, times = 50) {
    await sandbox.fault("POST", path, "error-500", { times });
    await begin();
    await ctx.background.finish();
    await sandbox.clearFaults();
  }

  test.each([
    ["before its second card was held", "/v1/payment_intents", 1, "FAILED", 0],
    ["before either card was captured", "/v1/payment_intents/*/capture", 2, "FAILED", 0],
    ["between its two captures", "/v1/payment_intents/*/capture", 1, "COMPLETED", 5000],
  ])("a split lost %s ends all or nothing, with no hold", async (_when, path, times, status, captured) => {
    const restore = await backUp();
    const request = merchant.paymentRequest(cards, [3000, 2000]);
    await interrupt(path, () => merchant.post("/v2/payments", request, ASYNC), times);
    await restore();

    expect((await recoverNow()).payments).toMatchObject([{ status }]);
    expect(await sandbox.moneyOf(request.merchantTransactionId)).toEqual({ captured, held: 0, refunded: 0 });
    expect((await pay(request)).data.status).toBe("COMPLETED");
    expect(await sandbox.moneyOf(request.merchantTransactionId)).toEqual({ captured: 5000, held: 0, refunded: 0 });
  });

  test("an HSA card's part is not taken for the whole when the card for the rest was declined", async () => {
    const restore = await backUp();
    const merchantTransactionId = randomUUID();
    const paymentDetails = { healthcare: { iias: { qualifiedAmount: 1000 } } };
    const { id } = await merchant.checkout({ payment: { merchantTransactionId, amount: 1000, paymentDetails } });
    const shares = [{ amount: 1000, method: typedCard("debit_partialAuthorization"), healthcareCard: true }];
    await callAsHolder(ctx, id, "pay", { shares, attemptsSeen: 0 });
    const { data } = await callAsHolder(ctx, id, "payRest", {
      method: typedCard("visa_chargeDeclined"),
      attemptsSeen: 1,
    });
    expect(data.view).toMatchObject({ step: "PARTIAL_APPROVAL", attemptsSeen: 2 });
    await ctx.background.finish();
    await restore();

    await recoverNow();
    expect(await sandbox.moneyOf(merchantTransactionId)).toEqual({ captured: 0, held: 0, refunded: 0 });
  });

  test("a partial approval whose second card was declined is released, and not taken for the whole bill", async () => {
    const payment = await loadPayment(ctx.pool, (await merchant.pay(declining, [3000, 2000])).data.id);
    const charges = new Map<string, Charge>();
    for (const allocation of payment.allocations) {
      const charge = await ctx.processor.readCharge(allocation.processorPaymentId!);
      const topUp = allocation.position === 1;
      charges.set(allocation.id, topUp ? charge : { ...charge, status: "AUTHORIZED" });
      Object.assign(allocation, { topUp, state: "AUTH_INITIALIZED", error: null, remediation: null });
    }
    Object.assign(payment, { status: "PENDING", outcome: null, payer: "SHOPPER" });

    applyCharges(payment, { installId: "", charges, rolledBack: new Set(), isRebuilt: true }, ctx.clock.now());
    applyDecision(payment, ctx.clock.now());
    expect(payment.allocations.map(({ state }) => state)).toEqual(["CANCEL_INITIALIZED", "FAILED"]);
  });

  test("a hold keeps its application fee, and a capture the fee that a refund must give back", async () => {
    const { otherMerchant: connected } = gateway;
    const setFee = (applicationFeeCents: number) =>
      ctx.db.merchant
        .update({ where: { id: connected.id }, data: { applicationFeeCents } })
        .then(() => merchantCache.forget(ctx, connected.id));
    const wallet = await connected.wallet("pm_card_visa");
    const restore = await backUp();
    await setFee(30);
    const ids = [
      (await connected.pay(wallet, [1000], { authorizeCard: true })).data.id,
      (await connected.pay(wallet, [1000])).data.id,
    ];
    await setFee(0);
    await restore();

    await recoverNow();
    await connected.patch(`/v2/payments/${ids[0]}/capture`);
    for (const id of ids) expect((await loadPayment(ctx.pool, id)).allocations).toMatchObject([{ applicationFee: 30 }]);
  });

  test("a refund that the backup has yet to send is not sent beside the one that replaced it", async () => {
    const { id: paymentId, merchantTransactionId } = (await merchant.pay(cards, [5000])).data;
    const request = { paymentId, amount: 1000, merchantTransactionId: randomUUID() };
    await interrupt("/v1/refunds", () => merchant.refund(request, ASYNC));
    const restore = await backUp();
    await gateway.advance(86_400);
    await ctx.db.refund.updateMany({ where: { paymentId }, data: { status: "FAILED", nextCheckAt: null } });
    const replacement = (await merchant.refund(request)).data;
    await restore();

    await recoverNow();
    const refunds = await ctx.db.refund.findMany({ where: { paymentId }, orderBy: { id: "asc" } });
    expect(refunds).toMatchObject([{ status: "FAILED" }, { id: replacement.id, status: "COMPLETED" }]);
    expect(await sandbox.moneyOf(merchantTransactionId)).toMatchObject({ refunded: 1000 });
  });

  test("a recovery that Stripe cuts short leaves money paused, and goes on when it is run again", async () => {
    const restore = await backUp();
    const paid = (await merchant.post("/v2/token/payments", tokenPayment("pm_card_visa"))).data;
    await restore();
    vi.spyOn(ctx.processor, "readMethod").mockRejectedValueOnce(new ProcessorError("No reply"));

    await expect(recoverNow()).rejects.toThrow("No reply");
    expect(await currentStanding(ctx)).toBe("RECOVERY_PENDING");
    expect((await listWarnings(ctx))[0]?.kind).toBe("paused");
    expect((await recoverNow()).payments).toMatchObject([{ id: paid.id }]);
    expect((await listWarnings(ctx)).map(({ kind }) => kind)).not.toContain("paused");
  });
});

test("sandbox mode starts while it is paused, since it can be recovered only while it runs", async () => {
  const restore = await backUp();
  await merchant.pay(cards, [1000]);
  await restore();

  const { merchants } = await seedSandbox(ctx, { sandboxUrl: sandbox.url, secret: ctx.settings.secret });
  expect(merchants).toHaveLength(2);
  expect((await recoverNow()).payments).toHaveLength(1);
});

test("a credit and a refund by line come back, and the line cannot be refunded again", async () => {
  const { id: paymentId } = (await merchant.pay(cards, [12_000, 6000], { lineItems: BASKET })).data;
  const restore = await backUp();
  const lineItems = [{ id: "glasses" }];
  const byLine = (await merchant.refund({ paymentId, lineItems })).data;
  const credit = (await merchant.refund({ customer: cards.customer, paymentMethodId: cards.ids[0], amount: 300 })).data;
  expect(JSON.stringify((await posts()).slice(-3))).not.toMatch(/glasses|eligible/i);
  await restore();

  await recoverNow();
  for (const { id, status, amount, refundAllocations, lineItems: lines } of [byLine, credit]) {
    const { data } = await merchant.get(`/v2/refunds/${id}`);
    expect([data.status, data.amount, data.lineItems]).toEqual([status, amount, lines]);
    expect(data.refundAllocations.map((each: any) => each.id)).toEqual(refundAllocations.map((each: any) => each.id));
  }
  expect((await merchant.refund({ paymentId, lineItems })).status).toBe(400);
});

test("a merchant that was made since the backup comes back switched off, with its payment", async () => {
  const { otherMerchant } = gateway;
  const lostId = randomUUID();
  const restore = await backUp();
  const { groupId } = await ctx.db.merchant.findUniqueOrThrow({ where: { id: otherMerchant.id } });
  await ctx.db.merchant.create({
    data: { id: lostId, groupId, name: "New", clients: { create: { clientId: otherMerchant.clientId } } },
  });
  await gateway.advance(5);
  const paid = await otherMerchant.post("/v2/token/payments", tokenPayment("pm_card_visa"), {
    "X-Merchant-Id": lostId,
  });
  await restore();

  expect(await recoverNow()).toMatchObject({ lostMerchantIds: [lostId], payments: [{ id: paid.data.id }] });
  expect(await ctx.db.merchant.findUnique({ where: { id: lostId } })).toMatchObject({ active: false });
});

test("nothing goes to Stripe until it has answered the check, which an ordinary start does not wait for", async () => {
  const pending = (await merchant.pay(cards, [1000], { authorizeCard: true })).data;
  await (
    await backUp()
  )();
  await sandbox.fault("GET", "/v1/refunds", "error-500", { times: 100 });
  const sent = await posts();

  expect(await start()).toMatch("Stripe has not answered");
  expect((await merchant.pay(cards, [1000])).status).toBe(503);
  expect((await merchant.post("/v2/token/payments", tokenPayment("pm_card_visa"))).status).toBe(503);
  await expect(checkPayment(ctx, pending.id)).rejects.toMatchObject({ status: 503 });
  expect(await posts()).toEqual(sent);
  await sandbox.clearFaults();
  await gateway.advance(2);
  expect((await merchant.pay(cards, [1000])).data.status).toBe("COMPLETED");
});

test("another install's work on the same account is none of ours", async () => {
  const restore = await backUp();
  const { id } = await readInstall(ctx);
  await ctx.db.install.updateMany({ data: { id: "another" } });
  await readInstall(ctx);
  await merchant.refund({ paymentId: (await merchant.pay(cards, [1000])).data.id });
  await restore();

  expect([await start(), (await readInstall(ctx)).id]).toEqual([null, id]);
  expect(await recoverNow()).toMatchObject({ payments: [], refunds: [], notRebuilt: [] });
});

test("the doctor fails from a restore until its recovery, and stores nothing of what it finds", async () => {
  const restore = await backUp();
  await merchant.pay(cards, [1000]);
  await restore();
  const pending = /^fail: Payments and refunds are paused.*Run "tandem recover"/;

  expect(linesOf(await doctor(gateway), "recovery")).toMatch(pending);
  expect((await readInstall(ctx)).lossFoundAt).toBeNull();
  await start();
  const paused = await doctor(gateway, { STRIPE_SECRET_KEY: "sk_test_rejected" });
  expect(linesOf(paused, "recovery")).toMatch(pending);
  expect(linesOf(paused, "setup-fault")).not.toContain("paused");
  await recoverNow();
  expect(linesOf(await doctor(gateway), "recovery")).toMatch(/^ok/);
});

test("a dry run knows that the capture of a hold of version 0.1.0 comes back", async () => {
  const spy = leaveNoMarks();
  const { id } = (await merchant.pay(cards, [1800], { authorizeCard: true })).data;
  spy.mockRestore();
  const restore = await backUp();
  await merchant.post(`/v2/payments/${id}/capture`, {});
  await restore();

  for (const isDryRun of [true, false])
    expect(await recover(ctx, { isDryRun })).toMatchObject({ payments: [{ id, status: "COMPLETED" }], notRebuilt: [] });
});

test("what version 0.1.0 charged is reported, and neither a known patient's bill nor a guest's is charged again", async () => {
  const restore = await backUp();
  const spy = leaveNoMarks();
  const request = merchant.paymentRequest(cards, [1800]);
  const known = (await pay(request)).data;
  const guestsRequest = tokenPayment("pm_card_visa", { customer: undefined });
  const guests = (await merchant.post("/v2/token/payments", guestsRequest)).data;
  spy.mockRestore();
  await restore();

  expect(await start()).toMatch("paused");
  const { notRebuilt, isPaused } = await recoverNow();
  expect([notRebuilt, isPaused]).toEqual([
    [
      expect.stringMatching(`${known.id}.*\\$18.00.*too little`),
      expect.stringMatching(`${guests.id}.*another install`),
    ],
    false,
  ]);
  expect((await pay(request)).status).toBe(422);
  expect(await sandbox.moneyOf(request.merchantTransactionId)).toMatchObject({ captured: 1800 });
  expect((await merchant.post("/v2/token/payments", guestsRequest)).status).toBe(422);
  expect(await sandbox.moneyOf(guestsRequest.merchantTransactionId)).toMatchObject({ captured: 5000 });
  expect(await start()).toMatch(/^Stripe has charges .* cannot be rebuilt/);
});

test.each([
  ["one card", 500],
  ["both cards", 3400],
])("what version 0.1.0 refunded to %s is not refunded again, except by staff", async (_cards, amount) => {
  const { id: paymentId, merchantTransactionId } = (await merchant.pay(cards, [3000, 9000])).data;
  const restore = await backUp();
  const spy = leaveNoMarks();
  const request = { paymentId, amount, merchantTransactionId: randomUUID() };
  await merchant.refund(request);
  spy.mockRestore();
  await restore();
  await recoverNow();

  const { status, body } = await merchant.refund(request);
  expect([status, body.detail]).toEqual([422, expect.stringContaining("lost in a restore")]);
  expect(await sandbox.moneyOf(merchantTransactionId)).toMatchObject({ refunded: amount });
  expect((await merchant.refund({ paymentId, amount: 100 })).data.status).toBe("COMPLETED");
  const byStaff = {
    merchant: await merchantById(ctx, merchant.id),
    source: null,
    waitMs: 10_000,
    refundedBy: { staffId: null, reason: "OTHER" },
  };
  expect(await createRefund(ctx, byStaff, request)).toMatchObject({ status: "COMPLETED", amount });
});

test("all that came back has its movements", async () => {
  expect(await allocationsOffTheirMovements(databaseUrl)).toEqual([]);
});
