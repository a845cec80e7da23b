import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { merchantById } from "@/server/core/merchants/merchants";
import { createPayment } from "@/server/core/payments/create";
import { paymentRequest } from "@/server/core/payments/requests";
import { scopeOf } from "@/server/staff/scope";
import { exportedBy } from "@/testing/exported";
import { testGateway } from "@/testing/gateway";
import { centsIn } from "@/testing/read-csv";
import { signedIn } from "@/testing/staff";
import { stoppedAt } from "@/testing/stopped-clock";
import { handleExportRequest } from "../exports/download";
import { foldTotals } from "../overview/daily-totals";
import { describeOverview } from "../overview/overview";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant } = gateway;
const staff = await signedIn(ctx, "VIEWER", merchant.id);

const idsOf = async (list: string, filters: object) =>
  (await staff.call(`${list}.list`, filters)).rows.map(({ id }) => id);

async function payAs(customer: object | undefined, amount: number, more = {}, paymentMethod = {}, payee = merchant) {
  const paymentAllocations = [
    { amount, paymentMethod: { vendorPaymentMethodId: "pm_card_discover", ...paymentMethod } },
  ];
  const reply = await payee.post("/v2/token/payments", {
    merchantTransactionId: randomUUID(),
    amount,
    customer,
    paymentAllocations,
    ...more,
  });
  expect(reply.data.status).toBe("COMPLETED");
  return reply.data;
}

const exported = (path: string, as = staff) => exportedBy(ctx, as, path);

describe("search", async () => {
  const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
  const name = "Zoë O’Brien-Łukasz 山田太郎 🎉";
  const person = { hsid: "HS-77", name, email: "Zoe.OBrien@Example.org" };
  const single = await payAs(person, 1999, { merchantTransactionId: "Order-Ab 100%" });
  await payAs(person, 1999, { merchantTransactionId: "Order-Ab 100%" }, {}, otherMerchant);
  const guest = await payAs(undefined, 300, {}, { paymentMethodDetails: { nameOnCard: "Renée Müller" } });
  const split = (await merchant.pay(wallet, [100_000, 25_000])).data;
  const refund = (await merchant.refund({ paymentId: split.id, amount: 700 })).data;
  const [visa] = split.paymentAllocations;

  test.each([
    ...["$19.99", " 19.99 ", "order-ab 100%", "zoe", "ZOË O'BRIEN", "lukasz zo", "太郎", "🎉", name, "hs-77"].map(
      (q) => [q, single],
    ),
    ...[" zoe.obrien@example.org\n", "<ZOE.OBRIEN@EXAMPLE.ORG>", single.customer.id].map((q) => [q, single]),
    ...["4444", "•••• 4242", "ending in 4444", "$1,250", "1250.00", `\u200b${split.id.toUpperCase()}`].map((q) => [
      q,
      split,
    ]),
    ...[visa.id, visa.vendorPaymentId.toUpperCase(), refund.id].map((q) => [q, split]),
    ["renee muller", guest],
  ])("%s finds its payment, and not another merchant's", async (q, payment) => {
    expect(await idsOf("payments", { q })).toEqual([payment.id]);
  });

  test("each word must match something, in any order", async () => {
    const customer = { hsid: "HS-78", name: "Michał Bennett", phoneNumber: { number: "6125550199" } };
    const agent = { userId: "desk-9", firstName: "Søren", lastName: "Vik" };
    const { id } = await payAs(customer, 125_001, { merchantTransactionId: "INV 12", agent });
    await payAs(customer, 800, {}, { vendorPaymentMethodId: "pm_card_amex" });
    const queries = [
      "Bennett 1117",
      "1117, michal",
      "bennett •••• 1117",
      "$1,250.01 bennett",
      "(612) 555-0199 1117",
      "555-0199 vik",
      '"inv 12" hs-78',
      "soren vik",
      "DESK-9 michal",
      `${id} bennett`,
    ];
    for (const q of queries) expect(await idsOf("payments", { q }), q).toEqual([id]);
    for (const q of ["Bennett 4242", "vik $8", "zoe bennett"]) expect(await idsOf("payments", { q }), q).toEqual([]);
    expect(await idsOf("refunds", { q: "4242 $7" })).toEqual([refund.id]);
  });

  test.each(["%", "_", "'; --", "\\", "a:* & !b", "19.9", "99999999999", "@", "zoe smith"])(
    "%s finds nothing",
    async (q) => {
      for (const list of ["payments", "refunds", "disputes", "customers"]) expect(await idsOf(list, { q })).toEqual([]);
    },
  );

  test("refunds and customers are found in the same ways", async () => {
    for (const q of ["$7", "4242", split.id, refund.merchantTransactionId])
      expect(await idsOf("refunds", { q })).toEqual([refund.id]);
    for (const q of ["zoe", "HS-77"]) expect(await idsOf("customers", { q })).toEqual([single.customer.id]);
    expect(await idsOf("customers", { q: "4444" })).toEqual([split.customer.id]);
    expect(await idsOf("payments", { kind: "REFUNDED" })).toEqual([split.id]);
  });

  test("text at the length limit, however it expands in the index, pays and comes back whole", async () => {
    const customer = { name: `${"김".repeat(199)}🎉`, email: `${"ﷺ".repeat(240)}@example.com` };
    const { id } = await payAs(customer, 100);
    expect(await exported(`payments?q=${encodeURIComponent("김김")}`)).toMatchObject([
      { "Payment id": id, Customer: customer.name, "E-mail": customer.email },
    ]);
  });
});

describe("export", () => {
  test("a filtered list of many pages gives exactly its rows, with commas, quotes, line breaks and no formula", async () => {
    const description = 'Rx, "urgent"\r\nsecond line\n;=3';
    const model = await payAs({ name: "=1+1" }, 777, { description, merchantTransactionId: " @SUM(A1)" });
    // The copies share their times in sevens, so that pages also end between rows of one moment.
    await ctx.pool.query(
      `INSERT INTO payments SELECT (jsonb_populate_record(p, jsonb_build_object(
         'id', gen_random_uuid(), 'merchantTransactionId', n, 'status', CASE WHEN n % 10 = 0 THEN 'CANCELLED' ELSE 'COMPLETED' END,
         'createdAt', p."createdAt" - (n / 7 + 1) * interval '1 second'
       ))).* FROM payments p, generate_series(1, 1200) n WHERE p.id = $1`,
      [model.id],
    );
    const filters = { q: "$7.77", status: "COMPLETED", limit: 100 };
    const pages = [await staff.call("payments.list", filters)];
    while (pages.at(-1).next) pages.push(await staff.call("payments.list", { ...filters, cursor: pages.at(-1).next }));
    const listed = pages.flatMap(({ rows }) => rows.map(({ id }) => id));
    expect(new Set(listed).size).toBe(1081);
    expect((await staff.call("payments.list", { ...filters, cursor: pages[2].prev })).rows).toEqual(pages[1].rows);

    // Both words are too common to be looked up one by one.
    expect(await idsOf("payments", { ...filters, q: "7.77 $7.77" })).toEqual(listed.slice(0, 100));

    const rows = await exported("payments?q=%247.77&status=COMPLETED");
    expect(rows.map((row) => row["Payment id"])).toEqual(listed);
    expect(rows[0]).toMatchObject({
      Description: description,
      Customer: "'=1+1",
      "Merchant transaction id": "' @SUM(A1)",
      Amount: "7.77",
    });
  });

  test("it is marked as UTF-8 and audited, and refuses bad filters, strangers and agents", async () => {
    const reply = await handleExportRequest(ctx, staff.request("/api/export/disputes"));
    expect(Buffer.from(await reply.arrayBuffer()).toString()).toMatch(
      /^\ufeffDispute id,Created \(America\/Chicago\),/,
    );
    expect(await ctx.db.auditEntry.count({ where: { action: "list.exported", recordId: "disputes" } })).toBe(1);
    const agent = await signedIn(ctx, "AGENT", merchant.id);
    const requests = [
      staff.request("/api/export/payments?status=NOPE"),
      staff.request("/api/export/payments?from=2027-01-02&to=2027-01-01"),
      new Request(`${gateway.url}/api/export/payments`),
      agent.request("/api/export/payments"),
      staff.request("/api/export/constructor"),
    ];
    const replies = await Promise.all(requests.map((request) => handleExportRequest(ctx, request)));
    expect(replies.map(({ status }) => status)).toEqual([400, 400, 401, 403, 404]);
    const merchants = (await exported(`payments?q=zoe&merchant=${otherMerchant.id}`)).map((row) => row.Merchant);
    expect(merchants).toEqual([merchant.name]);
  });
});

describe("daily totals", () => {
  test("they follow retries, captures, rollbacks and refunds, before and after folding, as a fresh count does", async () => {
    const clinic = await signedIn(ctx, "VIEWER", otherMerchant.id);
    const before = (await clinic.call("overview.get", {})).total;
    const wallet = await otherMerchant.wallet(
      "pm_card_visa",
      "pm_card_mastercard",
      "pm_card_chargeCustomerFail",
      "pm_card_debit_partialAuthorization",
    );
    const [visa, , declining, partial] = wallet.ids as [string, string, string, string];
    const pay = async (ids: string[], amounts: number[], more = {}) =>
      (await otherMerchant.pay({ ...wallet, ids }, amounts, more)).data;
    const folding = Promise.all([foldTotals(ctx), foldTotals(ctx)]);
    await pay([declining], [500], { merchantTransactionId: "retried" });
    await foldTotals(ctx);
    const split = await pay(wallet.ids, [600, 400], { merchantTransactionId: "retried" });
    await pay([visa, declining], [70, 30]);
    await pay([visa], [900], { authorizeCard: true });
    const held = await pay([partial], [1000], { authorizeCard: true, partialAuthorization: true });
    await otherMerchant.post(`/v2/payments/${held.id}/capture`);
    await otherMerchant.refund({ paymentId: split.id, amount: 650 });
    await otherMerchant.refund({ paymentId: split.id, amount: 5000 });
    await folding;

    const overview = await clinic.call("overview.get", {});
    expect(overview.total).toEqual({
      volume: before.volume + 1700,
      completed: before.completed + 2,
      approved: before.approved + 3,
      failed: 1,
      faulted: 0,
      split: 1,
      partial: 1,
      refunded: 650,
    });
    const listed = async (filters: string) =>
      (await exported(`payments?${filters}`, clinic)).map((row) => row["Payment id"]);
    expect(await listed("kind=SPLIT")).toHaveLength(2);
    expect(await listed("status=APPROVED&kind=SPLIT")).toEqual([split.id]);
    expect(await listed("status=APPROVED&kind=PARTIAL")).toEqual([held.id]);
    expect(await listed("status=APPROVED")).toHaveLength(overview.total.approved);
    expect(overview.declines).toEqual([{ name: "generic_decline", count: 2, cents: 530 }]);
    expect(centsIn(await exported("payments", clinic), "Captured")).toBe(overview.total.volume);
    expect(centsIn(await exported("refunds", clinic), "Refunded")).toBe(650);
    await ctx.db.totalZone.deleteMany();
    expect(await clinic.call("overview.get", {})).toEqual(overview);
    await foldTotals(ctx);
    expect((await ctx.pool.query("SELECT FROM total_changes")).rowCount).toBe(0);
    expect(await clinic.call("overview.get", {})).toEqual(overview);
  });

  test("around a clock change, list, chart and CSV put each payment on the same day, and only the view of all merchants follows a new zone back", async () => {
    const moments = {
      "2026-03-08T05:59Z": 1,
      "2026-03-08T06:01Z": 20,
      "2026-03-09T04:59Z": 300,
      "2026-03-09T05:01Z": 4000,
    };
    const wallet = await merchant.wallet("pm_card_visa");
    const caller = { merchant: await merchantById(ctx, merchant.id), source: null, waitMs: 60_000 };
    for (const [moment, cents] of Object.entries(moments)) {
      const request = paymentRequest.parse(merchant.paymentRequest(wallet, [cents]));
      await createPayment(stoppedAt(ctx, new Date(moment)), caller, request);
    }
    const range = { from: "2026-03-07", to: "2026-03-09" };
    expect((await staff.call("overview.get", range)).days.map(({ volume }) => volume)).toEqual([1, 320, 4000]);
    const { rows } = await staff.call("payments.list", { from: "2026-03-08", to: "2026-03-08" });
    expect(rows.map(({ amount }) => amount)).toEqual([300, 20]);
    const times = (await exported("payments?from=2026-03-08&to=2026-03-08")).map(
      (row) => row["Created (America/Chicago)"],
    );
    expect(times).toEqual(["2026-03-08 23:59:00", "2026-03-08 00:01:00"]);

    const inTokyo = { ...ctx, settings: { ...ctx.settings, timeZone: "Asia/Tokyo" } };
    const volumesOf = async (merchantId: string | null) =>
      (await describeOverview(inTokyo, scopeOf({ merchantId }), range)).days.map(({ volume }) => volume);
    expect(await volumesOf(null)).toEqual([0, 21, 4300]);
    expect(await volumesOf(merchant.id)).toEqual([1, 320, 4000]);
  });
});
