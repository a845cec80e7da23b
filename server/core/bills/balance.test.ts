import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { BASKET } from "@/testing/basket";
import { billBrowser } from "@/testing/bill-browser";
import { newBill } from "@/testing/bills";
import { consoleAgent } from "@/testing/console";
import { testGateway } from "@/testing/gateway";
import { callAsHolder } from "@/testing/holder";
import { signedIn } from "@/testing/staff";
import { loadPayment, writePaymentInBatch } from "../payments/repository";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;
await ctx.db.merchant.update({ where: { id: merchant.id }, data: { minimumCharge: 50, sendDescription: true } });
const manager = await signedIn(ctx, "MANAGER", merchant.id);

type Bill = Awaited<ReturnType<typeof newBill>>;
const DECLINED = "pm_card_visa_chargeDeclined";
const HSA = "pm_card_debit_visaHsaProductCode";

const codeOf = (reply: { body: { type?: string } }) => reply.body.type?.split("/").at(-1);
const now = () => ctx.clock.now().toISOString();
const eventsOf = async ({ id }: Bill) =>
  (await ctx.db.event.findMany({ where: { resourceId: id }, orderBy: { id: "asc" } })).map(({ name }) => name);
const toRefund = async ({ id }: Bill) =>
  (await manager.call("attention.list")).overpaidBills.find((each: any) => each.id === id);
const card = (token: string) => ({ paymentMethod: { type: "CARD", vendorPaymentMethodId: token } });

describe("a bill is never overpaid", () => {
  test("by many who pay at once, and each who is too late is told the balance and can pay that", async () => {
    const bill = await newBill(merchant);
    const checkouts = await Promise.all([1, 2, 3, 4, 5].map(() => bill.checkout({ amount: 4000 })));
    const replies = await Promise.all(checkouts.map((checkout) => checkout.pay([4000])));
    const refused = replies.filter(({ status }) => status === 422);
    expect(refused.map(({ data }) => data)).toEqual(Array(3).fill({ status: "OPEN", balance: 2000 }));
    expect(refused[0]!.body.detail).toContain("balance is $20.00");

    const [late, later] = refused.map((reply) => checkouts[replies.indexOf(reply)]!);
    expect(await late!.view()).toMatchObject({ bill: { amount: 2000 }, triesLeft: 5 });
    const paid = (await late!.pay([2000])).data;
    expect((await later!.pay([2000])).data).toEqual({ status: "PAID", balance: 0 });
    expect(await bill.read()).toMatchObject({ status: "PAID", paidAmount: 10_000, payments: [{}, {}, {}] });

    const link = { id: bill.id, reference: bill.created.reference };
    await expect.poll(async () => (await gateway.webhooks(bill.id)).map(({ name }) => name)).toContain("BILL_PAID");
    await expect.poll(async () => (await gateway.webhooks(paid.id))[0]?.payload.bill).toEqual(link);
    expect(await eventsOf(bill)).toEqual(["BILL_PAID"]);
  });

  test("by a retry, in its checkout or through the API", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    const bill = await newBill(merchant, { customer: wallet.customer });
    const checkout = await bill.checkout();
    await checkout.pay([10_000, DECLINED]);
    expect(await bill.read()).toMatchObject({ balance: 10_000, pendingAmount: 0 });
    await bill.pay(3000);

    const { merchantTransactionId } = (await checkout.view()).bill;
    const retry = (amount: number) => merchant.pay(wallet, [amount], { merchantTransactionId, authorizeCard: true });
    expect((await checkout.pay([10_000])).data.balance).toBe(7000);
    expect((await retry(10_000)).data.balance).toBe(7000);
    const held = (await retry(7000)).data;
    expect(await bill.read()).toMatchObject({ status: "OPEN", pendingAmount: 7000, balance: 0 });
    await merchant.patch(`/v2/payments/${held.id}/capture`, { amount: 5000 });
    expect(await bill.read()).toMatchObject({ paidAmount: 8000, pendingAmount: 0, balance: 2000 });
  });

  test("by an agent's link, which learns the new balance with its parent", async () => {
    const bill = await newBill(merchant);
    const agent = await bill.checkout({ agent: { firstName: "Sam", lastName: "Lee", userId: "slee" } });
    await agent.post(`/v2/checkout-sessions/${agent.id}/child-sessions`, {
      childSessionMode: "EMAIL_TO_PAY",
      email: "ana@example.com",
    });
    const link = await ctx.db.checkoutSession.findFirstOrThrow({ where: { parentId: agent.id } });
    await bill.pay(2500);
    const pay = (amount: number) =>
      callAsHolder(ctx, link.id, "pay", { shares: [{ amount, method: card("pm_card_visa") }], attemptsSeen: 0 });
    expect((await pay(10_000)).data).toMatchObject({ refusal: "bill-balance", billBalance: { balance: 7500 } });
    expect((await agent.view()).bill.amount).toBe(7500);
    await pay(7500);
    expect((await bill.read()).status).toBe("PAID");
  });

  test("by a copy of an older release, which knows no bills, and whose neighbours in a batch go through", async () => {
    const bill = await newBill(merchant);
    const { merchantTransactionId } = (await (await bill.checkout()).view()).bill;
    const model = await loadPayment(ctx.pool, (await bill.pay(4000)).id);
    const begin = (id: string, amount: number) => {
      const begun = { id: randomUUID(), merchantTransactionId: id, version: 1, status: "PENDING" as const, amount };
      const sums = { authorizedAmount: 0, capturedAmount: 0, billId: null, billReference: null };
      return writePaymentInBatch(ctx, { payment: { ...model, ...begun, ...sums }, changedAllocations: [], events: [] });
    };
    const [over, neighbour] = await Promise.allSettled([begin(merchantTransactionId, 6001), begin(randomUUID(), 6001)]);
    expect([over, neighbour]).toMatchObject([{ reason: { constraint: "bill_never_overpaid" } }, { value: true }]);
    await begin(merchantTransactionId, 6000);
    await ctx.db.payment.updateMany({ where: { merchantTransactionId }, data: { billId: null } });
    expect(await bill.read()).toMatchObject({ pendingAmount: 6000, balance: 0, payments: [{}, {}] });
  });

  test("by a second card after a partial approval, once its total has been lowered", async () => {
    const bill = await newBill(merchant, { eligibleAmount: 10_000 });
    const { id } = await bill.checkout();
    const shares = [{ amount: 10_000, method: card("pm_card_debit_partialAuthorization"), healthcareCard: true }];
    await callAsHolder(ctx, id, "pay", { shares, attemptsSeen: 0 });
    expect(await bill.read()).toMatchObject({ pendingAmount: 10_000, balance: 0 });
    const payRest = () => callAsHolder(ctx, id, "payRest", { method: card("pm_card_visa"), attemptsSeen: 1 });
    await bill.resend({ amount: 8000, eligibleAmount: 8000 });
    expect((await payRest()).refusal).toBe("bill-balance");
    await bill.resend();
    await payRest();
    expect(await bill.read()).toMatchObject({ status: "PAID", paidAmount: 10_000 });
  });
});

test("a part is at least the minimum payment, and leaves no rest under the minimum charge", async () => {
  const bill = await newBill(merchant, { minimumPayment: 2500 });
  const refusals = [2499, 9951, 10_001].map((amount) => merchant.post(`${bill.path}/sessions`, { amount }));
  for (const { body } of await Promise.all(refusals))
    expect(body.detail).toBe("The bill's balance is $100.00. Pay all of it, or from $25.00 to $99.50");
  const late = await bill.checkout({ amount: 2500 });
  await bill.pay(7480);
  expect((await late.pay([2500])).data.balance).toBe(2520);
  await bill.resend({ amount: 8000 });
  expect((await bill.pay(520)).status).toBe("COMPLETED");
});

test("a debit is pending, and reopens the balance if it fails or is returned, as a lost dispute does", async () => {
  const [failed, returned, disputed] = [await newBill(merchant), await newBill(merchant), await newBill(merchant)];
  await failed.pay(10_000, "pm_usBankAccount_insufficientFunds");
  expect(await failed.read()).toMatchObject({ status: "OPEN", pendingAmount: 10_000, paidAmount: 0, balance: 0 });
  await returned.pay(10_000, "pm_usBankAccount_dispute");
  const payment = await disputed.pay(10_000, "pm_card_createDispute");
  await gateway.advance(6);
  const dispute = () => ctx.db.dispute.findFirst({ where: { paymentId: payment.id } });
  await expect.poll(dispute).not.toBeNull();
  expect((await disputed.read()).status).toBe("PAID");
  // A balance of a later time has the payment in it, and not its loss.
  await disputed.resend({ amount: 0, asOf: now() });
  await sandbox.stripe.disputes.close((await dispute())!.processorDisputeId);

  for (const bill of [failed, returned, disputed])
    await expect.poll(bill.read).toMatchObject({ status: "OPEN", balance: 10_000, paidAmount: 0, pendingAmount: 0 });
  const cycle = ["BILL_PAID", "BILL_REOPENED"];
  expect(await Promise.all([failed, returned, disputed].map(eventsOf))).toEqual([[], cycle, cycle]);

  // The patient is told why the money is owed again.
  for (const { created } of [failed, returned, disputed])
    expect((await billBrowser(ctx).view(created.payUrl)).payments).toMatchObject([{ state: "RETURNED" }]);
});

test("a dispute lost in part reopens that part, and a refund of the rest is a credit", async () => {
  const bill = await newBill(merchant);
  const paymentId = (await bill.pay(10_000)).id;
  const paymentIntent = (await ctx.db.allocation.findFirstOrThrow({ where: { paymentId } })).processorPaymentId;
  await sandbox.stripe.disputes.close((await sandbox.control("/disputes", { paymentIntent, amount: 3000 })).id);
  await expect.poll(bill.read).toMatchObject({ status: "OPEN", paidAmount: 7000, creditAmount: 0, balance: 3000 });
  const shown = async () => (await billBrowser(ctx).view(bill.created.payUrl)).payments;
  expect(await shown()).toMatchObject([{ state: "PAID", amount: 10_000, returnedAmount: 3000 }]);

  expect((await merchant.refund({ paymentId })).data).toMatchObject({ status: "COMPLETED", amount: 7000 });
  const after = { status: "OPEN", paidAmount: 0, creditAmount: 7000, overpaidAmount: 0, balance: 3000 };
  expect([await bill.read(), (await bill.resend()).data]).toMatchObject([after, after]);
  expect(await shown()).toMatchObject([{ refundedAmount: 7000, returnedAmount: 3000 }]);
  await bill.pay(3000);
  expect(await eventsOf(bill)).toEqual(["BILL_PAID", "BILL_REOPENED", "BILL_PAID"]);
});

test("a checkout ends when its bill turns out to be paid or void, but not while another payment may yet fail", async () => {
  const bills = [await newBill(merchant), await newBill(merchant), await newBill(merchant)] as const;
  const checkouts = await Promise.all(bills.map((bill) => bill.checkout()));
  await bills[0].pay(10_000);
  await merchant.post(`${bills[1].path}/void`);
  await bills[2].pay(10_000, "pm_usBankAccount_processing");
  const shares = [{ amount: 10_000, method: card("pm_card_visa") }];
  const replies = await Promise.all(
    checkouts.map(({ id }) => callAsHolder(ctx, id, "pay", { shares, attemptsSeen: 0 })),
  );
  const ended = { status: "CANCELED", step: "ENDED", bill: null };
  expect(replies.map(({ data }) => data)).toMatchObject([
    { billBalance: { status: "PAID" }, view: ended },
    { view: ended },
    { billBalance: { status: "OPEN", balance: 0 }, view: { step: "CHOOSE" } },
  ]);

  // Afterwards, only someone who came from the bill's page is told why.
  const told = () => Promise.all(checkouts.map(async (checkout) => (await checkout.view()).nothingToPay));
  expect(await told()).toEqual([null, null, null]);
  const where = { id: { in: checkouts.map(({ id }) => id) } };
  await ctx.db.checkoutSession.updateMany({ where, data: { billAccess: "UNVERIFIED_PATIENT" } });
  expect(await told()).toEqual(["PAID", "VOID", null]);
});

test("with asOf only later payments count, and without it all do", async () => {
  const bill = await newBill(merchant);
  const earlier = now();
  await bill.pay(5000);
  expect((await bill.resend()).data.balance).toBe(5000);
  const asOf = now();
  expect((await bill.resend({ amount: 5000, asOf })).data).toMatchObject({ paidAmount: 0, balance: 5000 });
  await bill.pay(2000);
  for (const again of [
    { amount: 5000, asOf },
    { amount: 9000, asOf: earlier },
  ])
    expect((await bill.resend(again)).data).toMatchObject({ amount: 5000, paidAmount: 2000, balance: 3000 });
  expect((await bill.resend()).data).toMatchObject({ asOf: null, paidAmount: 7000, balance: 3000 });
  expect(await eventsOf(bill)).toEqual([]);
});

describe("a refund", () => {
  test("first clears an overpayment, which managers are told of, and the rest is a credit that a resend keeps", async () => {
    const bill = await newBill(merchant);
    const paymentId = (await (await bill.checkout()).pay([6000], [4000, "pm_card_amex"])).data.id;
    expect((await bill.resend({ amount: 7000 })).data).toMatchObject({ status: "PAID", overpaidAmount: 3000 });
    expect(await toRefund(bill)).toMatchObject({ overpaidAmount: 3000, paymentId });

    await merchant.refund({ paymentId, amount: 8000 });
    const after = { paidAmount: 2000, creditAmount: 5000, overpaidAmount: 0 };
    expect((await bill.resend({ amount: 7000 })).data).toMatchObject({ ...after, status: "PAID", balance: 0 });
    expect(await toRefund(bill)).toBeUndefined();
    expect((await bill.resend()).data).toMatchObject({ ...after, status: "OPEN", balance: 3000 });
    expect(await eventsOf(bill)).toEqual(["BILL_PAID", "BILL_REOPENED"]);
  });

  test("that is an agent's void is no credit, so the payment can be taken again", async () => {
    const [bill, agent] = [await newBill(merchant), await consoleAgent(ctx, merchant.id)];
    const { agentUserId: userId } = await ctx.db.staffMember.findFirstOrThrow({ where: { email: agent.email } });
    const checkout = await bill.checkout({ agent: { userId, isAccessVerified: true } });
    await agent.call("console.voidPayment", { id: (await checkout.pay([10_000])).data.id });
    expect(await bill.read()).toMatchObject({ status: "OPEN", paidAmount: 0, creditAmount: 0, balance: 10_000 });
    expect(await eventsOf(bill)).toEqual(["BILL_PAID", "BILL_REOPENED"]);
  });

  test("that bounces brings the overpayment back", async () => {
    const bill = await newBill(merchant);
    const paymentId = (await bill.pay(10_000, "pm_card_refundFail")).id;
    await bill.resend({ amount: 9000 });
    await merchant.refund({ paymentId, amount: 3000 });
    expect(await bill.read()).toMatchObject({ creditAmount: 2000, overpaidAmount: 0 });
    await gateway.advance(4);
    await expect.poll(bill.read).toMatchObject({ paidAmount: 10_000, creditAmount: 0, overpaidAmount: 1000 });
  });
});

test("a debit that settles after its bill was lowered or voided is recorded, and raised as money to refund", async () => {
  const [lowered, voided] = [await newBill(merchant), await newBill(merchant)];
  await voided.pay(1000);
  for (const bill of [lowered, voided]) await bill.pay(9000, "pm_usBankAccount_success");
  await lowered.resend({ amount: 6000 });
  await merchant.post(`${voided.path}/void`);
  await gateway.advance(4);
  await expect.poll(lowered.read).toMatchObject({ status: "PAID", paidAmount: 9000, overpaidAmount: 3000 });
  await expect.poll(voided.read).toMatchObject({ status: "VOID", paidAmount: 10_000, overpaidAmount: 9000 });
});

describe("part payments", () => {
  test("share the eligible amount, of which an ordinary card uses none", async () => {
    const bill = await newBill(merchant, { eligibleAmount: 5000 });
    const eligibleIn = async (checkout: { view(): Promise<any> }) => (await checkout.view()).bill.healthcare.qualified;
    await bill.pay(2000);
    const [first, second] = [await bill.checkout({ amount: 4000 }), await bill.checkout({ amount: 4000 })];
    expect([await eligibleIn(first), await eligibleIn(second)]).toEqual([4000, 4000]);
    const replies = await Promise.all([first, second].map((checkout) => checkout.pay([4000, HSA, true])));
    expect(replies.map(codeOf).filter(Boolean)).toEqual(["above-eligible-amount"]);

    const late = codeOf(replies[0]!) ? first : second;
    expect(await eligibleIn(late)).toBe(1000);
    await late.pay([1000, HSA, true], [3000]);
    expect((await bill.read()).status).toBe("PAID");
  });

  test("count an unmarked card that paid just the eligible share, typed so or approved in part", async () => {
    const eligibleLeftAfter = async (...steps: [string, object][]) => {
      const bill = await newBill(merchant, { amount: 30_000, eligibleAmount: 12_000 });
      const { id } = await bill.checkout({ amount: 18_000 });
      for (const [path, input] of steps) await callAsHolder(ctx, id, path, input);
      expect((await bill.read()).paidAmount).toBe(18_000);
      return (await (await bill.checkout()).view()).bill.healthcare.qualified;
    };
    const pay = (...shares: [number, string][]): [string, object] => [
      "pay",
      { attemptsSeen: 0, shares: shares.map(([amount, token]) => ({ amount, method: card(token) })) },
    ];
    expect([
      await eligibleLeftAfter(pay([12_000, HSA], [6000, "pm_card_visa"])),
      await eligibleLeftAfter(pay([18_000, HSA]), ["payRest", { attemptsSeen: 1, method: card("pm_card_visa") }]),
      await eligibleLeftAfter(pay([9000, "pm_card_mastercard"], [9000, "pm_card_visa"])),
    ]).toEqual([0, 0, 12_000]);
  });

  test("take healthcare amounts from the bill's lines, but neither the lines nor its description", async () => {
    const bill = await newBill(merchant, { amount: 18_000, lineItems: BASKET, description: "Colonoscopy" });
    const whole = (await (await bill.checkout()).view()).bill.healthcare;
    const payment = await bill.pay(1000, HSA, true);
    const rest = (await (await bill.checkout()).view()).bill.healthcare;
    expect(whole.qualified + whole.vision).toBe(bill.created.eligibleAmount);
    expect(rest).toEqual({ ...whole, qualified: whole.qualified - 1000, prescription: whole.prescription - 1000 });
    expect(payment.lineItems).toBeUndefined();
    const [intent] = await sandbox.intentsOf(payment.merchantTransactionId);
    expect(intent!.amount_received).toBe(1000);
    expect(JSON.stringify(intent)).not.toContain("Colonoscopy");
  });
});
