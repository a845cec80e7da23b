import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { agentCheckout, newCard } from "@/testing/agent-checkout";
import { BASKET } from "@/testing/basket";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;
const card = await merchant.wallet("pm_card_visa");
const BANK = { type: "BANK_ACCOUNT", vendorPaymentMethodId: "pm_usBankAccount_success" };

const details = (qualifiedAmount: number) => ({
  healthcare: { iias: { qualifiedAmount, qualifiedAmountDetails: { prescriptionAmount: 4000 } }, visionAmount: 8000 },
});
const withSecond = (changes: object) => ({ lineItems: BASKET.with(1, { ...BASKET[1]!, ...changes }) });

test("lines are echoed with their defaults, and give the healthcare amounts", async () => {
  const { data } = await merchant.pay(card, [18_000], { lineItems: BASKET });
  const eligible = [4000, 8000, 0];
  expect(data.lineItems).toEqual(
    BASKET.map((line, n) => ({ ...line, eligibleAmount: eligible[n], refundedAmount: 0 })),
  );
  expect(data.paymentDetails).toEqual(details(4000));
  expect((await merchant.pay(card, [18_000], { lineItems: BASKET, paymentDetails: details(4000) })).status).toBe(202);
});

test.each([
  ["/lineItems", withSecond({ amount: 9999 })],
  ["/lineItems", { lineItems: [] }],
  ["/lineItems/1/category", withSecond({ category: "TOYS" })],
  ["/lineItems/1/id", withSecond({ id: "rx" })],
  ["/lineItems/1/eligibleAmount", withSecond({ eligibleAmount: 10_001 })],
  ["/lineItems/1/serviceDate", withSecond({ serviceDate: "2026-02-30" })],
  ["/paymentDetails/healthcare/iias/qualifiedAmount", { lineItems: BASKET, paymentDetails: details(4001) }],
])("a bad %s is refused by a payment, a debit, v1 and a session", async (instance, bad) => {
  const bill = { merchantTransactionId: randomUUID(), amount: 18_000, ...bad };
  const debit = { consent: WEB_CONSENT, paymentAllocations: [{ amount: 18_000, paymentMethod: BANK }] };
  const replies = [
    await merchant.pay(card, [18_000], bill),
    await merchant.post("/v2/token/payments", { ...bill, ...debit }),
    await merchant.post("/v1/payments", { ...bill, customer: card.customer, paymentMethodId: card.ids[0] }),
    await merchant.post("/v2/sessions", { payment: bill }),
  ];
  expect(replies.map(({ status, body }) => [status, body.errors[0].instance])).toEqual(
    [instance, instance, instance, `/payment${instance}`].map((pointer) => [400, pointer]),
  );
  expect(await ctx.db.payment.count({ where: { merchantTransactionId: bill.merchantTransactionId } })).toBe(0);
});

test("a new attempt has its own lines or none, and a repeat changes nothing", async () => {
  const merchantTransactionId = randomUUID();
  const pay = async (token: string, lineItems?: object[]) => {
    const bill = { merchantTransactionId, amount: 18_000, lineItems, paymentAllocations: [newCard(token, 18_000)] };
    return (await merchant.post("/v2/token/payments", bill)).data.lineItems?.map(({ id }: any) => id);
  };
  expect(await pay("pm_card_chargeDeclined", BASKET)).toHaveLength(3);
  expect(await pay("pm_card_chargeDeclined")).toBeUndefined();
  expect(await pay("pm_card_visa", [{ ...BASKET[0], amount: 18_000 }])).toEqual(["rx"]);
  expect(await pay("pm_card_visa", BASKET)).toEqual(["rx"]);
});

describe("lines with a mark in every field", async () => {
  const MARK = "zqline";
  const texts = { description: MARK, patientName: `${MARK}-name`, provider: MARK, reference: `${MARK}-number` };
  const marked = { lineItems: BASKET.map((line) => ({ ...line, ...texts, id: `${MARK}-${line.id}` })) };
  const admin = await signedIn(ctx, "ADMIN", null);
  admin.view(merchant.id);
  const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
  const { customer } = wallet;
  const inline = (paymentMethod: object) => ({ ...marked, paymentAllocations: [{ amount: 18_000, paymentMethod }] });

  const split = (await merchant.pay(wallet, [12_000, 6000], marked)).data;
  await merchant.refund({ paymentId: split.id, lineItems: [{ id: `${MARK}-glasses` }] });
  await merchant.refund({ paymentId: split.id, lineItems: [{ id: `${MARK}-glasses` }] });
  await merchant.refund({ paymentId: split.id, amount: 99_999 });
  await merchant.pay(wallet, [18_000], inline({ vendorPaymentMethodId: "pm_card_chargeDeclined" }));
  const debit = (await merchant.pay(card, [18_000], { ...inline(BANK), consent: WEB_CONSENT })).data;
  const held = (await merchant.pay(wallet, [18_000], { ...marked, authorizeCard: true })).data;
  await merchant.post(`/v2/payments/${held.id}/cancel`, { paymentCancellationReason: "DUPLICATE" });
  const bill = () => ({ amount: 18_000, merchantTransactionId: randomUUID(), ...marked });
  const v1 = (await merchant.post("/v1/payments", { ...bill(), customer, paymentMethodId: wallet.ids[0] })).data;

  const agents = await agentCheckout(merchant, { customer, payment: bill() });
  const sendLink = async (request: object) =>
    (await agents.post(`/v2/checkout-sessions/${agents.id}/child-sessions`, request)).data.checkoutSessionId;
  const linkId = await sendLink({ childSessionMode: "EMAIL_TO_PAY", email: "lines@example.org" });
  const inbox = async () => JSON.stringify(await sandbox.control("/inbox"));
  const linkView = async () => (await merchant.get(`/v2/checkout-sessions/${linkId}`)).data;

  test("are shown on a link without the patient's name or number, and pass to its payment", async () => {
    await expect.poll(inbox).toContain("lines@example.org");
    const { accessToken, bill: shown } = await linkView();
    const headers = { Authorization: accessToken, "X-Checkout-Id": linkId };
    const { data } = await merchant.post(
      "/v2/payments",
      { paymentAllocations: [newCard("pm_card_visa", 18_000)] },
      headers,
    );
    expect([shown.lineItems.length, data.lineItems.length]).toEqual([3, 3]);
    expect(JSON.stringify([shown, data, await linkView()])).not.toMatch(/zqline-(name|number)/);
    expect((await agents.poll()).payment.lineItems).toMatchObject(marked.lineItems);
  });

  test("reach the merchant in replies, webhooks and events, and the dashboard's delivery page", async () => {
    for (const payment of [debit, v1]) expect(payment.lineItems).toMatchObject(marked.lineItems);
    const [event] = await gateway.webhooks(split.id);
    expect(event.payload.lineItems).toMatchObject(marked.lineItems);
    expect((await merchant.get("/v2/events?limit=100")).data).toContainEqual(event);
    const delivery = await ctx.db.webhookDelivery.findFirstOrThrow({ where: { eventId: event.id } });
    expect(JSON.parse((await admin.call("webhooks.get", { id: String(delivery.id) })).body)).toEqual(event);
  });

  test("reach no processor, log, message or table", async () => {
    const requests = await sandbox.control("/requests");
    const toProcessor = requests.filter(({ path }: any) => path.startsWith("/v1/"));
    expect(JSON.stringify(toProcessor)).toContain(split.merchantTransactionId);
    expect([JSON.stringify(toProcessor), gateway.logLines.join(""), await inbox()].join()).not.toContain(MARK);
    const tables = await ctx.pool.query(`SELECT * FROM pg_tables WHERE schemaname !~ '^(pg_|information_)'`);
    const selects = tables.rows.map(
      ({ schemaname, tablename }) => `SELECT '${tablename}' FROM "${schemaname}"."${tablename}" t WHERE t::text ~ $1`,
    );
    expect((await ctx.pool.query(selects.join(" UNION "), [MARK])).rows).toEqual([]);
  });

  test("are in the customer's export, and anonymizing erases them", async () => {
    const { id } = split.customer;
    const { payments, checkout_sessions: sessions, events } = JSON.parse(await admin.call("customers.export", { id }));
    expect(payments[0].lineItems).toMatchObject(marked.lineItems);
    expect(sessions[0].bill.lineItems).toMatchObject(marked.lineItems);
    expect(JSON.stringify(events)).toContain(MARK);

    await admin.call("customers.anonymize", { id, confirmation: "anonymize" });
    expect(await admin.call("customers.export", { id })).not.toContain(MARK);
    expect((await merchant.payment(split.id)).lineItems).toBeUndefined();
    expect((await merchant.refund({ paymentId: split.id })).data).toMatchObject({ status: "COMPLETED", amount: 8000 });
  });
});
