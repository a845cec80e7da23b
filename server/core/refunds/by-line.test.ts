import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { BASKET } from "@/testing/basket";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;

/** The HSA card comes second, so that taking the allocations in order would be wrong. */
const walletOf = (other: string, hsa: string) =>
  merchant.wallet(other, { vendorPaymentMethodId: hsa, paymentMethodDetails: { healthcareCard: true } });
const twoCards = await walletOf("pm_card_mastercard", "pm_card_visa");

const paid = async (amounts = [6000, 12_000], wallet = twoCards, more = {}) =>
  (await merchant.pay(wallet, amounts, { lineItems: BASKET, ...more })).data;
const refund = (payment: any, ...lineItems: object[]) => merchant.refund({ paymentId: payment.id, lineItems });
async function refunded({ id }: any) {
  const { paymentAllocations, lineItems } = await merchant.payment(id);
  const cents = ({ refundedAmount }: any) => refundedAmount;
  return { cards: paymentAllocations.map(cents), lines: lineItems.map(cents) };
}

test("each part of a line goes back to the card that paid it", async () => {
  const payment = await paid();
  const { data } = await refund(payment, { id: "glasses", amount: 5000 });
  expect(data).toMatchObject({ status: "COMPLETED", amount: 5000, lineItems: [{ id: "glasses", amount: 5000 }] });
  expect(await refunded(payment)).toEqual({ cards: [1000, 4000], lines: [0, 5000, 0] });

  await refund(payment, { id: "candle" }, { id: "glasses" });
  expect(await refunded(payment)).toEqual({ cards: [6000, 8000], lines: [0, 10_000, 4000] });
  expect((await sandbox.moneyOf(payment.merchantTransactionId)).refunded).toBe(14_000);
  const announced = (await gateway.webhooks(payment.id)).filter(({ name }: any) => name === "REFUND_SUCCESS");
  expect(announced.map(({ payload }: any) => payload.payment.lineItems[2].refundedAmount).toSorted()).toEqual([
    0, 4000,
  ]);
});

test("a refund by amount changes no line, a part spills over, and more than is left is refused", async () => {
  const payment = await paid();
  await merchant.refund({ paymentId: payment.id, amount: 5000 });
  await refund(payment, { id: "candle" });
  expect(await refunded(payment)).toEqual({ cards: [6000, 3000], lines: [0, 0, 4000] });
  expect(await refund(payment, { id: "glasses" })).toMatchObject({ status: 400, data: { amount: 10_000 } });
});

test("after a partial capture, lines are refunded up to what was captured", async () => {
  const payment = await paid(undefined, twoCards, { authorizeCard: true });
  expect((await refund(payment, { id: "rx" })).status).toBe(400);
  const paymentAllocations = [{ id: payment.paymentAllocations[1].id, amount: 5000 }];
  await merchant.post(`/v2/payments/${payment.id}/capture`, { paymentAllocations });
  expect((await refund(payment, { id: "glasses" })).status).toBe(400);
  await refund(payment, { id: "candle" });
  expect(await refunded(payment)).toEqual({ cards: [0, 4000], lines: [0, 0, 4000] });
});

test.each([
  [{ lineItems: [{ id: "rx" }, { id: "hat" }] }, "/lineItems/1/id"],
  [{ lineItems: [{ id: "rx" }, { id: "rx" }] }, "/lineItems/1/id"],
  [{ lineItems: [{ id: "rx", amount: 4001 }] }, "/lineItems/0/amount"],
  [{ lineItems: [{ id: "rx", amount: 0 }] }, "/lineItems/0/amount"],
  [{ lineItems: [] }, "/lineItems"],
  [{ lineItems: [{ id: "rx" }], amount: 4000 }, "/lineItems"],
])("%j is refused at %s, and nothing is stored", async (request, instance) => {
  const payment = await paid();
  const { status, body } = await merchant.refund({ paymentId: payment.id, ...request });
  expect([status, body.errors[0].instance]).toEqual([400, instance]);
  expect(await ctx.db.refund.count({ where: { paymentId: payment.id } })).toBe(0);
});

test("of concurrent refunds of one line, one is made", async () => {
  const payment = await paid();
  const replies = await Promise.all([1, 2, 3, 4].map(() => refund(payment, { id: "rx" })));
  expect(replies.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([202, 400, 400, 400]);
  expect(await refunded(payment)).toEqual({ cards: [0, 4000], lines: [4000, 0, 0] });
});

test("an allocation that fails after it succeeded frees its part, which then goes to the same card", async () => {
  const payment = await paid(undefined, await walletOf("pm_card_mastercard", "pm_card_refundFail"));
  await refund(payment, { id: "glasses" });
  await gateway.advance(10);
  await expect.poll(() => refunded(payment)).toEqual({ cards: [2000, 0], lines: [0, 2000, 0] });

  const { data } = await refund(payment, { id: "glasses" });
  const hsa = { id: payment.paymentAllocations[1].id };
  expect(data.refundAllocations).toMatchObject([{ amount: 8000, paymentAllocation: hsa }]);
});

test("a disputed card's part fails, and does not go to the other card", async () => {
  const payment = await paid(undefined, await walletOf("pm_card_createDisputeProductNotReceived", "pm_card_visa"));
  await gateway.advance(5);
  await expect.poll(() => ctx.db.dispute.count({ where: { paymentId: payment.id } })).toBe(1);

  expect((await refund(payment, { id: "candle" })).status).toBe(400);
  expect((await refund(payment, { id: "glasses" })).data.status).toBe("PARTIAL_SUCCESS");
  expect(await refunded(payment)).toEqual({ cards: [0, 8000], lines: [0, 8000, 0] });
});

test("the dashboard refunds only what its preview showed, and a repeat refunds once", async () => {
  const [manager, payment] = [await signedIn(ctx, "MANAGER", merchant.id), await paid()];
  const order = (card: number) => ({
    id: payment.id,
    merchantTransactionId: randomUUID(),
    reason: "DUPLICATE",
    lineItems: [{ id: "rx", amount: 4000 }],
    cards: [{ id: payment.paymentAllocations[card].id, amount: 4000 }],
  });
  await expect(manager.call("payments.refundLines", order(0))).rejects.toThrow(/changed since the preview/);
  const previewed = order(1);
  const first = await manager.call("payments.refundLines", previewed);
  expect(await manager.call("payments.refundLines", previewed)).toEqual(first);
  expect(await refunded(payment)).toEqual({ cards: [0, 4000], lines: [4000, 0, 0] });
});
