import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { findOwnCheckout } from "@/server/backoffice/console/handles";
import { newCard } from "@/testing/agent-checkout";
import { testGateway } from "@/testing/gateway";
import { send, WEB_CONSENT } from "@/testing/merchant-client";
import { signedIn } from "@/testing/staff";
import { resumeAfterChallenge } from "./paying/challenge";
import { acceptPartialApproval } from "./paying/partial-approval";
import { openSession } from "./sessions/open";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;
const CHALLENGED = "pm_card_authenticationRequired";
const NO_MONEY = { captured: 0, held: 0, refunded: 0 };
const AGENT = { userId: "agent-1", lastName: "Quill", isAccessVerified: true };
const wallet = await merchant.wallet("pm_card_visa", CHALLENGED, "pm_card_mastercard");
const [SAVED, SAVED_CHALLENGED, SAVED_OTHER] = wallet.ids as [string, string, string];

async function holderOf(id: string, reference = "") {
  const read = () => merchant.get(`/v2/checkout-sessions/${id}`);
  const headers = { Authorization: (await read()).data.accessToken, "X-Merchant-Id": merchant.id, "X-Checkout-Id": id };
  const call = (method: string, path: string, body?: object) => send(gateway.url, method, path, body, headers);
  const pay = (source: string, more = {}) => {
    const allocation = source.startsWith("pm_") ? newCard(source) : { amount: 5000, paymentMethodId: source };
    return call("POST", "/v2/payments", { paymentAllocations: [allocation], ...more });
  };
  return {
    id,
    reference,
    call,
    pay,
    read,
    view: async () => (await read()).data,
    poll: async () => (await merchant.get(`/v2/sessions/${id}`)).data,
    save: (vendorPaymentMethodId: string, more = {}) =>
      call("POST", "/v2/setup-payment-methods", { paymentMethod: { vendorPaymentMethodId }, ...more }),
    cancel: () => call("PATCH", `/v2/checkout-sessions/${id}/cancel`),
    money: () => sandbox.moneyOf(reference),
    async link(childSessionMode = "EMAIL_TO_PAY"): Promise<any> {
      const { data } = await call("POST", `/v2/checkout-sessions/${id}/child-sessions`, {
        childSessionMode,
        email: "zoe@example.com",
      });
      return holderOf(data.checkoutSessionId, reference);
    },
  };
}

const sessionRequest = (reference: string, { payment = {}, ...more }: any = {}) => ({
  customer: wallet.customer,
  payment: { merchantTransactionId: reference, amount: 5000, ...payment },
  config: { modes: ["PAYMENT_WITH_WALLET"] },
  ...more,
});

async function checkout(more = {}, reference: string = randomUUID()) {
  return holderOf((await merchant.checkout(sessionRequest(reference, more))).id, reference);
}

const approve = ({ nextAction }: any) =>
  fetch(`${sandbox.url}/challenges`, {
    method: "POST",
    body: JSON.stringify({ clientSecret: nextAction.clientSecret, outcome: "approve" }),
  });

const tokenOf = async (id: string) => (await merchant.get(`/v2/payment-methods/${id}`)).data.vendorPaymentMethodId;

describe("the payer", () => {
  test("of a link is never the agent: a card that demands 3-D Secure fails, and the agent stays on record", async () => {
    const link = await (await checkout({ agent: AGENT })).link();
    const { status, data } = await link.pay(CHALLENGED);

    expect([status, data.paymentAllocations[0].error.code]).toEqual([422, "authentication_required"]);
    expect(await link.money()).toEqual(NO_MONEY);
    expect([data.agent, (await merchant.payment(data.id)).agent]).toEqual([null, AGENT]);
  });

  test("of a session with no agent is present, so a saved card is not sent off-session", async () => {
    const session = await checkout();
    expect((await session.pay(SAVED_CHALLENGED)).status).toBe(422);
    const requests = await sandbox.control("/requests");
    const charge = requests.findLast((request: any) => JSON.stringify(request).includes(session.reference));
    expect(JSON.stringify(charge)).toContain("error_on_requires_action");
    expect(JSON.stringify(charge)).not.toMatch(/off_session|moto/);
  });

  test.each([
    ["shopper", "TEL"],
    ["shopper", "PPD"],
    ["link", "TEL"],
    ["link", "PPD"],
    ["agent", "WEB"],
  ])("a %s cannot give a %s consent, to pay or to save", async (kind, type) => {
    const session = await checkout({ agent: kind === "shopper" ? undefined : AGENT });
    const details = { ...WEB_CONSENT.collectionDetails, type, tel: { inboundPhoneNumber: "6125550142" } };
    const consent = { ...WEB_CONSENT, collectionDetails: details };
    const paying = await (kind === "link" ? await session.link() : session).pay("pm_usBankAccount_success", {
      consent,
    });
    const saving = await (kind === "link" ? await session.link("EMAIL_TO_ADD") : session).save(
      "pm_usBankAccount_success",
      { consent },
    );

    for (const { status, body } of [paying, saving])
      expect([status, body.errors[0].instance]).toEqual([400, "/consent/collectionDetails/type"]);
    expect(await sandbox.intentsOf(session.reference)).toEqual([]);
  });
});

describe("a saved method's token", () => {
  test("needs a mode that offers the wallet", async () => {
    const parent = await checkout({ agent: AGENT });
    const token = await tokenOf(SAVED);
    expect((await (await parent.link()).pay(token)).status).toBe(403);
    expect((await (await parent.link("EMAIL_TO_ADD")).save(token)).status).toBe(403);
    expect((await parent.pay(token)).data.paymentAllocations[0].paymentMethod).toMatchObject({
      id: SAVED,
      vendorPaymentMethodId: "",
    });
  });

  test("is of no use once the method is removed, even before the processor has forgotten it", async () => {
    const { customer, ids } = await merchant.wallet("pm_card_visa");
    const token = await tokenOf(ids[0]!);
    await sandbox.fault("POST", "/v1/payment_methods/*/detach", "error-500", { times: 1000 });
    await merchant.call("DELETE", `/v2/payment-methods/${ids[0]}`);
    const session = await checkout({ customer });
    expect([(await session.pay(token)).status, await session.money()]).toEqual([422, NO_MONEY]);
  });
});

test("one card cannot be both halves of a split, under two tokens or as a token and a saved method", async () => {
  const session = await checkout();
  for (const first of [newCard("pm_card_visa", 3000), { amount: 3000, paymentMethodId: SAVED }]) {
    const { body } = await session.call("POST", "/v2/payments", {
      paymentAllocations: [first, newCard("pm_card_visa", 2000)],
    });
    expect(body.type).toMatch(/same-method-twice$/);
  }
  expect(await sandbox.intentsOf(session.reference)).toEqual([]);
});

describe("an attempt that the merchant began", () => {
  test("is neither shown nor ended by the shopper, and its success cancels their session", async () => {
    const session = await checkout();
    await session.pay("pm_card_chargeDeclined");
    await sandbox.fault("POST", "/v1/payment_intents", "error-500", { times: 1000 });
    const { data } = await merchant.pay(
      wallet,
      [5000],
      { merchantTransactionId: session.reference, authorizeCard: true },
      { Prefer: "respond-async" },
    );

    expect((await session.view()).payment).toBeNull();
    expect((await session.call("GET", `/v2/payments/${data.id}`)).status).toBe(404);
    const repeat = await session.pay(SAVED);
    expect([repeat.status, repeat.body.data]).toEqual([422, undefined]);
    expect((await session.cancel()).data.status).toBe("CANCELED");
    await ctx.background.finish();
    expect((await merchant.payment(data.id)).timeline.map(({ type }: any) => type)).not.toContain("CANCEL_REQUESTED");
  });

  test("does not complete a session that had tried before it, and leaves other bills' sessions open", async () => {
    const [session, other] = [await checkout(), await checkout()];
    await session.pay("pm_card_chargeDeclined");
    await merchant.pay(wallet, [5000], { merchantTransactionId: session.reference });
    expect([(await session.poll()).status, (await other.poll()).status]).toEqual(["CANCELED", "CREATED"]);
  });
});

describe("a shopper who leaves part-way", () => {
  test.each(["cancels", "walks away"])("and %s can pay through a new session, and only so", async (how) => {
    const first = await checkout();
    const { data } = await first.pay(SAVED_CHALLENGED, { authRequired: true });
    if (how === "cancels") await first.cancel();
    const second = await checkout({}, first.reference);

    const repeat = await merchant.pay(wallet, [5000], { merchantTransactionId: first.reference });
    expect(repeat.data).toMatchObject({ id: data.id, status: "CANCELLED", attempt: 1 });
    expect(await second.view()).toMatchObject({ status: "CREATED", step: "CHOOSE", payment: null, triesLeft: 4 });
    const paid = (await second.pay(SAVED)).data;
    expect(paid).toMatchObject({ id: data.id, status: "COMPLETED", attempt: 2 });
    expect(new Set(paid.timeline.map(({ attempt }: any) => attempt))).toEqual(new Set([2]));
    expect([(await first.poll()).status, await first.money()]).toEqual(["CANCELED", { ...NO_MONEY, captured: 5000 }]);
    await expect
      .poll(async () => (await gateway.webhooks(data.id)).map(({ name }) => name))
      .toEqual(["PAYMENT_CANCELED", "PAYMENT_SUCCEEDED"]);
  });

  test("cannot come back once the merchant has cancelled the payment itself", async () => {
    const [left, held] = [await checkout(), await checkout({ payment: { authorizeCard: true } })];
    const payments = [(await left.pay(SAVED_CHALLENGED, { authRequired: true })).data, (await held.pay(SAVED)).data];
    await left.cancel();
    for (const { id, merchantTransactionId } of payments) {
      await merchant.post(`/v2/payments/${id}/cancel`, { paymentCancellationReason: "ABANDONED" });
      expect((await merchant.post("/v2/sessions", sessionRequest(merchantTransactionId))).status).toBe(422);
    }
  });

  test.each([
    ["3-D Secure", CHALLENGED],
    ["a partial approval", "pm_card_debit_partialAuthorization"],
  ])("ends only their link during %s, and the agent can still take the bill", async (_step, card) => {
    const parent = await checkout({ agent: AGENT, payment: { authorizeCard: true, partialAuthorization: true } });
    const link = await parent.link();
    await link.pay(card, { authRequired: true });
    const watching = await parent.view();
    expect([watching.step, watching.partialApproval, watching.payment.nextAction?.clientSecret]).toEqual([
      "PROCESSING",
      null,
      undefined,
    ]);
    await expect(acceptPartialApproval(ctx, await openSession(ctx, parent.id))).rejects.toMatchObject({
      code: "wrong-state",
    });

    expect((await link.cancel()).data.status).toBe("CANCELED");
    expect([(await parent.view()).step, await parent.money()]).toEqual(["CHOOSE", NO_MONEY]);
    expect((await parent.pay(SAVED)).data.status).toBe("AUTHORIZED");
    expect(await link.view()).toMatchObject({ status: "CANCELED", payment: null, bill: null });
  });

  test("saves nothing through a challenge that is approved after the end", async () => {
    const customer = { hsid: randomUUID() };
    const session = await checkout({ customer, config: { modes: ["PAYMENT_METHOD_ENTRY"] } });
    const { data } = await session.save(CHALLENGED, { authRequired: true });
    await gateway.stopWorker();
    await session.cancel();
    expect((await approve(data)).ok).toBe(true);
    await gateway.startWorker();

    await expect
      .poll(async () => (await merchant.get(`/v2/setup-payment-methods/${data.id}`)).data.status)
      .toBe("FAILED");
    expect((await merchant.post("/v2/payment-methods/search", { customer })).data).toEqual([]);
  });
});

test("a stolen card is told only that it was declined, while the merchant is told why", async () => {
  const session = await checkout();
  const reply = await session.pay("pm_card_visa_chargeDeclinedStolenCard");
  expect(JSON.stringify([reply.body, await session.view()])).not.toMatch(/stolen/i);
  expect(reply.data.paymentAllocations[0].error.errorDetails.declineCode).toBe("generic_decline");
  expect((await merchant.payment(reply.data.id)).paymentAllocations[0].error.errorDetails.declineCode).toBe(
    "stolen_card",
  );
});

test("one session can cause only so many calls to the processor", async () => {
  const session = await checkout();
  const countCalls = async () =>
    (await ctx.metrics.processorSeconds.get()).values
      .filter(({ metricName, labels }) => metricName?.endsWith("_count") && labels.operation === "read_method")
      .reduce((sum, { value }) => sum + value, 0);
  await gateway.stopWorker();
  const before = await countCalls();
  await Promise.all(Array.from({ length: 60 }, () => session.pay("pm_unknown")));
  expect((await countCalls()) - before).toBe(40);
  await gateway.startWorker();

  const { data } = await session.pay(SAVED_CHALLENGED, { authRequired: true });
  await resumeAfterChallenge(ctx, await openSession(ctx, session.id), true, 30_000);
  await expect.poll(async () => (await merchant.payment(data.id)).status).toBe("FAILED");
});

test("a cancel that finds one card of a split already captured says that money was taken", async () => {
  const { data } = await merchant.pay({ ...wallet, ids: [SAVED, SAVED_OTHER] }, [3000, 2000], { authorizeCard: true });
  await sandbox.stripe.paymentIntents.capture(data.paymentAllocations[0].vendorPaymentId);
  const { status, body } = await merchant.post(`/v2/payments/${data.id}/cancel`, {
    paymentCancellationReason: "DUPLICATE",
  });

  expect([status, body.data.status, body.data.capturedAmount]).toEqual([422, "COMPLETED", 3000]);
  expect(await sandbox.moneyOf(data.merchantTransactionId)).toEqual({ ...NO_MONEY, captured: 3000 });
});

describe("the console", async () => {
  const admin = await signedIn(ctx, "ADMIN", null);
  const callerId = (await merchant.get(`/v2/payment-methods/${SAVED}`)).data.customer.id;

  async function agentAtWork() {
    const agent = await signedIn(ctx, "AGENT", merchant.id, { isAccessVerified: true });
    const reference = randomUUID();
    const order = { callerId, amount: 5000, reference };
    // These tests share one caller, who has open checkouts and payments from the others.
    const { open, paid } = await agent.call("console.doubts", order);
    const confirmed = { keep: open.map(({ key }) => key), paid: paid.map(({ id }) => id) };
    const { handle } = await agent.call("console.openPayment", { ...order, confirmed });
    const own = await findOwnCheckout(ctx, { merchant, agent: { userId: agent.id } } as any, handle);
    const update = (changes: object) =>
      admin.call("members.update", { id: agent.id, name: "Pat", role: "AGENT", merchantId: merchant.id, ...changes });
    return { agent, update, session: await holderOf(own!.id, reference) };
  }

  test.each<[string, (at: Awaited<ReturnType<typeof agentAtWork>>) => Promise<unknown>]>([
    ["is disabled", ({ agent }) => admin.call("members.setDisabled", { id: agent.id, disabled: true })],
    ["signs out", ({ agent }) => agent.call("session.signOut")],
    ["becomes a viewer", ({ update }) => update({ role: "VIEWER" })],
    ["moves to another merchant", ({ update }) => update({ merchantId: gateway.otherMerchant.id })],
  ])("ends the checkout and the link of an agent who %s", async (_what, change) => {
    const at = await agentAtWork();
    const link = await at.session.link();
    await change(at);
    expect([(await link.pay("pm_card_visa")).status, (await at.session.pay(SAVED)).status]).toEqual([409, 409]);
    expect(await sandbox.intentsOf(at.session.reference)).toEqual([]);
  });

  test("stops an agent typing a card once that right is taken away", async () => {
    const { session, update } = await agentAtWork();
    await update({ isAccessVerified: false });
    expect([(await session.view()).agentTools.canTypeCard, (await session.pay("pm_card_amex")).status]).toEqual([
      false,
      422,
    ]);
    expect((await session.pay(SAVED)).status).toBe(202);
  });

  test("and the API refuse a reference that another customer's open session holds", async () => {
    const { agent } = await agentAtWork();
    const guest = await agent.call("console.addCaller", { name: "Guest Caller", identifierKind: "hsid" });
    for (const [customer, caller] of [
      [{ hsid: randomUUID() }, callerId],
      [undefined, guest.callerId],
    ]) {
      const theirs = await checkout({ customer });
      const refused = await agent.attempt("console.openPayment", {
        callerId: caller,
        amount: 100,
        reference: theirs.reference,
      });
      expect(refused.error?.data.fields).toHaveProperty("reference");
      expect((await merchant.post("/v2/sessions", sessionRequest(theirs.reference))).status).toBe(422);
      expect((await theirs.poll()).status).toBe("CREATED");
    }
  });
});

test("a receipt hides what staff noted, and is shown for 30 days", async () => {
  const session = await checkout({ payment: { authorizeCard: true, metadata: { note: "private-metadata" } } });
  const { id } = (await session.pay(SAVED)).data;
  await merchant.post(`/v2/payments/${id}/cancel`, {
    paymentCancellationReason: "FRAUDULENT",
    paymentCancellationMessage: "police told",
  });
  await gateway.advance(29 * 86_400);
  const view = await session.view();
  expect(view.payment.status).toBe("CANCELLED");
  expect(JSON.stringify(view)).not.toMatch(/police|FRAUDULENT|private-metadata/);

  await gateway.advance(86_400 + 1);
  expect(await session.view()).toMatchObject({
    status: "COMPLETED",
    payment: null,
    bill: null,
    customer: { name: null },
  });
});
