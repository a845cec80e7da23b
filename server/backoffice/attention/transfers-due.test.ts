import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { readEverything } from "@/server/finance/reader/reader";
import { storeTransactions } from "@/server/finance/reader/store-transactions";
import { write } from "@/server/finance/reader/write";
import { OPERATOR_BALANCE, type ProcessorTransaction } from "@/server/outside/processor/balances";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway();
const { ctx, merchant: sharing, otherMerchant: merchant, sandbox } = gateway;
const admin = await signedIn(ctx, "ADMIN", null);

const paidWith = async (token: string, to = merchant) => (await to.pay(await to.wallet(token), [10_000])).data;

async function dueOn({ id }: { id: string }, staff = admin) {
  await readEverything(ctx);
  return (await staff.call("attention.list")).transfersDue.find((each: any) => each.id === id);
}

async function bounce(payment: { id: string }, amount: number, to = merchant) {
  const { id } = (await to.refund({ paymentId: payment.id, amount })).data;
  await gateway.advance(10);
  await expect.poll(async () => (await to.get(`/v2/refunds/${id}`)).data.status).toBe("FAILED");
}

/** For what the sandbox cannot do, such as reversing a transfer by hand. */
function store(row: Pick<ProcessorTransaction, "type" | "kind" | "amount" | "source">) {
  const rest = { id: `txn_${randomUUID()}`, feeAmount: 0, currency: "usd", isForeign: false, createdAt: new Date() };
  return write(ctx, (tx) => storeTransactions(ctx, tx, OPERATOR_BALANCE, [{ ...row, ...rest }]));
}

test("a bounced refund is raised to admins, grows with a second try, and leaves once it is transferred", async () => {
  const payment = await paidWith("pm_card_refundFail");
  await bounce(payment, 2500);
  expect(await dueOn(payment)).toMatchObject({ amount: 2500, merchantName: merchant.name, hasBounced: true });
  expect(await dueOn(payment, await signedIn(ctx, "MANAGER", merchant.id))).toBeUndefined();
  await bounce(payment, 2500);
  const due = await dueOn(payment);
  expect(due.amount).toBe(5000);

  const presses = await Promise.allSettled([1, 2].map(() => admin.call("attention.recordTransfer", due)));
  expect(presses.map(({ status }) => status).toSorted()).toEqual(["fulfilled", "rejected"]);
  expect(await dueOn(payment)).toBeUndefined();
  const audited = await ctx.db.auditEntry.findMany({ where: { action: "payment.transferred_by_hand" } });
  expect(audited).toMatchObject([{ recordId: payment.id, detail: { amount: 5000 } }]);
});

test("a full refund's second try is paid from what is held, so a transfer made meanwhile is to be taken back", async () => {
  const [waited, transferred] = [await paidWith("pm_card_refundFail"), await paidWith("pm_card_refundFail")];
  for (const payment of [waited, transferred]) await bounce(payment, 10_000);
  await admin.call("attention.recordTransfer", await dueOn(transferred));
  for (const { paymentAllocations } of [waited, transferred]) {
    // The sandbox's card bounces every refund, so the one that goes through is stored as the reader would store it.
    const source = { chargeId: paymentAllocations[0].vendorPaymentId, refundId: `re_${randomUUID()}` };
    await store({ type: "refund", kind: "REFUND", amount: -10_000, source });
  }
  expect(await dueOn(waited)).toBeUndefined();
  const back = await dueOn(transferred);
  expect(back.amount).toBe(-10_000);
  await admin.call("attention.recordTransfer", back);
  expect(await dueOn(transferred)).toBeUndefined();
});

test("a transfer that was reversed for a dispute is the operator's until the dispute is won", async () => {
  const payment = await paidWith("pm_card_visa");
  const chargeId = payment.paymentAllocations[0].vendorPaymentId;
  const dispute = await sandbox.control("/disputes", { paymentIntent: chargeId });
  await readEverything(ctx);
  await store({ type: "transfer_refund", kind: "TRANSFER", amount: 10_000, source: { chargeId } });
  expect(await dueOn(payment)).toBeUndefined();

  await sandbox.stripe.disputes.update(dispute.id, { evidence: { uncategorized_text: "winning_evidence" } });
  await gateway.advance(10);
  await expect.poll(() => dueOn(payment)).toMatchObject({ amount: 10_000, hasBounced: false });
});

test("nothing is due for a rollback that bounces, a returned debit, or a merchant on the operator's account", async () => {
  const cards = await merchant.wallet("pm_card_refundFail", "pm_card_visa");
  const held = (await merchant.pay(cards, [600, 400], { authorizeCard: true })).data;
  await sandbox.stripe.paymentIntents.cancel(held.paymentAllocations[1].vendorPaymentId);
  await merchant.patch(`/v2/payments/${held.id}/capture`);
  const account = await merchant.wallet("pm_usBankAccount_dispute");
  const debit = (await merchant.pay(account, [10_000], { consent: WEB_CONSENT })).data;
  const shared = await paidWith("pm_card_refundFail", sharing);
  await bounce(shared, 2500, sharing);

  for (const payment of [held, debit, shared]) expect(await dueOn(payment)).toBeUndefined();
  const read = (paymentId: string, kind: "REFUND" | "DISPUTE", amount: number) =>
    ctx.db.balanceTransaction.count({ where: { paymentId, kind, amount } });
  const counts = [read(held.id, "REFUND", 600), read(debit.id, "DISPUTE", -10_000), read(shared.id, "REFUND", 2500)];
  expect(await Promise.all(counts)).not.toContain(0);
});
