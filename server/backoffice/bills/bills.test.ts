import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { addDays, dayOf } from "@/server/platform/calendar";
import { addMs, DAY_MS } from "@/server/platform/clock";
import { scopeOf } from "@/server/staff/scope";
import { newBill } from "@/testing/bills";
import { consoleAgent } from "@/testing/console";
import { exportedBy } from "@/testing/exported";
import { testGateway } from "@/testing/gateway";
import { centsIn, readCsv } from "@/testing/read-csv";
import { type SignedIn, signedIn, staffBrowser } from "@/testing/staff";
import { stoppedAt } from "@/testing/stopped-clock";
import { EXPORTS } from "../exports/columns";
import { handleExportRequest } from "../exports/download";
import { handleStatementsRequest } from "../exports/statements";

const { ctx, merchant, otherMerchant } = await testGateway({ worker: false });
const manager = await signedIn(ctx, "MANAGER", merchant.id);
const viewer = await signedIn(ctx, "VIEWER", merchant.id);
const theirs = await signedIn(ctx, "MANAGER", otherMerchant.id);
const agent = await consoleAgent(ctx, merchant.id);
const today = dayOf(ctx.settings.timeZone, Date.now());

const found = async (filters: object, staff = manager): Promise<string[]> =>
  (await staff.call("bills.list", filters)).rows.map(({ reference }) => reference).toSorted();
const auditOf = (recordId: string) => ctx.db.auditEntry.findMany({ where: { recordId }, orderBy: { id: "asc" } });
const refusal = async (path: string, input: object, staff: Pick<SignedIn, "attempt"> = manager) =>
  (await staff.attempt(path, input)).error?.data.fields;

describe("the list", () => {
  test("totals by age cut at the right days, and each opens the bills that it counts", async () => {
    const made = {};
    for (const days of [-1, 0, 1, 30, 31, 60, 61, 90, 91]) {
      const terms = { reference: `A${days}`, amount: 1000 + days, dueDate: addDays(today, -days) };
      made[days] = await newBill(otherMerchant, terms);
    }
    const undated = await newBill(otherMerchant, { reference: "undated", amount: 5000 });
    await ctx.db.patientBill.update({
      where: { id: undated.id },
      data: { createdAt: addMs(new Date(), -45 * DAY_MS) },
    });
    await made[91].pay(91);
    await made[-1].pay(999, "pm_usBankAccount_processing");
    await theirs.call("bills.void", await newBill(otherMerchant, { reference: "void" }));

    const { ages, pending } = await theirs.call("bills.ages");
    expect([ages.map(({ cents }) => cents), pending]).toEqual([[1000, 2031, 7091, 2151, 1000], 999]);
    for (const { age, count, cents } of ages)
      expect(await theirs.call("bills.total", { age })).toMatchObject({ count, sums: { balance: cents } });
    expect(await found({ age: "DAYS_60" }, theirs)).toEqual(["A31", "A60", "undated"]);
    expect(await found({ status: "PARTLY_PAID,PENDING,VOID" }, theirs)).toEqual(["A-1", "A91", "void"]);
    expect(await found({ status: "PAST_DUE" }, theirs)).toHaveLength(7);
    expect(centsIn(await exportedBy(ctx, theirs, "bills"), "Balance")).toBe(13_273);
  });

  test("finds a bill by reference, name, code, phone or amount, and a payment by its bill", async () => {
    const customer = { name: "Zoë O'Neil", email: "zoe@example.com", phoneNumber: { number: "6125550142" } };
    const bill = await newBill(merchant, { reference: "INV-10", amount: 43_210, customer });
    await newBill(merchant, { reference: "INV-1000" });
    await newBill(otherMerchant, { reference: "INV-10", customer });
    const payment = await bill.pay(3210);
    const code = bill.created.code.toLowerCase().replaceAll("-", " ");
    for (const q of ["inv-10", "zoe oneil", "ZOE@example.com", code, "(612) 555-0142", "$432.10", "400", "zoe 400.00"])
      expect(await found({ q }), q).toEqual(["INV-10"]);
    expect(await found({ q: "INV-1" })).toEqual(["INV-10", "INV-1000"]);
    expect(await found({ q: code }, theirs)).toEqual([]);
    expect(await found({ q: "%%%" })).toEqual([]);
    expect((await manager.call("payments.list", { q: "inv-10" })).rows).toMatchObject([
      { id: payment.id, billId: bill.id, reference: "INV-10" },
    ]);
  });
});

describe("one bill", () => {
  const typed = () => ({
    reference: randomUUID(),
    amount: 10_000,
    name: "Ada Quill",
    dateOfBirth: "3/12/1984",
    email: "ada@example.com",
    description: "Biopsy",
  });
  const adjustment = async (id: string, changes: object) => ({
    ...typed(),
    id,
    revision: (await manager.call("bills.get", { id })).revision,
    ...changes,
  });

  test("only a manager sees its link, code and date of birth, and each look is recorded", async () => {
    const { id } = await manager.call("bills.create", typed());
    const { link, dateOfBirth } = await manager.call("bills.get", { id });
    const { payUrl, code, customer } = (await merchant.get(`/v2/bills/${id}`)).data;
    expect([link, dateOfBirth]).toEqual([{ payUrl, code }, "1984-03-12"]);
    const others = JSON.stringify([
      await viewer.call("bills.get", { id }),
      await viewer.call("bills.list", {}),
      await exportedBy(ctx, viewer, "bills"),
      await agent.call("console.bill", { billId: id, callerId: customer.id }),
    ]);
    for (const secret of [payUrl.split("/").at(-1), code, "1984"]) expect(others).not.toContain(secret);
    expect((await auditOf(id)).map(({ action, staffId }) => [action, staffId])).toEqual([
      ["bill.created", manager.id],
      ...[manager, viewer, agent].map((staff) => ["bill.viewed", staff.id]),
    ]);
  });

  test("a new one overwrites no bill and renames no patient", async () => {
    const first = { ...typed(), identifierKind: "hsid", identifier: randomUUID() };
    await manager.call("bills.create", first);
    expect(await refusal("bills.create", { ...first, amount: 500 })).toHaveProperty("reference");
    const second = { ...first, reference: randomUUID() };
    expect(await refusal("bills.create", { ...second, name: "Bo Other" })).toHaveProperty("identifier");
    expect(await refusal("bills.create", { ...second, textConsent: true })).toHaveProperty("phone");
    expect(await refusal("bills.create", { ...second, dueDate: "2/30/2027" })).toHaveProperty("dueDate");
    await manager.call("bills.create", { ...second, name: "ada quill" });
    expect(await found({ q: first.identifier })).toHaveLength(2);
  });

  test("an adjustment keeps the link and asOf, clears what was emptied, and undoes no newer change", async () => {
    const { reference, name, email } = typed();
    const asOf = addMs(new Date(), -DAY_MS).toISOString();
    const bill = await newBill(merchant, { reference, asOf, customer: { name, email } });
    const stale = await adjustment(bill.id, { amount: 9000 });
    const change = await adjustment(bill.id, { amount: 3000, email: "" });
    await bill.pay(4000);
    await manager.call("bills.adjust", change);
    expect(await bill.read()).toMatchObject({ asOf, amount: 3000, overpaidAmount: 1000, payUrl: bill.created.payUrl });
    expect(await manager.call("bills.get", bill)).toMatchObject({ state: "OVERPAID", customer: { email: null } });
    expect((await manager.attempt("bills.adjust", stale)).error?.message).toMatch(/changed since you opened/);
    expect(await refusal("bills.adjust", await adjustment(bill.id, { name: "Bo Other" }))).toHaveProperty("name");

    const [entry, ...more] = (await auditOf(bill.id)).filter(({ action }) => action === "bill.adjusted");
    expect([entry?.detail, more]).toEqual([
      { amount: { from: 10_000, to: 3000 }, alsoChanged: ["email", "dateOfBirth", "description"] },
      [],
    ]);
  });

  test("sending says beforehand what it then does, and the bills that it can't reach are those to print", async () => {
    await newBill(merchant, { reference: "paper", customer: { name: "Otis", phoneNumber: { number: "6125550187" } } });
    const all = { bills: "ALL_OPEN" };
    const preview = await manager.call("bills.previewSending", all);
    expect(await ctx.db.billReminder.count({ where: { isAsked: true } })).toBe(0);
    expect(preview).toMatchObject(await manager.call("bills.send", all));
    expect(preview.queued).toBe((await found({ reach: "MESSAGE" })).length);
    expect(await found({ reach: "PAPER" })).toEqual(["INV-1000", "paper"]);
    expect(preview.skipped).toEqual({ NO_ADDRESS: 1, NO_CONSENT: 1 });
    expect((await auditOf("bills")).at(-1)).toMatchObject({ action: "list.sent", detail: { bills: preview.queued } });
    expect((await manager.attempt("bills.send", {})).status).toBe(400);
  });

  test("statements are for the merchant's own managers, and each printing is recorded", async () => {
    const print = (staff: Pick<SignedIn, "request">, query: string) =>
      handleStatementsRequest(ctx, staff.request(`/api/export/statements?${query}`));
    const pagesOf = async (query: string) =>
      (await (await print(manager, query)).text()).match(/\/Type \/Page\b/g)?.length;
    const [{ count, ...range }] = await manager.call("bills.statementFiles", { reach: "PAPER" });
    expect([count, await pagesOf(`reach=PAPER&${new URLSearchParams(range)}`)]).toEqual([2, 2]);
    const { id, created } = await newBill(merchant);
    expect(await pagesOf(`id=${id}`)).toBe(1);
    const strangers = [staffBrowser(ctx), viewer, agent, theirs];
    for (const query of [`id=${id}`, `customerId=${created.customer.id}&merchant=${merchant.id}`]) {
      const replies = await Promise.all(strangers.map((staff) => print(staff, query)));
      expect(replies.map(({ status }) => status)).toEqual([401, 403, 403, 404]);
    }
    await manager.call("bills.void", { id });
    expect((await print(manager, `id=${id}`)).ok).toBe(false);
    expect((await auditOf(id)).map(({ action }) => action)).toEqual(["bill.printed", "bill.voided"]);
  });
});

describe("the console", () => {
  test("finds a bill by its code, and takes a part by card and the rest by link", async () => {
    const bill = await newBill(merchant, { customer: { name: "Cal Ler" }, preferredLanguage: "es" });
    const { bills, namesBill } = await agent.call("console.findCallers", { query: bill.created.code });
    expect([bills.length, bills[0].id, namesBill]).toEqual([1, bill.id, true]);
    const choice = { callerId: bills[0].caller.id, billId: bill.id };
    const open = async (more: object) =>
      agent.checkoutOf((await agent.call("console.openBillPayment", { ...choice, ...more })).handle);

    const paid = (await (await open({ amount: 2500, language: "es" })).pay()).data.view;
    expect(paid.language).toBe("es");
    expect(await agent.call("console.callerBills", choice)).toMatchObject([{ balance: 7500, state: "PARTLY_PAID" }]);
    expect(await agent.call("console.payment", paid.payment)).toMatchObject({ reference: bill.created.reference });
    expect((await refusal("console.openBillPayment", { ...choice, amount: 7501 }, agent))?.amount).toMatch("$75.00");
    const again = await agent.attempt("console.openBillPayment", { ...choice, amount: 2500 });
    expect(again.error?.data.problem).toBe("transaction-conflict");

    const link = await (await open({ amount: 7500 })).sendLink();
    expect(await agent.call("console.callerCheckouts", choice)).toMatchObject([{ reference: bill.created.reference }]);
    await link.pay();
    expect(await bill.read()).toMatchObject({ status: "PAID", payments: [{ agent: { userId: agent.userId } }, {}] });
    expect(await agent.call("console.callerBills", choice)).toEqual([]);
  });

  test("takes no bill under another caller, and no loose payment under an open bill's reference", async () => {
    const { id: billId, created } = await newBill(merchant);
    const order = { callerId: await agent.addCaller(), amount: 5000 };
    expect((await agent.attempt("console.openBillPayment", { ...order, billId })).status).toBe(404);
    const reference = created.reference.toUpperCase();
    expect(await refusal("console.openPayment", { ...order, reference }, agent)).toHaveProperty("reference");
  });
});

describe("the posting file", () => {
  async function fileAt(moment: Date) {
    const query = new URLSearchParams({ from: today });
    const file = await EXPORTS.posting.open(stoppedAt(ctx, moment), scopeOf({ merchantId: merchant.id }), query);
    let text = "";
    for await (const chunk of file.chunks) text += chunk;
    return { name: file.fileName, text };
  }

  test("agrees with the close, and outlasts a rename, a merge, an erasure, a void and a new zone", async () => {
    const admin = await signedIn(ctx, "ADMIN", null);
    const customer = { name: "Eve Gone", metadata: { patientId: randomUUID() } };
    await manager.call("merchants.update", { id: merchant.id, customerMetadataKeys: ["patientId"] });
    const bill = await newBill(merchant, { reference: '=HYPERLINK("x";"y")', customer });
    const split = await (await bill.checkout()).pay([6000], [4000, "pm_card_mastercard"]);
    await merchant.refund({ paymentId: split.data.id, amount: 700 });
    const loose = await merchant.pay(await merchant.wallet("pm_card_visa"), [1850]);
    // More rows than are read at once, all of one moment.
    await ctx.pool.query(
      `INSERT INTO movements ("createdAt", "merchantId", kind, amount, "countsPayment", method, channel)
      SELECT now(), $1, 'CREDIT', -1, false, 'VISA', 'NONE' FROM generate_series(1, 600)`,
      [merchant.id],
    );

    const later = addMs(new Date(), 3 * DAY_MS);
    const closed = await fileAt(later);
    const rows = readCsv(closed.text);
    const last = rows.pop();
    const { total } = await manager.call("movements.close", { from: today });
    expect([rows.length, centsIn(rows, "Amount")]).toEqual([total.count, total.net]);
    expect(last).toMatchObject({ Record: "Total", Count: String(total.count), Amount: (total.net / 100).toFixed(2) });
    const own = rows.filter((row) => row["Bill reference"] === `'=HYPERLINK("x";"y")`);
    expect(own.map((row) => `${row.Record} ${row.Date} ${row.Amount}`).toSorted()).toEqual([
      `Payment ${today} 40.00`,
      `Payment ${today} 60.00`,
      `Reversal ${today} -7.00`,
    ]);
    expect(rows.find((row) => row["Payment id"] === loose.data.id)).toMatchObject({
      "Bill reference": "",
      "Other reference": loose.data.merchantTransactionId,
    });
    const open = await fileAt(new Date());
    expect([open.name, readCsv(open.text).at(-1)?.Record]).toEqual([`${closed.name}-so-far`, "Total so far"]);

    const hsid = randomUUID();
    const survivor = (await newBill(merchant, { customer: { hsid } })).created.customer;
    await newBill(merchant, { customer: { ...customer, hsid } });
    expect((await bill.read()).customer).toEqual(survivor);
    for (const each of (await manager.call("bills.list", { customerId: survivor.id })).rows)
      await manager.call("bills.void", each);
    await admin.call("customers.anonymize", { id: survivor.id, confirmation: "anonymize" });
    await ctx.db.merchant.update({ where: { id: merchant.id }, data: { name: "Renamed", timeZone: "Pacific/Guam" } });
    expect(await fileAt(later)).toEqual(closed);
  });

  test("is of one merchant, for those who may read its close", async () => {
    const download = (staff: Pick<SignedIn, "request">) =>
      handleExportRequest(ctx, staff.request(`/api/export/posting?from=${today}`));
    const admin = await signedIn(ctx, "ADMIN", null);
    const replies = await Promise.all([viewer, agent, staffBrowser(ctx), admin].map(download));
    expect(replies.map(({ ok }) => ok)).toEqual([true, false, false, false]);
    const rows = await exportedBy(ctx, theirs, `posting?from=${today}&merchant=${merchant.id}`);
    expect(rows.map((row) => [row["Bill reference"], row.Amount])).toEqual([
      ["A91", "0.91"],
      ["", "0.91"],
    ]);
  });
});
