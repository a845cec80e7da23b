import { expect, test, vi } from "vitest";
import { syncDispute } from "@/server/core/disputes/sync";
import { merchantCache } from "@/server/core/merchants/merchants";
import { journalOf, newestPayout, sumOf, trialBalance } from "@/testing/books";
import { testGateway } from "@/testing/gateway";
import { dataOf, type MerchantClient } from "@/testing/merchant-client";
import { sisterMerchant } from "@/testing/sister-merchant";
import { OPERATOR_BOOKS } from "../journal/books";
import { readNewPayouts } from "../reader/pages";
import { readEverything } from "../reader/reader";
import { getPayout, listParts } from "./queries";
import { listTransactions } from "./transactions";

const gateway = await testGateway({ worker: false, readsBalances: true });
const { ctx, merchant, otherMerchant: connected, sandbox } = gateway;
const sister = await sisterMerchant(gateway);
const { connectedAccountId: account } = await ctx.db.merchant.update({
  where: { id: connected.id },
  data: { applicationFeeBasisPoints: 400, applicationFeeCents: 25 },
});
merchantCache.forget(ctx, connected.id);
await ctx.db.merchant.updateMany({ where: { id: { not: connected.id } }, data: { connectedAccountId: null } });

async function passDays(days: number) {
  await gateway.advance(days * 86_400 + 300);
  sister.forgetToken();
  await readEverything(ctx);
}

const pay = async (by: MerchantClient, amounts: number[], card = "pm_card_visa") =>
  dataOf(await by.pay(await by.wallet(card, "pm_card_mastercard"), amounts));

const payoutEvents = async (of: MerchantClient, id: string) =>
  dataOf(await of.get("/v2/events?sort=createdAt&name=PAYOUT_PAID,PAYOUT_FAILED")).filter(
    (event: any) => event.payload.id === id,
  );

async function expectClearingToAgree() {
  const cents = async (id: string | null) => ctx.processor.readBalance(id);
  expect((await trialBalance(ctx, null)).CLEARING).toBe((await cents(null)) + (await cents(account)));
}

// Everything below happens on one day at the processor, whatever the hour at which the tests begin.
await gateway.advance(86_400 - (Math.floor(Date.now() / 1000) % 86_400) + 3600);
sister.forgetToken();
const split = await pay(merchant, [6000, 4000]);
const refund = dataOf(await merchant.refund({ paymentId: split.id, amount: 1000 }));
const disputed = await pay(merchant, [2000], "pm_card_createDispute");
const sisters = await pay(sister, [5000]);
const routed = await pay(connected, [20_000]);
const routedRefund = dataOf(await connected.refund({ paymentId: routed.id, amount: 5000 }));
await pay(connected, [3000], "pm_card_createDispute");
await sandbox.control("/balance-transactions", { amount: -200, type: "stripe_fee" });
await gateway.advance(5);
sister.forgetToken();

test("a fee is null until it has been read, and outlasts the engine's writes", async () => {
  expect(split).toMatchObject({ feeAmount: null, netAmount: null });
  await readEverything(ctx);
  dataOf(await sister.refund({ paymentId: sisters.id, amount: 100 }));
  expect(await sister.payment(sisters.id)).toMatchObject({ refundedAmount: 100, feeAmount: 175, netAmount: 4825 });
  expect(await merchant.payment(split.id)).toMatchObject({
    feeAmount: 350,
    netAmount: 9650,
    paymentAllocations: [
      { feeAmount: 204, netAmount: 5796 },
      { feeAmount: 146, netAmount: 3854 },
    ],
  });
  expect(await connected.payment(routed.id)).toMatchObject({ feeAmount: 825, netAmount: 19_175 });
});

test("merchants who share an account each get their part, and only admins see the whole", async () => {
  await passDays(2);
  // Tandem hears of the disputes only after it has read their transactions.
  for await (const { id } of sandbox.stripe.disputes.list()) await syncDispute(ctx, id);
  await readEverything(ctx);
  const [part, sistersPart] = [await newestPayout(merchant), await newestPayout(sister)];
  const [dispute] = dataOf(await merchant.get("/v2/disputes"));

  expect(part).toMatchObject({
    status: "PAID",
    amount: 7062,
    grossAmount: 12_000,
    feeAmount: 1938,
    refundAmount: 1000,
    disputeAmount: 2000,
    otherAmount: 0,
  });
  expect(sumOf(part.transactions, "netAmount")).toBe(7062);
  expect(part.transactions).toEqual(
    expect.arrayContaining(
      [
        {
          type: "PAYMENT",
          amount: 6000,
          feeAmount: 204,
          paymentId: split.id,
          merchantTransactionId: split.merchantTransactionId,
        },
        { type: "REFUND", paymentId: split.id, refundId: refund.id },
        { type: "DISPUTE", amount: -2000, netAmount: -3500, paymentId: disputed.id, disputeId: dispute.id },
      ].map((row) => expect.objectContaining(row)),
    ),
  );
  expect(sistersPart).toMatchObject({
    id: part.id,
    amount: 4725,
    transactions: [{ paymentId: sisters.id }, { paymentId: sisters.id }],
  });

  const [atProcessor] = (await sandbox.stripe.payouts.list()).data;
  expect(await getPayout(ctx, null, part.id)).toMatchObject({
    amount: atProcessor?.amount,
    traceId: atProcessor?.trace_id?.value,
  });
  expect(sumOf((await listTransactions(ctx, null, { payoutId: part.id, limit: 100 })).rows, "netAmount")).toBe(7124);
  expect(await listParts(ctx, part.id)).toHaveLength(2);
  for (const path of ["", "/transactions"])
    expect((await connected.get(`/v2/payouts/${part.id}${path}`)).status).toBe(404);
});

test("a connected account pays the application fee, and sees neither the processor's fee nor the dispute", async () => {
  const payout = await newestPayout(connected);
  expect(payout).toMatchObject({
    amount: 17_236,
    grossAmount: 23_000,
    feeAmount: 764,
    refundAmount: 5000,
    disputeAmount: 0,
  });
  expect(sumOf(payout.transactions, "netAmount")).toBe(17_236);
  expect(payout.transactions).toContainEqual(
    expect.objectContaining({ type: "REFUND", feeAmount: -206, paymentId: routed.id, refundId: routedRefund.id }),
  );
  expect((await merchant.get(`/v2/payouts/${payout.id}`)).status).toBe(404);
});

test("each merchant's books and the operator's stand apart, and clear to nothing once all is paid out", async () => {
  expect(await trialBalance(ctx, merchant.id)).toEqual({
    CLEARING: 0,
    BANK: 7062,
    RECEIVABLES: -12_000,
    FEES: 1938,
    REFUNDS: 1000,
    DISPUTES: 2000,
  });
  expect(await trialBalance(ctx, connected.id)).toEqual({
    CLEARING: 0,
    BANK: 17_236,
    RECEIVABLES: -23_000,
    FEES: 764,
    REFUNDS: 5000,
  });
  expect(await trialBalance(ctx, OPERATOR_BOOKS)).toEqual({
    CLEARING: 0,
    BANK: -4663,
    DUE_TO_MERCHANTS: 0,
    FEE_INCOME: -764,
    FEES: 2427,
    DISPUTES: 3000,
  });
  expect((await journalOf(ctx, null)).filter(({ memo }) => memo.startsWith("Correction"))).toEqual([]);
  expect(
    await ctx.db.balanceTransaction.count({ where: { OR: [{ needsAttention: true }, { nextTieAt: { not: null } }] } }),
  ).toBe(0);
});

test("a payout that fails after it was paid goes back to those who had it, and each is told once", async () => {
  const failed = await newestPayout(sister);
  const stale = await ctx.processor.listPayouts(null);
  await sandbox.control("/payouts/fail", {});
  await readEverything(ctx);
  expect(await trialBalance(ctx, sister.id)).toMatchObject({ BANK: 0, CLEARING: 4725 });
  await expectClearingToAgree();
  // A slow worker stores what it read before the failure.
  await readEverything({
    ...ctx,
    processor: { ...ctx.processor, listPayouts: async (id) => (id ? { items: [], next: null } : stale) },
  });

  await passDays(1);
  expect(dataOf(await sister.get(`/v2/payouts/${failed.id}`))).toMatchObject({ status: "FAILED", amount: 4725 });
  expect(await newestPayout(sister)).toMatchObject({
    status: "PAID",
    amount: 4725,
    otherAmount: 4725,
    transactions: [{ type: "OTHER", netAmount: 4725, paymentId: null }],
  });
  for (const [of, amount] of [
    [sister, 4725],
    [merchant, 7062],
  ] as const) {
    expect(await payoutEvents(of, failed.id)).toMatchObject([
      { name: "PAYOUT_PAID", payload: { amount, status: "PAID" } },
      { name: "PAYOUT_FAILED", payload: { amount, status: "FAILED" } },
    ]);
  }
  expect(await trialBalance(ctx, sister.id)).toMatchObject({ BANK: 4725, CLEARING: 0 });
});

test("a payout made by hand says why it is not itemized, and the next one still adds up", async () => {
  await sandbox.control("/balance-transactions", { amount: 900, type: "yet_to_be_invented", account });
  await sandbox.stripe.payouts.create({ amount: 400, currency: "usd" }, { stripeAccount: account ?? "" });
  await readEverything(ctx);
  const [manual] = dataOf(await connected.get("/v2/payouts?status=PENDING"));
  expect(manual).toMatchObject({
    amount: 400,
    grossAmount: null,
    notItemizedReason: expect.stringContaining("by hand"),
  });
  const refused = await connected.get(`/v2/payouts/${manual.id}/transactions`);
  expect([refused.status, refused.body.detail]).toEqual([422, manual.notItemizedReason]);

  await passDays(1);
  const next = await newestPayout(connected);
  expect([next.amount, next.otherAmount, sumOf(next.transactions, "netAmount")]).toEqual([500, 500, 500]);
  expect(await trialBalance(ctx, connected.id)).toMatchObject({ CLEARING: 0, SUSPENSE: -900 });
});

test("a caller who meets a payout while its transactions are being read gets them", async () => {
  await pay(connected, [10_000]);
  await gateway.advance(3 * 86_400 + 300);
  const [known] = dataOf(await connected.get("/v2/payouts"));
  await readNewPayouts(ctx, account ?? "");
  const { id } = await ctx.db.payout.findFirstOrThrow({ where: { itemization: "READING", ownerId: connected.id } });
  expect(id).not.toBe(known.id);
  const paths = ["/v2/payouts", `/v2/payouts/${id}`, `/v2/payouts/${id}/transactions`];
  expect((await connected.get(paths[2], { Prefer: "wait=0" })).status).toBe(422);

  const replies = Promise.all(paths.map(async (path) => dataOf(await connected.get(path))));
  await readEverything(ctx);
  const [[listed], payout, transactions] = await replies;
  expect([listed.grossAmount, payout.grossAmount, sumOf(transactions, "amount")]).toEqual([10_000, 10_000, 10_000]);
});

test("the worker fills in a fee that the checkout's holder never sees, and sends the payout's webhook", async () => {
  await ctx.db.webhookEndpoint.updateMany({ data: { events: ["PAYOUT_PAID"] } });
  await gateway.startWorker();
  const { customer, ids } = await merchant.wallet("pm_card_visa");
  const session = await merchant.checkout({
    customer,
    payment: { merchantTransactionId: "held-by-a-patient", amount: 10_000 },
    config: { modes: ["PAYMENT_WITH_WALLET"] },
  });
  const paid = dataOf(
    await session.post("/v2/payments", { paymentAllocations: [{ amount: 10_000, paymentMethodId: ids[0] }] }),
  );
  await vi.waitUntil(async () => (await merchant.payment(paid.id)).feeAmount === 320, 60_000);
  const unknown = { feeAmount: null, netAmount: null };
  expect((await session.view()).payment).toMatchObject({ ...unknown, paymentAllocations: [unknown] });

  await sandbox.control("/clock", { advanceSeconds: 3 * 86_400 });
  const webhooks = () => gateway.webhooks('"amount":9680');
  await vi.waitUntil(async () => (await webhooks()).length > 0, 60_000);
  expect(await webhooks()).toMatchObject([{ name: "PAYOUT_PAID", payload: { grossAmount: 10_000, feeAmount: 320 } }]);
});
