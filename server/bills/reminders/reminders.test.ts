import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { beforeEach, describe, expect, it } from "vitest";
import { MESSAGE_KINDS } from "@/server/backoffice/message-kinds";
import { merchantCache } from "@/server/core/merchants/merchants";
import { meaningOf } from "@/server/core/messages/replies";
import { checkMessage, claimMessages } from "@/server/core/messages/send";
import { wallClock } from "@/server/platform/calendar";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";
import { billMessages } from "./bill-messages";
import { closingTime, quietUntil } from "./quiet-hours";
import { releaseReminders } from "./release";
import { sendBills } from "./send-bills";

/** Its clocks never change, so moving time by whole hours gives the same result on any day. */
const ZONE = "America/Phoenix";
const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const advance = (seconds: number) => gateway.advance(seconds, { processorToo: false });
const row = (id = merchant.id) => ctx.db.merchant.findUniqueOrThrow({ where: { id } });
const local = (moment: Date | null) => moment && wallClock(ZONE, moment).slice(11, 16);

async function configure(data: object) {
  await ctx.db.merchant.updateMany({ data: { timeZone: ZONE, ...data } });
  for (const { id } of [merchant, otherMerchant]) merchantCache.forget(ctx, id);
}

/** To the next time that the merchant's clock shows this hour. */
async function advanceTo(hour: number) {
  const [hours, minutes] = local(ctx.clock.now())!.split(":").map(Number);
  await advance((((hour - hours! + 23) % 24) + 1) * HOUR - minutes! * MINUTE);
}

let numbers = 0;
const newPatient = () => ({ email: `${randomUUID()}@example.com`, phone: `+1612555${1000 + ++numbers}` });

async function newBill({ email, phone }: { email?: string; phone?: string }, more = {}, of = merchant) {
  const customer = { name: "Ana Reyes", email, phoneNumber: phone && { number: phone.slice(2) } };
  const body = { reference: `R-${randomUUID().slice(0, 8)}`, amount: 18_000, description: "Biopsy", customer, ...more };
  const reply = await of.post("/v2/bills", body);
  expect(reply.status, JSON.stringify(reply.body)).toBeLessThan(300);
  return reply.data;
}

const send = async (bills: { id: string }[] | null, options = {}, of = merchant) =>
  sendBills(ctx, ctx.db, await row(of.id), { billIds: bills?.map(({ id }) => id), ...options });

async function release() {
  while ((await Promise.all([releaseReminders(ctx), releaseReminders(ctx)])).includes(true));
}

async function deliver() {
  const due = await claimMessages(ctx, false, 100);
  await Promise.all(due.map((message) => checkMessage(ctx, MESSAGE_KINDS, message)));
}

/** Does the worker's part, as two workers would, and gives all that the address or number has got so far. */
async function received(to: string) {
  await release();
  await deliver();
  const inbox = await (await fetch(`${sandbox.url}/inbox/messages`)).json();
  return inbox.filter((message: any) => message.to.toLowerCase() === to);
}

async function history({ id }: { id: string }) {
  return billMessages(ctx, await row(), await ctx.db.patientBill.findUniqueOrThrow({ where: { id } }));
}

beforeEach(async () => {
  await ctx.db.patientBill.updateMany({ data: { voidedAt: ctx.clock.now() } });
  await configure({ autoReminders: false, reminderName: null, reminderShowsAmount: true });
  await advanceTo(10);
});

describe("a manager's sending", () => {
  it("makes one message of a patient's bills, with their links and nothing of the care, and only once", async () => {
    const { email, phone } = newPatient();
    const bills = [
      await newBill({ email, phone }, { textConsent: true }),
      await newBill({ email: email.toUpperCase(), phone }, { amount: 2550 }),
    ];
    await advance(DAY);
    expect(await received(email)).toEqual([]);
    expect(await send(bills, { dryRun: true })).toEqual({
      queued: 2,
      emails: 1,
      texts: 1,
      skipped: {},
      heldUntil: null,
    });
    expect(await received(email)).toEqual([]);

    await send(bills);
    await received(email);
    expect((await send(bills)).skipped).toEqual({ JUST_SENT: 2 });
    const [mails, texts] = [await received(email), await received(phone)];
    expect([mails.length, texts.length]).toEqual([1, 1]);
    for (const part of [bills[0].payUrl, bills[1].payUrl, "$180.00", "$25.50"]) expect(mails[0].text).toContain(part);
    expect(texts[0].text).toContain(bills[0].payUrl);
    expect(texts[0].text).not.toContain(bills[1].payUrl);
    expect(JSON.stringify([mails, texts])).not.toMatch(new RegExp(`Biopsy|Reyes|${bills[0].reference}`));
    expect(await history(bills[1])).toMatchObject({ messages: [{ channel: "EMAIL", status: "SENT" }], nextAt: null });

    await advance(HOUR);
    expect([(await send(null)).queued, (await send(bills)).queued]).toEqual([0, 2]);
  });

  it("uses the chosen name as text, the patient's language, and no amount if the merchant hides it", async () => {
    const { email } = newPatient();
    await configure({ reminderName: 'Main <b>"St"', reminderShowsAmount: false });
    await send([await newBill({ email }, { preferredLanguage: "es" })]);
    const [mail] = await received(email);
    expect(mail).toMatchObject({
      from: 'Main <b>"St" <payments@example.com>',
      subject: 'Tiene una factura de Main <b>"St"',
    });
    expect(mail.text).not.toMatch(new RegExp(`\\$|${(await row()).name}`));
  });

  it("says why each bill that stays behind does, and reaches no other merchant's", async () => {
    const { email, phone } = newPatient();
    const voided = await newBill({ email });
    await merchant.post(`/v2/bills/${voided.id}/void`, {});
    const bills = [voided, await newBill({}), await newBill({ phone }), await newBill({ email }, {}, otherMerchant)];
    expect(await send(bills)).toMatchObject({ queued: 0, skipped: { PAID_OR_VOID: 1, NO_ADDRESS: 1, NO_CONSENT: 1 } });
    const withoutMail = { ...ctx, settings: { ...ctx.settings, mail: null } };
    const billIds = [(await newBill({ email })).id];
    expect((await sendBills(withoutMail, ctx.db, await row(), { billIds })).skipped).toEqual({ NOT_SET_UP: 1 });
  });

  it("waits for the morning, and so does a retry", async () => {
    const { email } = newPatient();
    const bill = await newBill({ email });
    await advanceTo(21);
    expect(local((await send([bill])).heldUntil)).toBe("09:00");
    expect(await received(email)).toEqual([]);
    await advanceTo(19);
    await sandbox.control("/carriers", { mailRelays: false });
    await received(email);
    await sandbox.control("/carriers", {});
    await advanceTo(20);
    expect(await received(email)).toEqual([]);
    await advanceTo(9);
    expect(await received(email)).toHaveLength(1);
  });

  it.each([
    ["settled", { amount: 0 }],
    ["being paid", { pendingAmount: 500 }],
    ["voided", { voidedAt: new Date() }],
    ["given another address", { email: "new@example.com" }],
  ])("withdraws a queued message whose bill is then %s", async (_, data) => {
    const { email } = newPatient();
    const bill = await newBill({ email });
    await send([bill]);
    await release();
    await ctx.db.patientBill.update({ where: { id: bill.id }, data });
    expect([await received(email), (await history(bill)).messages]).toMatchObject([[], [{ status: "WITHDRAWN" }]]);
  });

  it("raises a failed one to its merchant alone, and resends it to the corrected address", async () => {
    const bill = await newBill({ email: "bounce@example.com" });
    await send([bill]);
    await received("");
    const [own, other] = [
      await signedIn(ctx, "MANAGER", merchant.id),
      await signedIn(ctx, "MANAGER", otherMerchant.id),
    ];
    const { failedMessages } = await own.call("attention.list");
    expect(failedMessages).toMatchObject([{ billId: bill.id, failure: "BAD_RECIPIENT" }]);
    expect((await other.call("attention.list")).failedMessages).toEqual([]);
    const { email } = newPatient();
    await newBill({ email }, { reference: bill.reference });
    await own.call("attention.resendMessage", { id: failedMessages[0].id });
    expect(await received(email)).toHaveLength(1);
  });
});

describe("automatic reminders", () => {
  beforeEach(() => configure({ autoReminders: true }));

  async function daysWithMail(email: string, days: number, each?: (day: number) => unknown) {
    const found = [];
    for (let day = 0; day < days; day++) {
      await each?.(day);
      await advance(11 * MINUTE);
      if ((await received(email)).length > found.length) found.push(day);
      await advance(DAY - 10 * MINUTE);
    }
    return found;
  }

  it("go when a bill is new and then weekly, three times, with a patient's bills on one day", async () => {
    const { email } = newPatient();
    const days = await daysWithMail(email, 25, (day) => (day === 0 || day === 2) && newBill({ email }));
    expect(days).toEqual([0, 2, 9, 16]);
    expect((await received(email)).at(-1).subject).toContain("2 bills");
  });

  it("pause while a payment is under way, and end when the setting is turned off", async () => {
    const { email } = newPatient();
    const { id } = await newBill({ email });
    const days = await daysWithMail(email, 11, async (day) => {
      await ctx.db.patientBill.update({ where: { id }, data: { pendingAmount: day < 2 ? 500 : 0 } });
      await configure({ autoReminders: day < 5 });
    });
    expect(days).toEqual([2]);
  });
});

describe("opting out", () => {
  it("by one click holds at once for that merchant, is not set off by a fetch, and can be undone", async () => {
    const { email } = newPatient();
    const bill = await newBill({ email });
    await send([bill]);
    const [{ unsubscribeUrl }] = await received(email);
    const post = (url: string, body: string) => fetch(url, { method: "POST", body, redirect: "manual" });
    await advance(HOUR);
    expect((await fetch(unsubscribeUrl, { redirect: "manual" })).status).toBe(303);
    expect((await post(unsubscribeUrl.replace("?", "x?"), "List-Unsubscribe=One-Click")).status).toBe(404);
    expect((await send([bill])).queued).toBe(1);
    await release();
    expect((await post(unsubscribeUrl, "List-Unsubscribe=One-Click")).status).toBe(200);
    expect((await history(bill)).optedOut).toEqual({ email: true, text: false });
    expect([await received(email), (await send([bill])).skipped]).toMatchObject([{ length: 1 }, { OPTED_OUT: 1 }]);
    expect((await send([await newBill({ email }, {}, otherMerchant)], {}, otherMerchant)).queued).toBe(1);
    await post(unsubscribeUrl, "reminders=resume");
    expect((await send([bill], { isResend: true })).queued).toBe(1);
  });

  it.each(["STOP", "Please stop texting me"])("by the reply %j holds at once, until START", async (body) => {
    const { phone } = newPatient();
    const bill = await newBill({ phone }, { textConsent: true });
    await sandbox.control("/replies", { from: phone, body });
    expect((await send([bill])).skipped).toEqual({ OPTED_OUT: 1 });
    expect(await history(bill)).toMatchObject({ optedOut: { email: false, text: true }, nextAt: null });
    const unsigned = { method: "POST", body: new URLSearchParams({ From: phone, Body: "START" }) };
    expect((await fetch(`${gateway.url}/api/twilio/replies`, unsigned)).status).toBe(400);
    expect((await send([bill])).queued).toBe(0);
    await sandbox.control("/replies", { from: phone, body: "start" });
    await send([bill]);
    expect((await received(phone)).at(-1).text).toContain(bill.payUrl);
  });

  it("is learnt from Twilio's refusal where replies are not passed on", async () => {
    const bill = await newBill({ phone: "+15005550004" }, { textConsent: true });
    await send([bill]);
    await received("");
    expect((await send([bill])).skipped).toEqual({ OPTED_OUT: 1 });
  });

  it.each([
    ["Opt-out!", "STOP"],
    ["don’t text me", "STOP"],
    ["Número equivocado", "STOP"],
    ["cancel please", "STOP"],
    ["ALTO", "STOP"],
    ["I can pay at the end of the month", null],
    ["yes, but why so much?", null],
    [" Unstop ", "START"],
  ])("reads %j as %s", (reply, meaning) => expect(meaningOf(reply)).toBe(meaning));
});

it("keeps to 9:00 to 20:00 on every day of the year, in zones with and without a change of clocks", () => {
  const moments = fc.date({ min: new Date("2027-01-01"), max: new Date("2028-01-01"), noInvalidDate: true });
  const examples: [string, Date][] = [
    ["America/Chicago", new Date("2027-03-14T07:00Z")],
    ["America/Chicago", new Date("2027-11-07T05:30Z")],
  ];
  const property = fc.property(fc.constantFrom(ZONE, "Pacific/Honolulu", "America/New_York"), moments, (zone, now) => {
    const time = (moment: Date) => wallClock(zone, moment).slice(11, 16);
    const until = quietUntil(zone, now);
    expect(until === null).toBe(time(now) >= "09:00" && time(now) < "19:59");
    const change = until ?? closingTime(zone, now);
    expect(time(change)).toBe(until ? "09:00" : "20:00");
    expect([change > now, +change - +now < 15 * HOUR * 1000]).toEqual([true, true]);
  });
  fc.assert(property, { seed: 1, examples });
});
