import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { syncDispute } from "@/server/core/disputes/sync";
import { consoleAgent } from "@/testing/console";
import { testGateway } from "@/testing/gateway";
import { sisterMerchant } from "@/testing/sister-merchant";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const ana = await consoleAgent(ctx, merchant.id, "Ana Ruiz");
const ben = await consoleAgent(ctx, merchant.id, "Ben Okoro");
const manager = await signedIn(ctx, "MANAGER", merchant.id, { name: "Mo Haas" });

const start = (agent: typeof ana, order: object) => agent.attempt("console.openPayment", order);
const problemOf = async (agent: typeof ana, order: object) => (await start(agent, order)).error?.data.problem;
const openFor = (callerId: string) => ben.call("console.callerCheckouts", { callerId });
const paymentsOf = async (callerId: string) => (await ben.call("console.callerPayments", { callerId })).rows;

/** Ana has sent a link for $120, and the call has dropped. */
async function droppedCall(more = {}) {
  const callerId = await ana.addCaller();
  const order = { callerId, amount: 12_000, ...more };
  const checkout = await ana.open(order);
  const link = await checkout.sendLink();
  const [{ key }] = await openFor(callerId);
  return { callerId, order, checkout, link, key };
}

describe("a dropped call", () => {
  test("the next agent sees the link, is asked, and by ending it keeps it from being paid too", async () => {
    const { callerId, order, checkout, link, key } = await droppedCall();
    const shown = await openFor(callerId);
    expect(shown).toMatchObject([
      { amount: 12_000, agentName: "Ana Ruiz", link: { recipient: "patient@example.com" } },
    ]);
    expect(JSON.stringify(shown)).not.toMatch(new RegExp(`${checkout.id}|${link.id}`));
    expect(await ana.call("console.ownCheckouts")).toContainEqual(shown[0]);
    expect(await ben.call("console.ownCheckouts")).not.toContainEqual(shown[0]);
    expect(await problemOf(ben, { ...order, amount: 500 })).toBe("transaction-conflict");

    await ben.take({ ...order, confirmed: { end: [key] } });
    expect((await link.pay()).refusal).toBe("session-finished");
    expect(await paymentsOf(callerId)).toMatchObject([{ state: "COMPLETED", agentName: "Ben Okoro" }]);
  });

  test("the first agent's ended checkout shows what the caller has begun and paid since, and nothing older", async () => {
    const callerId = await ana.addCaller();
    await ben.take({ callerId, amount: 700 });
    const order = { callerId, amount: 12_000 };
    const { handle } = await ana.open(order);
    const outcome = () => ana.call("console.checkoutOutcome", { handle });
    await ben.take({ ...order, callerId: await ben.addCaller() });
    expect((await outcome()).since).toEqual({ paid: [], open: [] });

    const [{ key }] = await openFor(callerId);
    const second = await ben.open({ ...order, confirmed: { end: [key] } });
    expect(await outcome()).toMatchObject({ open: null, since: { paid: [], open: [{ agentName: "Ben Okoro" }] } });
    await second.pay();
    expect(await outcome()).toMatchObject({
      payment: null,
      since: { paid: [{ amount: 12_000, state: "COMPLETED", agentName: "Ben Okoro" }], open: [] },
    });
  });

  test("a link that is paid while the agent is being asked brings a new question, whatever the amount", async () => {
    const { callerId, link, key } = await droppedCall();
    await link.pay();
    const order = { callerId, amount: 10_000, confirmed: { end: [key] } };
    expect(await problemOf(ben, order)).toBe("transaction-conflict");
    const { open, paid } = await ben.call("console.doubts", order);
    expect([open, paid]).toMatchObject([[], [{ amount: 12_000 }]]);
    expect((await ben.attempt("console.cancelCheckout", { callerId, key })).error?.message).toMatch(/too late/);
    expect(await problemOf(ben, { ...order, confirmed: { end: [key], paid: [paid[0].id] } })).toBeUndefined();
  });

  test("the link lives on if the new payment is refused, or if the agent leaves it open", async () => {
    const { order, link, key } = await droppedCall({ reference: "INV-open" });
    const taken = await ana.addCaller();
    await ana.open({ callerId: taken, amount: 500, reference: "INV-other" });
    for (const refused of [{ reference: "INV-other", confirmed: { end: [key] } }, { confirmed: { keep: [key] } }])
      expect((await start(ben, { ...order, ...refused })).error?.data.fields).toHaveProperty("reference");
    await ben.take({ ...order, reference: undefined, confirmed: { keep: [key] } });
    expect((await link.pay()).data.view.status).toBe("COMPLETED");
  });

  test("Cancel ends the link, and a patient's own checkout can be cancelled but not resumed", async () => {
    const { callerId, link, key } = await droppedCall();
    await ben.call("console.cancelCheckout", { callerId, key });
    expect([(await link.pay()).refusal, await openFor(callerId)]).toEqual(["session-finished", []]);

    const own = await merchant.checkout({
      customer: { hsid: randomUUID() },
      payment: { amount: 700, merchantTransactionId: randomUUID() },
    });
    const { customerId } = await ctx.db.checkoutSession.findUniqueOrThrow({ where: { id: own.id } });
    const [shown] = await openFor(customerId);
    expect((await ben.attempt("console.resumeCheckout", { callerId: customerId, key: shown.key })).status).toBe(403);
    await ben.call("console.cancelCheckout", { callerId: customerId, key: shown.key });
    expect((await own.poll()).status).toBe("CANCELED");
  });

  test("Resume moves the checkout to the new agent, with its link, and shuts the first browser out", async () => {
    const first = await consoleAgent(ctx, merchant.id);
    const callerId = await first.addCaller();
    const checkout = await first.open({ callerId, amount: 12_000 });
    const link = await checkout.sendLink();
    const [{ key }] = await openFor(callerId);
    const resumed = await ben.checkoutOf((await ben.call("console.resumeCheckout", { callerId, key })).handle);
    expect((await checkout.pay()).refusal).toBe("session-finished");
    expect((await first.attempt("console.cancelCheckout", { callerId, key })).error?.message).toMatch(/gone on/);

    await ctx.db.staffSession.deleteMany({ where: { userId: first.id } });
    expect((await link.pay()).data.view.status).toBe("COMPLETED");
    expect((await resumed.press("view")).data).toMatchObject({ status: "COMPLETED", payment: { amount: 12_000 } });
  });
});

describe("the same amount", () => {
  test("asks once it is paid, by the API too, but not after a refund, and never asks the API", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    const { data: paid } = await merchant.pay(wallet, [4200]);
    const order = { callerId: paid.customer.id, amount: 4200 };
    expect(await problemOf(ana, order)).toBe("transaction-conflict");
    await merchant.refund({ paymentId: paid.id });
    await ana.open(order);
    expect((await merchant.pay(wallet, [4200])).data.status).toBe("COMPLETED");
  });

  test("asks while the outcome is unknown, and a checkout that is being paid can't be ended", async () => {
    const callerId = await ana.addCaller();
    const order = { callerId, amount: 3100 };
    const checkout = await ana.open(order);
    const [{ key }] = await openFor(callerId);
    let answer = () => {};
    const answered = new Promise<void>((resolve) => (answer = resolve));
    const { charge } = ctx.processor;
    ctx.processor.charge = (...args) => answered.then(() => charge(...args));
    const paying = checkout.pay();
    await expect.poll(() => openFor(callerId)).toMatchObject([{ isBeingPaid: true }]);
    expect((await start(ben, { ...order, confirmed: { end: [key] } })).error?.message).toMatch(/being paid/);
    expect((await ben.attempt("console.resumeCheckout", { callerId, key })).error?.message).toMatch(/Wait/);

    // The agent's sign-in ends before the processor answers.
    await ana.call("session.signOut");
    await ana.signIn(ana.email);
    const outcome = () => ana.call("console.checkoutOutcome", { handle: checkout.handle });
    expect((await outcome()).payment.state).toBe("PENDING");
    ctx.processor.charge = charge;
    answer();
    await paying;
    expect(await outcome()).toMatchObject({ payment: { state: "COMPLETED" }, open: null });
  });

  test.each([undefined, "INV-race"])(
    "of agents who start at once with reference %s, one gets through",
    async (reference) => {
      const order = { callerId: await ana.addCaller(), amount: 900, reference };
      const replies = await Promise.all([ana, ben, ana, ben].map((agent) => start(agent, order)));
      expect(replies.map(({ error }) => error?.data.problem ?? "opened").toSorted()).toEqual([
        "opened",
        ...Array(3).fill("transaction-conflict"),
      ]);
    },
  );

  test("an answer covers only what the agent was shown", async () => {
    const order = { callerId: await ana.addCaller(), amount: 900 };
    const confirmed = { paid: [await ana.take(order)] };
    await ana.take({ ...order, confirmed });
    expect(await problemOf(ben, { ...order, confirmed })).toBe("transaction-conflict");
  });
});

describe("a caller's payments", () => {
  test("have the dashboard's states, a split as one, and none of a sister merchant's", async () => {
    const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard", "pm_card_createDispute");
    const pay = async (amounts: number[], more = {}, ids = wallet.ids) =>
      (await merchant.pay({ ...wallet, ids }, amounts, more)).data;
    const [split, whole] = [await pay([600, 400]), await pay([300])];
    await merchant.refund({ paymentId: split.id, amount: 100 });
    await merchant.refund({ paymentId: whole.id });
    await pay([200], { authorizeCard: true });
    const disputed = await pay([150], {}, wallet.ids.slice(2));
    await gateway.advance(5);
    await syncDispute(
      ctx,
      (await sandbox.stripe.disputes.list({ payment_intent: disputed.paymentAllocations[0].vendorPaymentId })).data[0]!
        .id,
    );
    const sister = await sisterMerchant(gateway);
    await sister.pay(wallet, [999]);
    await sister.checkout({ customer: wallet.customer, payment: { amount: 999, merchantTransactionId: randomUUID() } });

    const callerId = split.customer.id;
    const rows = await paymentsOf(callerId);
    expect(rows.map(({ state }) => state)).toEqual(["DISPUTED", "AUTHORIZED", "REFUNDED", "PARTLY_REFUNDED"]);
    expect(rows).toMatchObject(
      (await manager.call("payments.list", { customerId: callerId })).rows.map(({ id, state }) => ({ id, state })),
    );
    expect(await ben.call("console.payment", { id: split.id })).toMatchObject({
      cards: [{ last4: "4242", refundedAmount: 100 }, { last4: "4444" }],
      refunds: [{ amount: 100 }],
    });
    expect([await openFor(callerId), await problemOf(ben, { callerId, amount: 999 })]).toEqual([[], undefined]);
  });

  test("a receipt is sent again by any agent, a bounded number of times", async () => {
    const id = await ana.take({ callerId: await ana.addCaller(), amount: 800 });
    const send = (email: string) => ben.attempt("console.sendReceipt", { id, email, language: "es" });
    expect((await send("nobody")).error?.data.fields).toHaveProperty("email");
    const statuses: number[] = [];
    for (let sends = 0; sends < 11; sends++) statuses.push((await send("cal@example.com")).status);
    expect(statuses).toEqual([...Array(10).fill(200), 429]);
    expect(await ctx.db.message.count({ where: { paymentId: id, recipient: "cal@example.com" } })).toBe(10);
  });
});

test("a caller with no id is found again at that merchant only, is not added twice, and has no wallet", async () => {
  const guest = { name: "Đức Bennett", phone: "612 555 0177", identifier: "" };
  const callerId = await ana.addCaller(guest);
  const id = await ana.take({ callerId, amount: 8500, reference: "INV-77" });
  const find = (query: string, agent = ben) => agent.call("console.findCallers", { query });
  for (const query of ["duc", "0177", "bennett (612) 555-0177"])
    expect((await find(query)).callers, query).toMatchObject([{ id: callerId, guest: true }]);
  for (const query of ["inv-77", "Bennett 4242", "ruiz $85"])
    expect((await find(query)).payments, query).toMatchObject([{ id }]);
  expect(await find("duc", await consoleAgent(ctx, otherMerchant.id))).toMatchObject({ callers: [], payments: [] });
  expect(await ben.addCaller({ ...guest, name: "duc bennett" })).toBe(callerId);
  expect((await ben.attempt("console.openWallet", { callerId })).status).toBe(400);
});

test("with no channel that the agent can use, the console names the settings and the managers", async () => {
  const agent = await signedIn(ctx, "AGENT", merchant.id);
  expect(await agent.call("console.missingChannels")).toBeNull();
  const { cardChannels } = await ctx.db.merchant.findUniqueOrThrow({ where: { id: merchant.id } });
  await manager.call("merchants.update", { id: merchant.id, cardChannels: ["WEBFORM"] });
  expect(await agent.call("console.missingChannels")).toEqual({
    off: ["TELEPHONIC_ENTRY", "TEXT", "EMAIL"],
    notSetUp: [],
    isAccessVerified: false,
    managers: ["Mo Haas"],
  });
  expect(await ana.call("console.missingChannels")).toBeNull();
  await manager.call("merchants.update", { id: merchant.id, cardChannels });
});

test("the same amount no longer asks after a day", async () => {
  const order = { callerId: await ana.addCaller(), amount: 900 };
  await ana.take(order);
  await gateway.advance(24 * 3600 + 60);
  await ana.signIn(ana.email);
  expect(await problemOf(ana, order)).toBeUndefined();
});
