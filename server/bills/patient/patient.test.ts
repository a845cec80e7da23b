import { randomUUID } from "node:crypto";
import { buffer } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { MESSAGE_KINDS } from "@/server/backoffice/message-kinds";
import { openReceipt } from "@/server/checkout/receipts/open";
import { merchantById, merchantCache } from "@/server/core/merchants/merchants";
import { checkMessage, claimMessages } from "@/server/core/messages/send";
import { addMs, MINUTE_MS } from "@/server/platform/clock";
import { scrub } from "@/server/platform/log";
import { type BillBrowser, billBrowser } from "@/testing/bill-browser";
import { newBill } from "@/testing/bills";
import { testGateway } from "@/testing/gateway";
import { callAsHolder } from "@/testing/holder";
import { stoppedAt } from "@/testing/stopped-clock";
import { statementContent } from "../statement/content";
import { statementsPdf } from "../statement/pdf";
import { readPartPayment } from "./amount";
import { BILL_TEXTS } from "./texts";

const { ctx, merchant, sandbox } = await testGateway({ worker: false });

const BORN = "1980-03-25";
const LINES = [
  { id: "exam", description: "Eye exam", category: "VISION", amount: 6000 },
  { id: "case", description: "Case", category: "OTHER", amount: 4000 },
];

const later = (minutes: number) => stoppedAt(ctx, addMs(ctx.clock.now(), minutes * MINUTE_MS));
const times = <Result>(count: number, make: () => Result) => Promise.all(Array.from({ length: count }, make));

async function patientsBill(more: object = {}) {
  const customer = { name: "Ana Ruiz", dateOfBirth: BORN, email: `${randomUUID()}@example.com` };
  const bill = await newBill(merchant, { customer, ...more });
  return { ...bill, url: bill.created.payUrl as string, email: customer.email };
}

async function payIn(id: string, card = "visa", at = ctx) {
  const { attemptsSeen, bill } = (await callAsHolder(at, id, "view")).data;
  const method = { paymentMethod: { vendorPaymentMethodId: `pm_card_${card}` } };
  return callAsHolder(at, id, "pay", { shares: [{ amount: bill.amount, method }], attemptsSeen });
}

const pay = async (browser: BillBrowser, url: string, amount?: string, card?: string) =>
  payIn((await browser.choose(url, amount)).checkoutId!, card);

describe("the date of birth", () => {
  test("opens the details on one device, for two hours, for that bill and while it is the bill's", async () => {
    const [bill, sibling] = [await patientsBill(), await patientsBill()];
    const phone = billBrowser(ctx);
    expect((await phone.giveBirthDate(bill.url, "25 de marzo de 1980")).notice).toBeNull();
    expect((await phone.view(bill.url)).details?.facts[0].value).toBe("Ana Ruiz");

    const closed = { details: null, asksBirthDate: true };
    expect(await billBrowser(ctx).view(bill.url)).toMatchObject(closed);
    expect(await phone.view(sibling.url)).toMatchObject(closed);
    expect(await phone.on(later(121)).view(bill.url)).toMatchObject(closed);
    await bill.resend({ customer: { name: "Ana Ruiz", dateOfBirth: "1980-03-26" } });
    expect(await phone.view(bill.url)).toMatchObject(closed);
  });

  test("gets five guesses from an address, all with one answer, and those do not shut the patient out", async () => {
    const { url } = await patientsBill();
    const guesser = billBrowser(ctx);
    const wrong = await times(30, () => guesser.giveBirthDate(url, "1/1/1980"));
    const others = [await guesser.giveBirthDate(url, BORN), await guesser.giveBirthDate(url, "soon")];
    expect(new Set([...wrong, ...others].map(({ location }) => location)).size).toBe(1);
    expect((await guesser.view(url)).details).toBeNull();

    expect((await billBrowser(ctx).giveBirthDate(url, BORN)).notice).toBeNull();
    expect((await guesser.on(later(16)).giveBirthDate(url, BORN)).notice).toBeNull();
  });

  test("gets ten guesses from all addresses together, while the bill can still be paid", async () => {
    const { url } = await patientsBill();
    await times(10, () => billBrowser(ctx).giveBirthDate(url, "1/1/1980"));
    const patient = billBrowser(ctx);
    expect((await patient.giveBirthDate(url, BORN)).notice).toBe("birth-date");
    expect((await patient.choose(url)).checkoutId).not.toBeNull();
    expect((await patient.on(later(16)).giveBirthDate(url, BORN)).notice).toBeNull();
  });
});

test("a code is taken in any case and spacing, but not after twenty wrong ones from the address", async () => {
  const { created, url } = await patientsBill();
  const typed = ` ${created.code.toLowerCase().replaceAll("-", "").split("").join(" ")}\n`;
  const browser = billBrowser(ctx);
  expect(url).toBe(ctx.settings.baseUrl + (await browser.typeCode(typed)).location);

  const [wrong] = await times(20, () => browser.typeCode("3333-3333-3333"));
  expect(await browser.typeCode(typed)).toEqual(wrong);
  expect((await billBrowser(ctx).typeCode(typed)).notice).toBeNull();
  expect((await browser.on(later(16)).typeCode(typed)).notice).toBeNull();
});

describe("paying", () => {
  test.each([
    ["$25", { cents: 2500 }],
    ["100", { cents: 10_000 }],
    ["9.99", { error: "The smallest payment is $10.00." }],
    ["99.51", { error: expect.stringContaining("Enter $99.50 or less, or pay the full $100.00") }],
    ["100.01", { error: expect.stringContaining("more than the balance") }],
    ["25,50", { error: expect.stringContaining("period") }],
  ])("%j of $100 is %j", (typed, read) => {
    const offer = { part: { min: 1000, max: 9950 }, minimumCharge: 50, eligible: 0, ways: [] };
    expect(readPartPayment(BILL_TEXTS.en, typed, 10_000, offer)).toEqual(read);
  });

  test("a refused amount is kept, and a balance that changed is never paid unseen", async () => {
    const bill = await patientsBill({ minimumPayment: 1000 });
    const browser = billBrowser(ctx);
    expect((await browser.choose(bill.url, "9.99")).notice).toBe("amount");
    expect((await browser.view(bill.url)).typed).toBe("9.99");
    await bill.resend({ amount: 12_000 });
    expect((await browser.submit(bill.url, "pay", { balance: 10_000 })).notice).toBe("balance-changed");
    expect(await ctx.db.checkoutSession.count({ where: { billId: bill.id } })).toBe(0);
  });

  test("the page follows a part payment, a debit and a challenge that was left, and a receipt has the lines", async () => {
    const bill = await patientsBill({ lineItems: LINES, reference: "INV-7" });
    const browser = billBrowser(ctx);
    await browser.giveBirthDate(bill.url, BORN);
    await pay(browser, bill.url, "5", "visa_chargeDeclined");
    const { view } = (await pay(browser, bill.url, "50")).data;
    expect(bill.url).toBe(ctx.settings.baseUrl + browser.goBack(view.returnUrl).path);
    await bill.pay(2000, "pm_usBankAccount_processing");
    await pay(browser, bill.url, "10", "authenticationRequired");

    const page = await browser.view(bill.url);
    expect(page.totals.map(({ amount }) => amount)).toEqual(["$100.00", "-$50.00", "-$30.00", "$20.00"]);
    expect(page.payments.map(({ state }) => state)).toEqual(["PENDING", "PENDING", "PAID"]);
    expect(page.unfinished?.amount).toBe(1000);
    expect((await billBrowser(ctx).view(bill.url)).unfinished).toBeNull();

    const receipt = (await openReceipt(ctx, view.payment.receiptUrl.split("/").at(-1), "en"))!;
    expect(receipt.facts).toContainEqual({ label: "Reference", value: "INV-7" });
    expect(receipt.sections[0]).toMatchObject({
      entries: [{ name: "Eye exam" }, { name: "Case" }],
      totals: [{ amount: "$100.00" }, { amount: "$60.00" }, { amount: "$50.00" }],
    });
  });

  test("a receipt goes only to the address on the bill, three times a day, for someone who has not given the date", async () => {
    const { url, email } = await patientsBill();
    const browser = billBrowser(ctx);
    const id = (await browser.choose(url)).checkoutId!;
    const { view } = (await payIn(id)).data;
    expect(view).toMatchObject({ canEmailReceiptToBill: true, payment: { receiptUrl: null } });
    await callAsHolder(ctx, id, "emailReceipt", { address: "stranger@example.com", language: "en" });
    const ask = async (from = browser) => (await from.submit(url, "receipt", { payment: view.payment.id })).notice;
    expect([await ask(), await ask(), await ask()]).toEqual(["receipt-sent", "receipt-sent", "receipt-used-up"]);

    for (const message of await claimMessages(ctx, false, 100)) await checkMessage(ctx, MESSAGE_KINDS, message);
    const inbox: { to: string }[] = await sandbox.control("/inbox");
    expect(inbox.filter(({ to }) => to === "stranger@example.com")).toEqual([]);
    // One more is the merchant's own e-mail after each payment.
    expect(inbox.filter(({ to }) => to === email)).toHaveLength(4);
    expect(await ask(browser.on(later(25 * 60)))).toBe("receipt-sent");
  });

  test("declines are counted across checkouts, even at once, and payments that go through are not", async () => {
    const { url } = await patientsBill();
    const tester = billBrowser(ctx);
    await pay(tester, url, "1");
    const ids = await times(10, async () => (await tester.choose(url, "1")).checkoutId!);
    const replies = await Promise.all(ids.map((id) => payIn(id, "visa_chargeDeclined")));
    expect(replies.filter(({ refusal }) => refusal === "too-many-declines")).toHaveLength(2);
    expect((await tester.choose(url, "1")).notice).toBe("too-many-tries");
    expect((await pay(billBrowser(ctx), url, "1")).data.view.status).toBe("COMPLETED");

    await times(4, () => pay(billBrowser(ctx), url, "1", "visa_chargeDeclined"));
    expect((await billBrowser(ctx).choose(url)).notice).toBe("too-many-tries");
    expect((await billBrowser(later(61)).choose(url)).notice).toBeNull();
  });

  test("an address opens fifteen checkouts an hour", async () => {
    const { url } = await patientsBill();
    const browser = billBrowser(ctx);
    const opened = await times(16, () => browser.choose(url));
    expect(opened.filter(({ checkoutId }) => checkoutId)).toHaveLength(15);
    expect((await billBrowser(ctx).choose(url)).notice).toBeNull();
  });
});

test("a debit that waits for its deposits says so, with a link for the patient and for the browser that began it", async () => {
  const { url } = await patientsBill();
  const [payer, patient] = [billBrowser(ctx), billBrowser(ctx)];
  const id = (await payer.choose(url, "40")).checkoutId!;
  const method = { paymentMethod: { vendorPaymentMethodId: "pm_usBankAccount_failMicrodeposits" } };
  const { data } = await callAsHolder(ctx, id, "debitAuthorization", { method, purpose: "PAY", language: "en" });
  const agreement = { text: data.authorization.text, language: "en" };
  await callAsHolder(ctx, id, "pay", { shares: [{ amount: 4000, method }], attemptsSeen: 0, agreement });
  await patient.giveBirthDate(url, BORN);

  const withLink = { amount: 4000, url: expect.stringContaining("/microdeposits/") };
  expect(await payer.view(url)).toMatchObject({ unverifiedDebit: withLink, unfinished: null });
  expect((await patient.view(url)).unverifiedDebit).toEqual(withLink);
  expect((await billBrowser(ctx).view(url)).unverifiedDebit).toEqual({ amount: 4000, url: null });
});

test("a name that says what is treated is in no message, and on no page before the date of birth", async () => {
  const { name, address } = await merchantById(ctx, merchant.id);
  async function rename(data: { name: string; address: string | null; reminderName: string | null }) {
    await ctx.db.merchant.update({ where: { id: merchant.id }, data });
    merchantCache.forget(ctx, merchant.id);
  }
  await rename({ name: "Lakeside Detox", address: "1 Detox Way", reminderName: "Lakeside" });
  onTestFinished(() => rename({ name, address, reminderName: null }));
  const { url, email } = await patientsBill();
  const [stranger, patient] = [billBrowser(ctx), billBrowser(ctx)];
  const { view } = (await pay(stranger, url, "10")).data;
  expect(view).toMatchObject({ status: "COMPLETED", merchant: { name: "Lakeside" } });
  for (const message of await claimMessages(ctx, false, 100)) await checkMessage(ctx, MESSAGE_KINDS, message);
  const mail = (await sandbox.control("/inbox")).filter(({ to }: { to: string }) => to === email);
  expect(mail).toMatchObject([{ subject: "Your receipt for $10.00 from Lakeside" }]);
  expect(JSON.stringify([view, mail, await stranger.view(url)])).not.toContain("Detox");

  await patient.giveBirthDate(url, BORN);
  expect((await patient.view(url)).biller.name).toBe("Lakeside Detox");
  expect((await pay(patient, url, "10")).data.view.merchant.name).toBe("Lakeside Detox");
});

test("a bill's link is taken out of logs, and its id is not", async () => {
  const { url, id } = await patientsBill();
  expect(scrub(`${url}/pay /v2/bills/${id}`)).toBe(`${ctx.settings.baseUrl}/bills/[secret]/pay /v2/bills/${id}`);
});

describe("a statement", () => {
  const stored = async (more: object) =>
    ctx.db.patientBill.findUniqueOrThrow({ where: { id: (await patientsBill(more)).id } });

  test("is in the bill's language, with its link and code and without the date of birth", async () => {
    const { created, id } = await patientsBill({ preferredLanguage: "es", lineItems: LINES });
    const bill = await ctx.db.patientBill.findUniqueOrThrow({ where: { id } });
    const statement = statementContent(ctx, await merchantById(ctx, merchant.id), bill);
    expect(statement).toMatchObject({
      title: "Estado de cuenta",
      patient: "Ana Ruiz",
      waysToPay: { url: created.payUrl, code: created.code, type: expect.stringContaining("/pay ") },
    });
    expect(JSON.stringify(statement)).not.toContain("1980");
  });

  test("begins a page of one PDF, which is drawn only as it is read", async () => {
    const lineItems = Array.from({ length: 20 }, (_, id) => ({ ...LINES[0], id: `${id}`, amount: 500 }));
    const bills = [await stored({ lineItems }), await stored({})];
    const pdf = await buffer(statementsPdf(ctx, bills) as any);
    expect(pdf.toString("latin1")).toMatch(/^%PDF[^]*\/Count 3\n[^]*%%EOF\n$/);

    let drawn = 0;
    function* endless() {
      for (; ; drawn++) yield bills[1];
    }
    const reader = statementsPdf(ctx, endless()).getReader();
    await reader.read();
    await reader.cancel();
    expect(drawn).toBeLessThan(5);
  });
});
