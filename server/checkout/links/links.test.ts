import { describe, expect, it } from "vitest";
import { agentCheckout, newCard } from "@/testing/agent-checkout";
import { testGateway } from "@/testing/gateway";
import { send, WEB_CONSENT } from "@/testing/merchant-client";
import { emailMessage } from "./message-text";

const gateway = await testGateway();
const { merchant, sandbox, ctx } = gateway;
const TEXT = { childSessionMode: "TEXT_TO_PAY", phone: { countryCode: "1", number: "(612) 555-0142" } };
const EMAIL = { childSessionMode: "EMAIL_TO_ADD", email: " zoe@example.com " };

async function childAt(id: string) {
  const view = async (query = "") => (await merchant.get(`/v2/checkout-sessions/${id}${query}`)).data;
  const headers = { Authorization: (await view()).accessToken, "X-Merchant-Id": merchant.id, "X-Checkout-Id": id };
  const post = (path: string, body: object) => send(gateway.url, "POST", path, body, headers);
  const pay = (token: string) => post("/v2/payments", { paymentAllocations: [newCard(token)], authRequired: true });
  return { id, view, post, pay };
}

async function agentAt(more?: object) {
  const parent = await agentCheckout(merchant, more);
  const request = (body: object) => parent.post(`/v2/checkout-sessions/${parent.id}/child-sessions`, body);
  const link = async () => (await parent.poll()).childSession;
  return {
    ...parent,
    request,
    link,
    reaches: (status: string) => expect.poll(async () => (await link()).status).toBe(status),
    send: async (body: object = TEXT) => childAt((await request(body)).data.checkoutSessionId),
  };
}

const messagesFor = async (id: string) =>
  (await sandbox.control("/inbox")).filter(({ text }: any) => text.includes(id));

describe("a link", () => {
  it("is texted, opened and paid, and never shows its parent's id", async () => {
    const parent = await agentAt();
    const created = await parent.request(TEXT);
    expect([created.status, created.data.status, created.data.linksRemaining]).toEqual([
      202,
      "NOTIFICATION_CREATED",
      4,
    ]);
    await parent.reaches("NOTIFICATION_SENT");
    const child = await childAt(created.data.checkoutSessionId);
    const messages = await messagesFor(child.id);
    expect(messages).toMatchObject([
      { channel: "TEXT", to: "+16125550142", text: expect.stringContaining(`$50.00 to ${merchant.name}`) },
    ]);
    expect((await parent.link()).status).toBe("NOTIFICATION_SENT");

    const view = await child.view("?init=true");
    expect(view).toMatchObject({ modes: ["PAYMENT"], agent: null, agentTools: null, paymentMethods: [], isLink: true });
    expect((await parent.link()).status).toBe("LINK_OPENED");
    const paid = await child.pay("pm_card_visa");
    expect(await parent.poll()).toMatchObject({
      status: "COMPLETED",
      childSession: { status: "COMPLETED" },
      payment: { status: "COMPLETED", agent: { userId: parent.msid } },
    });
    const claims = atob(view.accessToken.split(".")[1].replace(/-/g, "+").replace(/_/g, "/"));
    expect(JSON.stringify([messages, view, claims, paid.body, await child.view()])).not.toContain(parent.id);
    expect(JSON.stringify(await parent.view())).not.toContain(child.id);
  });

  it("is e-mailed in Spanish, and saves a card that the agent can then charge", async () => {
    const parent = await agentAt();
    const child = await parent.send({ ...EMAIL, preferredLanguage: "es" });
    await parent.reaches("NOTIFICATION_SENT");
    expect(await messagesFor(child.id)).toMatchObject([
      { to: "zoe@example.com", subject: `Agregue un método de pago para ${merchant.name}` },
    ]);
    expect((await child.view()).language).toBe("es");
    expect((await child.pay("pm_card_visa")).status).toBe(403);
    await child.post("/v2/setup-payment-methods", { paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } });
    expect(await parent.view()).toMatchObject({
      status: "CREATED",
      paymentMethods: [{ last4: "4242" }],
      agentTools: { childSession: { status: "COMPLETED" } },
    });
  });

  it("offers only the kinds of method whose channel its parent allows", async () => {
    const paymentMethodChannel = { card: ["WEBFORM", "EMAIL"], bankAccount: ["TEXT"] };
    const child = await (await agentAt({ config: { paymentMethodChannel } })).send();
    expect((await child.view()).channels).toEqual({ card: [], bankAccount: ["TEXT"] });
    expect((await child.pay("pm_card_visa")).status).toBe(422);
    const debit = {
      paymentAllocations: [newCard("pm_usBankAccount_success")],
      consent: WEB_CONSENT,
      authRequired: true,
    };
    expect((await child.post("/v2/payments", debit)).data.status).toBe("ACCEPTED");
  });

  it("can do 3-D Secure, and a new link releases the challenged payment", async () => {
    const parent = await agentAt();
    const child = await parent.send();
    await child.pay("pm_card_threeDSecure2Required");
    expect([(await child.view()).step, (await parent.view()).step]).toEqual(["AUTHENTICATE", "PROCESSING"]);
    const next = await parent.send();
    await expect.poll(async () => (await sandbox.intentsOf(parent.merchantTransactionId))[0]?.status).toBe("canceled");
    await expect.poll(async () => (await next.view()).step).toBe("CHOOSE");
    expect((await next.pay("pm_card_visa")).data.status).toBe("COMPLETED");
    expect(await sandbox.moneyOf(parent.merchantTransactionId)).toMatchObject({ captured: 5000, held: 0 });
  });

  it("makes one charge when parent and child pay at once", async () => {
    for (let round = 0; round < 4; round++) {
      const parent = await agentAt({ agent: { userId: "typist", isAccessVerified: true } });
      const child = await parent.send();
      const typed = () => parent.post("/v2/payments", { paymentAllocations: [newCard("pm_card_mastercard")] });
      await Promise.all([typed(), child.pay("pm_card_visa")]);
      await expect.poll(async () => (await parent.poll()).status).toBe("COMPLETED");
      expect(await sandbox.intentsOf(parent.merchantTransactionId)).toMatchObject([{ amount_received: 5000 }]);
      expect((await child.view()).step).toBe("ENDED");
    }
  });

  it("cancels the last, and stops at five even when asked all at once", async () => {
    const parent = await agentAt();
    const first = await parent.send();
    const replies = await Promise.all(Array.from({ length: 6 }, () => parent.request(TEXT)));
    expect(replies.map(({ status }) => status).sort((a, b) => a - b)).toEqual([202, 202, 202, 202, 422, 422]);
    expect((await first.pay("pm_card_visa")).status).toBe(409);
    expect(await ctx.db.checkoutSession.count({ where: { parentId: parent.id } })).toBe(5);
    const open = () => ctx.db.checkoutSession.count({ where: { parentId: parent.id, status: "CREATED" } });
    expect(await open()).toBe(1);
    expect((await parent.request(TEXT)).status).toBe(422);
    expect(await open()).toBe(1);
  });

  it("ends with its parent", async () => {
    const cancelled = await agentAt();
    await cancelled.send();
    await cancelled.patch(`/v2/checkout-sessions/${cancelled.id}/cancel`);
    expect((await cancelled.link()).status).toBe("CANCELED");
    expect((await cancelled.request(TEXT)).status).toBe(409);

    const saved = await agentAt({
      agent: { userId: "typist", isAccessVerified: true },
      config: { modes: ["PAYMENT_METHOD_ENTRY"] },
    });
    await saved.send(EMAIL);
    await saved.post("/v2/setup-payment-methods", { paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } });
    expect((await saved.link()).status).toBe("CANCELED");
  });

  it("keeps its parent alive by being opened, and expires with it", async () => {
    const parent = await agentAt();
    const child = await parent.send();
    await parent.reaches("NOTIFICATION_SENT");
    await gateway.advance(600);
    await child.view("?init=true");
    await gateway.advance(600);
    expect((await parent.link()).status).toBe("LINK_OPENED");
    await gateway.advance(301);
    expect(await parent.poll()).toMatchObject({ status: "EXPIRED", childSession: { status: "EXPIRED" } });
  });
});

describe("a request for a link", () => {
  it.each([
    [{ ...TEXT, phone: { number: "555-0142" } }, "/phone/number"],
    [{ ...TEXT, phone: { number: "call me" } }, "/phone/number"],
    [{ ...TEXT, phone: undefined, email: "zoe@example.com" }, "/phone"],
    [{ ...EMAIL, email: "zoe@example" }, "/email"],
    [{ ...EMAIL, email: "zoe@example.com\r\nBcc: eve@example.com" }, "/email"],
    [{ ...EMAIL, childSessionMode: "FAX_TO_PAY" }, "/childSessionMode"],
  ])("%j is refused at %s", async (body, instance) => {
    const parent = await agentAt();
    expect((await parent.request(body)).body).toMatchObject({ status: 400, errors: [{ instance }] });
    expect(await parent.link()).toBeUndefined();
  });

  it.each([
    ["no agent", { agent: undefined }, TEXT],
    ["no TEXT channel", { config: { paymentMethodChannel: { card: ["WEBFORM", "EMAIL"] } } }, TEXT],
    ["no bill", { config: { modes: ["WALLET"] } }, TEXT],
    ["a guest", { customer: undefined }, EMAIL],
    ["saving turned off", { config: { options: { saveDisabled: true } } }, EMAIL],
  ])("is refused with %s", async (_, session, body) => {
    expect((await (await agentAt(session)).request(body)).status).toBe(422);
  });

  it("is refused from a link, for itself and for its parent", async () => {
    const parent = await agentAt();
    const child = await parent.send();
    expect((await child.post(`/v2/checkout-sessions/${child.id}/child-sessions`, TEXT)).status).toBe(422);
    expect((await child.post(`/v2/checkout-sessions/${parent.id}/child-sessions`, TEXT)).status).toBe(403);
  });
});

it("keeps a merchant's name as text in an e-mail", () => {
  const { subject, html } = emailMessage({
    merchant: "A&B\r\n<b>Care</b>",
    amountCents: 125_000,
    url: "https://pay.example/1",
    language: "en",
  });
  expect(subject).toBe("Pay $1,250.00 to A&B <b>Care</b>");
  expect(html).not.toContain("<b>");
});
