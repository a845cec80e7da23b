import { randomUUID } from "node:crypto";
import { createTRPCClient, httpLink } from "@trpc/client";
import { describe, expect, it } from "vitest";
import { MESSAGE_KINDS } from "@/server/backoffice/message-kinds";
import { merchantCache } from "@/server/core/merchants/merchants";
import { checkMessage, claimMessages } from "@/server/core/messages/send";
import { addMs, DAY_MS, HOUR_MS } from "@/server/platform/clock";
import { scrub } from "@/server/platform/log";
import { handleCheckoutCall } from "@/server/trpc/checkout/handler";
import type { CheckoutRouter } from "@/server/trpc/checkout/router";
import { agentCheckout, newCard } from "@/testing/agent-checkout";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { signedIn } from "@/testing/staff";
import { openReceipt } from "./open";
import { handlePdfRequest } from "./pdf/download";
import { fontsFor } from "./pdf/fonts";

const { ctx, merchant, otherMerchant, sandbox, url: baseUrl } = await testGateway({ worker: false });

const LINES = [
  {
    id: "rx",
    description: "Sertraline",
    category: "PRESCRIPTION",
    amount: 12000,
    serviceDate: "2026-03-01",
    reference: "RX-77",
    patientName: "王小明",
  },
  { id: "gum", description: "Gum", category: "OTHER", amount: 6000 },
];

const later = (ms: number) => ({ ...ctx, clock: { ...ctx.clock, now: () => addMs(ctx.clock.now(), ms) } });
const tokenOf = (url: string) => url.split("/").at(-1)!;
const open = (url: string, at = ctx) => openReceipt(at, tokenOf(url), "en");
const newAddress = () => `${randomUUID()}@example.com`;

async function pay(more: any = {}, by = merchant) {
  const email = newAddress();
  const wallet = await by.wallet("pm_card_visa", "pm_card_amex");
  const customer = { ...wallet.customer, name: "Ana Ruiz", email };
  await by.post("/v2/sessions", { customer, config: { modes: ["WALLET"] } });
  const { data } = await by.pay(wallet, [12000, 6000], { customer, ...more });
  return { ...data, email };
}

/** Sends all that is due, each as if its job ran twice. */
async function mailTo(address: string, at = ctx) {
  const due = await claimMessages(at, false, 100);
  await Promise.all([...due, ...due].map((email) => checkMessage(at, MESSAGE_KINDS, email)));
  return (await sandbox.control("/inbox")).filter(({ to }: any) => to === address);
}

function clientOf(id: string, at = ctx) {
  const link = httpLink({
    url: `${baseUrl}/api/checkout`,
    headers: { "X-Checkout-Id": id },
    fetch: (url, options) => handleCheckoutCall(at, new Request(url, options as RequestInit)),
  });
  return createTRPCClient<CheckoutRouter>({ links: [link] });
}

async function paidCheckout(more = {}) {
  const { id } = await merchant.checkout({ payment: { amount: 5000, merchantTransactionId: randomUUID() }, ...more });
  const method = { paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } };
  const { view } = await clientOf(id).pay.mutate({ shares: [{ amount: 5000, method }], attemptsSeen: 0 });
  return { id, payment: view.payment! };
}

describe("a receipt", () => {
  it("has the merchant, the patient, each line, each card's share and later refunds", async () => {
    const payment = await pay({ lineItems: LINES });
    await merchant.refund({ paymentId: payment.id });
    const receipt = (await open(payment.receiptUrl))!;
    expect(receipt).toMatchObject({ merchant: merchant.name, status: "Refunded in full" });
    expect(receipt.contact).toEqual(["410 Market Street", "Minneapolis, MN 55401", "(612) 555-0110"]);
    expect(receipt.facts[0]).toEqual({ label: "Patient", value: "王小明" });
    expect(receipt.sections.map(({ entries }) => entries)).toMatchObject([
      [
        {
          details: ["Prescription", "Fill date: March 1, 2026", "Rx number: RX-77"],
          notes: ["HSA/FSA eligible: $120.00"],
        },
        { name: "Gum", notes: ["Not eligible"] },
      ],
      [{ name: "Visa ending in 4242", amount: "$120.00" }, { amount: "$60.00" }],
      [{ amount: "-$120.00" }, { amount: "-$60.00" }],
    ]);
  });

  it("says what is still eligible after refunds by line, and makes no guess after one by amount", async () => {
    const { id: paymentId, receiptUrl, paymentAllocations } = await pay({ lineItems: LINES });
    const totalsAfter = async (refund: object) => {
      await merchant.refund({ paymentId, ...refund });
      return (await open(receiptUrl))!.sections.at(-1)!.totals.map(({ name, amount }) => `${name} ${amount}`);
    };
    expect(
      await totalsAfter({
        lineItems: [
          { id: "rx", amount: 4500 },
          { id: "gum", amount: 1000 },
        ],
      }),
    ).toEqual(["Paid after refunds $125.00", "HSA/FSA eligible after refunds $75.00"]);
    const refundAllocations = [{ paymentAllocationId: paymentAllocations[0].id, amount: 500 }];
    expect(await totalsAfter({ refundAllocations })).toEqual(["Paid after refunds $120.00"]);
  });

  it("downloads as a PDF with the fonts that it needs, and no others", async () => {
    const { receiptUrl } = await pay({ lineItems: LINES });
    const reply = await handlePdfRequest(ctx, new Request(`${receiptUrl}/pdf`), tokenOf(receiptUrl));
    const pdf = Buffer.from(await reply.arrayBuffer()).toString("latin1");
    expect(reply.headers.get("cache-control")).toBe("no-store");
    expect(pdf).toMatch(/^%PDF[^]*\/Count 1\n/);
    expect([pdf.includes("NotoSansSC"), pdf.includes("NotoSansThai")]).toEqual([true, false]);
  });

  it.each(["Łukasz", "Nguyễn", "Γιώργος", "Ґалина", "陳", "髙橋さくら", "김민준", "محمد", "שרה", "श्रीकृष्ण", "สมศักดิ์"])(
    "has a font for %s",
    async (name) => expect((await fontsFor(name)).some((font) => font.covers(name))).toBe(true),
  );

  it("says so when its hold was released", async () => {
    const { id, receiptUrl } = await pay({ authorizeCard: true });
    expect((await open(receiptUrl))!.status).toBe("Held, not yet charged");
    const { data } = await merchant.patch(`/v2/payments/${id}/cancel`, { paymentCancellationReason: "DUPLICATE" });
    expect([data.receiptUrl, (await open(receiptUrl))!.status]).toEqual([null, "Not paid: this payment was canceled"]);
  });
});

describe("a receipt's link", () => {
  it("is in events, but not in the database or a log", async () => {
    const { id, receiptUrl } = await pay();
    expect(JSON.stringify((await merchant.get("/v2/events")).body)).toContain(receiptUrl);
    const stored = await ctx.db.event.findMany({ where: { resourceId: id } });
    expect(JSON.stringify(stored) + scrub(`GET ${receiptUrl}/pdf`)).not.toContain(tokenOf(receiptUrl));
  });

  it("can't be altered, lasts two years, and is not given for a decline", async () => {
    const { receiptUrl: url } = await pay();
    const altered = url.slice(0, -1) + (url.endsWith("A") ? "B" : "A");
    for (const wrong of [altered, url.slice(0, -1), "_".repeat(47) + "a", "é".repeat(48)])
      expect(await open(wrong)).toBeNull();
    expect(await open(url, later(729 * DAY_MS))).not.toBeNull();
    expect(await open(url, later(732 * DAY_MS))).toBeNull();
    expect(await pay({ paymentAllocations: [newCard("pm_card_chargeDeclined", 18000)] })).toMatchObject({
      receiptUrl: null,
    });
  });

  it("is replaced by a manager, and the checkout never gets the new one", async () => {
    const { id, payment } = await paidCheckout();
    const address = newAddress();
    await clientOf(id).emailReceipt.mutate({ address, language: "en" });
    await (await signedIn(ctx, "MANAGER", merchant.id)).call("payments.replaceReceiptLink", { id: payment.id });
    expect([await open(payment.receiptUrl!), await mailTo(address)]).toEqual([null, []]);
    expect(await open((await merchant.payment(payment.id)).receiptUrl)).not.toBeNull();
    expect((await clientOf(id).view.query()).payment!.receiptUrl).toBeNull();
  });

  it("ends when its customer is anonymized, with the e-mails that were waiting", async () => {
    const { id, customer, receiptUrl, email } = await pay();
    await (
      await signedIn(ctx, "ADMIN", null)
    ).call("customers.anonymize", { id: customer.id, confirmation: "anonymize" });
    expect([await open(receiptUrl), (await merchant.payment(id)).receiptUrl, await mailTo(email)]).toEqual([
      null,
      null,
      [],
    ]);
    expect(JSON.stringify((await merchant.get("/v2/events")).body)).not.toContain(receiptUrl);
  });

  it("is given to the session that paid for an hour", async () => {
    const { id, payment } = await paidCheckout();
    expect(payment.receiptUrl).toBe((await merchant.payment(payment.id)).receiptUrl);
    const late = clientOf(id, later(HOUR_MS));
    expect((await late.view.query()).payment).toMatchObject({ status: "COMPLETED", receiptUrl: null });
    await expect(late.emailReceipt.mutate({ address: newAddress(), language: "en" })).rejects.toMatchObject({
      data: { httpStatus: 403 },
    });
  });

  it("is given to a link that paid, and not to the agent who sent it", async () => {
    const parent = await agentCheckout(merchant);
    await clientOf(parent.id).links.send.mutate({ mode: "TEXT_TO_PAY", recipient: "6125550142", language: "en" });
    const child = clientOf((await parent.poll()).childSession.sessionId);
    const method = { paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } };
    const { view } = await child.pay.mutate({ shares: [{ amount: 5000, method }], attemptsSeen: 0 });
    expect(view.payment!.receiptUrl).toContain("/receipts/");
    expect((await parent.view()).payment).toMatchObject({ status: "COMPLETED", receiptUrl: null });
  });
});

describe("e-mails", () => {
  it("follow a payment and a refund once each, and say nothing of the care", async () => {
    const { id, email, receiptUrl } = await pay({ lineItems: LINES, description: "Sertraline refill" });
    await merchant.refund({ paymentId: id });
    await mailTo(email);
    const mail = await mailTo(email, later(HOUR_MS));
    expect(mail.map(({ subject }: any) => subject).toSorted()).toEqual([
      `Your receipt for $180.00 from ${merchant.name}`,
      `Your refund of $180.00 from ${merchant.name}`,
    ]);
    for (const { text } of mail) expect(text).toContain(receiptUrl);
    expect(JSON.stringify(mail)).not.toMatch(/Sertraline|RX-77|王|Ruiz/);
  });

  it("are only a bank payer's authorization when the setting is off", async () => {
    await ctx.db.merchant.update({ where: { id: otherMerchant.id }, data: { emailReceipts: false } });
    merchantCache.forget(ctx, otherMerchant.id);
    const card = await pay({}, otherMerchant);
    const debit = await pay(
      { paymentAllocations: [newCard("pm_usBankAccount_success", 18000)], consent: WEB_CONSENT },
      otherMerchant,
    );
    expect(await mailTo(card.email)).toEqual([]);
    expect(await mailTo(debit.email)).toMatchObject([
      { text: expect.stringMatching(/I authorize this debit[^]*6789/) },
    ]);
    expect((await open(debit.receiptUrl))!.authorization!.text).toBe(WEB_CONSENT.merchantConsentText);
  });

  it("go to any address on request, three times at most", async () => {
    const [{ id }, address] = [await paidCheckout(), newAddress()];
    const send = (typed: string) => clientOf(id).emailReceipt.mutate({ address: typed, language: "es" });
    expect(await send("a@example.com, b@example.com")).toBe("BAD_ADDRESS");
    const results = await Promise.all([1, 2, 3, 4].map(() => send(address)));
    expect(results.toSorted()).toEqual(["QUEUED", "QUEUED", "QUEUED", "USED_UP"]);
    expect(await mailTo(address)).toMatchObject(
      Array.from({ length: 3 }, () => ({ subject: `Su recibo de ${merchant.name} por $50.00` })),
    );
  });

  it("are tried again when the mail server is busy", async () => {
    const { id } = await pay({
      customer: { hsid: randomUUID(), email: "busy@example.com" },
      paymentAllocations: [newCard("pm_card_visa", 18000)],
    });
    await mailTo("busy@example.com");
    await mailTo("busy@example.com", later(HOUR_MS));
    expect(await ctx.db.message.findMany({ where: { paymentId: id } })).toMatchObject([
      { tries: 2, status: "QUEUED", nextCheckAt: expect.any(Date) },
    ]);
  });
});
