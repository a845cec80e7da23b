import { randomUUID } from "node:crypto";
import { beforeEach, expect, test } from "vitest";
import { divideFee } from "@/server/core/payments/application-fee";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { signedIn } from "@/testing/staff";
import { openSession } from "../sessions/open";
import { payRemainder } from "./partial-approval";

const { ctx, merchant: sharing, otherMerchant: merchant, sandbox } = await testGateway({ worker: false });
const admin = await signedIn(ctx, "ADMIN", null);
const cards = await merchant.wallet("pm_card_visa", "pm_card_mastercard", "pm_card_debit_partialAuthorization");
const HOLD = { authorizeCard: true };

const setFee = (applicationFeeBasisPoints: number, applicationFeeCents: number, id = merchant.id) =>
  admin.call("merchants.update", { id, applicationFeeBasisPoints, applicationFeeCents });
const capture = (id: string, body?: object) => merchant.patch(`/v2/payments/${id}/capture`, body);
const posts = async () => (await sandbox.control("/requests")).filter(({ idempotencyKey }: any) => idempotencyKey);
const lastRefund = async () => (await posts()).findLast(({ path }: any) => path === "/v1/refunds").params;

/** The processor's record of the fee on each charge, the largest charge first. */
async function feesOf({ merchantTransactionId }: { merchantTransactionId: string }) {
  const intents = (await sandbox.intentsOf(merchantTransactionId)).toSorted((a, b) => b.amount - a.amount);
  return intents.map((intent) => intent.application_fee_amount);
}

beforeEach(() => setFee(290, 30));

test.each([
  [290, 30, [10_000], [320]],
  [290, 30, [6000, 4000], [192, 128]],
  [290, 30, [0, 4000], [0, 146]],
  [0, 1, [50, 50], [1, 0]],
  [290, 500, [60, 51], [60, 51]],
  [10_000, 30, [99_999_999, 1], [99_999_999, 1]],
])("%i basis points plus %i cents on %j is %j", (basisPoints, cents, amounts, fees) => {
  expect(divideFee({ basisPoints, cents }, amounts)).toEqual(fees);
});

test("one card, a split and a debit each pay the cents once", async () => {
  const account = await merchant.wallet("pm_usBankAccount_success");
  expect(await feesOf((await merchant.pay(cards, [10_000])).data)).toEqual([320]);
  expect(await feesOf((await merchant.pay(cards, [6000, 4000])).data)).toEqual([192, 128]);
  expect(await feesOf((await merchant.pay(account, [10_000], { consent: WEB_CONSENT })).data)).toEqual([320]);
});

test("a hold pays on what is captured, at the rate of the day that it began", async () => {
  const { data } = await merchant.pay(cards, [6000, 4000], HOLD);
  await setFee(1000, 0);
  await capture(data.id, { paymentAllocations: [{ id: data.paymentAllocations[1].id, amount: 1000 }] });
  expect(await feesOf(data)).toEqual([null, 59]);
});

test("a partial approval and its top-up pay as one payment", async () => {
  const payment = { merchantTransactionId: randomUUID(), amount: 10_000, ...HOLD, partialAuthorization: true };
  const session = await merchant.checkout({
    customer: cards.customer,
    payment,
    config: { modes: ["PAYMENT_WITH_WALLET"] },
  });
  await session.post("/v2/payments", { paymentAllocations: [{ amount: 10_000, paymentMethodId: cards.ids[2] }] });
  const stored = await openSession(ctx, session.id);
  await capture((await payRemainder(ctx, stored, { paymentMethodId: cards.ids[0] }, { waitMs: 30_000 })).id);
  expect(await feesOf(payment)).toEqual([224, 96]);
});

test("a second attempt pays the rate of its own beginning", async () => {
  const bill = { merchantTransactionId: randomUUID() };
  const declined = { amount: 2000, paymentMethod: { vendorPaymentMethodId: "pm_card_chargeDeclined" } };
  expect((await merchant.pay(cards, [2000], { ...bill, paymentAllocations: [declined] })).status).toBe(422);
  await setFee(100, 0);
  expect((await merchant.pay(cards, [1000], bill)).data.status).toBe("COMPLETED");
  expect((await feesOf(bill)).at(-1)).toBe(10);
});

test("a refund and a rollback give the fee back, also after the setting has gone", async () => {
  const paid = (await merchant.pay(cards, [10_000])).data;
  const held = (await merchant.pay(cards, [6000, 4000], HOLD)).data;
  await setFee(0, 0);

  await merchant.refund({ paymentId: paid.id, amount: 2500 });
  expect(await lastRefund()).toMatchObject({ amount: "2500", refund_application_fee: "true" });

  await sandbox.stripe.paymentIntents.cancel(held.paymentAllocations[1].vendorPaymentId);
  expect((await capture(held.id)).status).toBe(422);
  expect(await lastRefund()).toMatchObject({ metadata: { rollback: "true" }, refund_application_fee: "true" });
});

test("no request names a fee that is zero, or that of a merchant on the operator's account", async () => {
  await setFee(0, 0);
  await setFee(290, 30, sharing.id);
  const before = (await posts()).length;
  for (const each of [merchant, sharing]) {
    const wallet = await each.wallet("pm_card_visa", "pm_card_mastercard");
    await each.pay(wallet, [1000]);
    await each.refund({ paymentId: (await each.pay(wallet, [600, 400])).data.id });
  }
  const sent = JSON.stringify((await posts()).slice(before));
  expect(sent).toContain("reverse_transfer");
  expect(sent).not.toMatch(/application_?fee/i);
});

test("a change of the fee is in the audit log", async () => {
  await setFee(150, 30);
  const { rows } = await admin.call("audit.list", { q: merchant.id });
  expect(rows[0].detail).toEqual({ applicationFeeBasisPoints: { from: 290, to: 150 } });
});
