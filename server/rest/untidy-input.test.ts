import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { detailsOf } from "@/server/core/customers/contact";
import { handleExportRequest } from "@/server/backoffice/exports/download";
import { agentCheckout } from "@/testing/agent-checkout";
import { testGateway } from "@/testing/gateway";
import { callAsHolder } from "@/testing/holder";
import type { ApiReply } from "@/testing/merchant-client";
import { signedIn } from "@/testing/staff";

const { ctx, merchant } = await testGateway({ worker: false });
const wallet = await merchant.wallet("pm_card_visa", "pm_card_amex");
const admin = await signedIn(ctx, "ADMIN", null);
admin.view(merchant.id);

const CARD_NUMBER = "4242 4242 4242 4242";
const hold = async (amounts = [5000]) => (await merchant.pay(wallet, amounts, { authorizeCard: true })).data;
const refused = ({ status, body }: ApiReply) => [status, body.errors?.at(-1).instance];
const stored = (id: string) => ctx.db.customer.findUniqueOrThrow({ where: { id } });

describe("an amount that would be lost", () => {
  test("a capture's amount takes that much of one card, and a repeat takes no more", async () => {
    const path = `/v2/payments/${(await hold()).id}/capture`;
    const body = { amount: 500, amountNote: "copay" };
    expect((await merchant.post(path, body)).data).toMatchObject({ status: "COMPLETED", capturedAmount: 500 });
    expect((await merchant.post(path, body)).data.capturedAmount).toBe(500);
    expect((await merchant.post(path, { amount: 600 })).status).toBe(422);
  });

  test("on a split, a capture's amount may only confirm the allocations' sum", async () => {
    const { id, paymentAllocations } = await hold([3000, 2000]);
    const capture = (body: object) => merchant.post(`/v2/payments/${id}/capture`, body);
    const named = paymentAllocations.map((each: any) => ({ id: each.id.toUpperCase(), amount: 700 }));
    expect(refused(await capture({ amount: 500 }))).toEqual([400, "/amount"]);
    expect(refused(await capture({ amount: 500, paymentAllocations: named }))).toEqual([400, "/amount"]);
    expect((await capture({ amount: 1400, paymentAllocations: named })).data.capturedAmount).toBe(1400);
  });

  test("no other try at a part captures or cancels anything", async () => {
    const { id, paymentAllocations } = await hold();
    const allocation = { id: paymentAllocations[0].id };
    const [v2, v1] = [`/v2/payments/${id}`, `/v1/payments/${id}`];
    const tries: [string, unknown, string][] = [
      [`${v2}/capture`, { Amount: 500 }, "/Amount"],
      [`${v2}/capture`, { amount_to_capture: 500 }, "/amount_to_capture"],
      [`${v2}/capture`, { total: "5.00" }, "/total"],
      [`${v2}/capture`, { amount: "" }, "/amount"],
      [`${v2}/capture`, { payment: { amount: 500 } }, "/payment/amount"],
      [`${v2}/capture`, { lineItems: [{ id: "1" }] }, "/lineItems"],
      [`${v2}/capture`, { paymentAllocations: [] }, "/paymentAllocations"],
      [`${v2}/capture`, { paymentAllocations: [{ ...allocation, ammount: 500 }] }, "/paymentAllocations/0/ammount"],
      [`${v2}/capture`, "amount=500", "/amount"],
      [`${v2}/capture?amount=500`, undefined, "/query/amount"],
      [`${v1}/capture`, { paymentAllocations: [allocation] }, "/paymentAllocations"],
      [`${v1}/capture?amount=500`, {}, "/query/amount"],
      [`${v2}/cancel`, { paymentCancellationReason: "DUPLICATE", amount: 500 }, "/amount"],
      [`${v1}/cancel`, { paymentCancellationReason: "DUPLICATE", allocationId: allocation.id }, "/allocationId"],
    ];
    for (const [path, body, field] of tries) expect(refused(await merchant.post(path, body))).toEqual([400, field]);
    expect((await admin.attempt("payments.cancel", { id, reason: "DUPLICATE", amount: 500 })).status).toBe(400);
    expect((await merchant.payment(id)).status).toBe("AUTHORIZED");

    const unrelated = { note: "all", till: { value: 3 }, metadata: { amount: "500" } };
    expect((await merchant.post(`${v2}/capture?trace=1`, unrelated)).data.capturedAmount).toBe(5000);
  });

  test("no other try at a part refunds anything", async () => {
    const lineItems = [{ id: "1", description: "Lenses", category: "VISION", amount: 5000, serviceDate: "" }];
    const { id: paymentId, paymentAllocations } = (await merchant.pay(wallet, [5000], { lineItems })).data;
    const paymentAllocationId = paymentAllocations[0].id;
    const tries: [object, string][] = [
      [{ refundAllocations: [] }, "/refundAllocations"],
      [{ refundAmount: 500 }, "/refundAmount"],
      [{ Amount: 500 }, "/Amount"],
      [{ paymentAllocationId }, "/paymentAllocationId"],
      [{ refundAllocations: [{ paymentAllocationId, amt: 500 }] }, "/refundAllocations/0/amt"],
      [{ line_items: [{ id: "1" }] }, "/line_items"],
      [{ lineItems: [{ id: "1", quantity: 1 }] }, "/lineItems/0/quantity"],
    ];
    for (const path of ["/v1/refunds", "/v2/refunds"])
      for (const [more, field] of tries) {
        const reply = await merchant.post(path, { paymentId, merchantTransactionId: randomUUID(), ...more });
        expect(refused(reply)).toEqual([400, field]);
      }
    expect(await ctx.db.refund.count({ where: { paymentId } })).toBe(0);
    expect((await merchant.refund({ paymentId, amount: 500, refundAllocations: [] })).data.amount).toBe(500);
  });

  test("a misspelt hold, currency or eligible amount is refused", async () => {
    const line = { id: "1", description: "Lenses", category: "VISION", amount: 5000, eligible_amount: 100 };
    const tries: [object, string][] = [
      [{ authoriseCard: true }, "/authoriseCard"],
      [{ authorize_card: "true" }, "/authorize_card"],
      [{ capture: false }, "/capture"],
      [{ paymentType: "PRE_AUTH" }, "/paymentType"],
      [{ currency: "MXN" }, "/currency"],
      [{ lineItems: [line] }, "/lineItems/0/eligible_amount"],
    ];
    for (const [more, field] of tries) expect(refused(await merchant.pay(wallet, [5000], more))).toEqual([400, field]);
    const bill = { amount: 5000, merchantTransactionId: randomUUID() };
    for (const version of ["v1", "v2"]) {
      const misplaced = await merchant.post(`/${version}/sessions`, { payment: bill, authorizeCard: true });
      expect(refused(misplaced)).toEqual([400, "/authorizeCard"]);
    }
    const v1 = { ...bill, customer: wallet.customer, paymentMethodId: wallet.ids[0], AuthorizeCard: true };
    expect(refused(await merchant.post("/v1/payments", v1))).toEqual([400, "/AuthorizeCard"]);
    const harmless = { authoriseCard: false, currency: "usd", paymentType: "SALE", isAuthorized: true };
    expect((await merchant.pay(wallet, [5000], harmless)).data.status).toBe("COMPLETED");
  });
});

describe("a merchantTransactionId", () => {
  const pay = (merchantTransactionId: string, payer = wallet) => merchant.pay(payer, [900], { merchantTransactionId });
  const find = async (list: string, id: string) =>
    (await merchant.get(`/v2/${list}?merchantTransactionId=${encodeURIComponent(id)}`)).data;

  test("is one payment and one refund however it is spelt, also at once, and is echoed as first sent", async () => {
    const spellings = ["Peña-1", "Peña-1 ", "\u00a0Peña-1\n", "Peña-1".normalize("NFD")];
    const paid = await Promise.all(spellings.map((spelling) => pay(spelling)));
    const paymentId = paid[0]!.data.id;
    expect(paid.map(({ data }) => data.id)).toEqual(spellings.map(() => paymentId));
    const refunds = await Promise.all(
      spellings.map((merchantTransactionId) => merchant.refund({ paymentId, amount: 100, merchantTransactionId })),
    );
    expect(refunds.filter(({ status }) => status === 202)).toHaveLength(1);
    expect((await find("refunds", " Peña-1 ")).amount).toBe(100);

    const uuid = randomUUID();
    const first = (await pay(`${uuid} `)).data;
    expect((await pay(uuid.toUpperCase())).data).toMatchObject({ id: first.id, merchantTransactionId: `${uuid} ` });
    expect((await admin.call("payments.list", { q: uuid })).rows).toMatchObject([{ id: first.id }]);
  });

  test("names one bill across sessions, attempts and the merchant's own call", async () => {
    const payer = await merchant.wallet("pm_card_visa");
    const open = (merchantTransactionId: string) =>
      merchant.checkout({ customer: payer.customer, payment: { amount: 900, merchantTransactionId } });
    const [first, second] = [await open("INV-2"), await open("INV-2 ")];
    expect((await first.poll()).status).toBe("CANCELED");
    const declining = { amount: 900, paymentMethod: { vendorPaymentMethodId: "pm_card_chargeDeclined" } };
    const failed = (await second.post("/v2/payments", { paymentAllocations: [declining] })).data;
    expect((await pay(" INV-2", payer)).data).toMatchObject({ id: failed.id, attempt: 2, status: "COMPLETED" });
    expect((await second.poll()).status).not.toBe("CREATED");
    await expect(open("INV-2\t")).rejects.toThrow("COMPLETED payment");
  });

  test("that an older release paid under two spellings survives the migration, and each is still its own", async () => {
    const [bare, spaced] = [
      (await pay("OLD-1")).data.id,
      (await pay("OLD-2", await merchant.wallet("pm_card_visa"))).data.id,
    ];
    await ctx.pool.query(`
      ALTER TABLE payments DROP "spellingNumber";
      DROP FUNCTION transaction_key CASCADE;
      UPDATE payments SET "merchantTransactionId" = 'OLD-1 ' WHERE id = '${spaced}';
      ${readFileSync("prisma/migrations/20261224160000_transaction_keys/migration.sql", "utf8")}`);
    expect([(await find("payments", "OLD-1")).id, (await find("payments", "OLD-1 ")).id]).toEqual([bare, spaced]);
    expect((await pay(" OLD-1")).data.id).toBe(bare);
    expect((await merchant.refund({ paymentId: spaced })).data.status).toBe("COMPLETED");
  });
});

describe("contact details", () => {
  const known = {
    firstName: "Pat",
    lastName: "Lee",
    email: "pat@example.com",
    zip5: "55401-1234",
    ssnLastFour: "1234",
  };

  test("follow a saved-card payment and a credit, and what is left out or blank stays", async () => {
    const payer = await merchant.wallet("pm_card_visa");
    const pay = (details: object, more = {}) =>
      merchant.pay(payer, [900], { customer: { ...payer.customer, ...details }, ...more });
    const { customer, merchantTransactionId } = (await pay(known)).data;
    await pay({ email: "josé@clínica.example", phoneNumber: { number: "1-612-555-0177" }, dateOfBirth: "1990-05-15" });
    const blanks = { zip5: "", dateOfBirth: "", ssnLastFour: " ", email: "", firstName: "Pat", lastName: "" };
    const blankBill = { statementDescriptorSuffix: "", currencyCode: "" };
    for (const phoneNumber of ["", { countryCode: "", number: "" }, { number: "555-0142" }])
      expect((await pay({ ...blanks, phoneNumber }, blankBill)).status).toBe(202);
    // A repeat may be an old message that is sent again.
    await pay(known, { merchantTransactionId });

    const now = await stored(customer.id);
    expect(now).toMatchObject({ name: "Pat Lee", email: "josé@clínica.example", phone: "+16125550177", zip5: "55401" });
    expect(detailsOf(ctx, now.sealedDetails)).toEqual({ dateOfBirth: "1990-05-15", ssnLastFour: "1234" });
    for (const q of ["1 (612) 555-0177", "mailto:josé@clínica.example"]) {
      expect((await admin.call("customers.list", { q })).rows).toMatchObject([{ id: customer.id }]);
      expect((await admin.call("console.findCallers", { query: q })).callers).toMatchObject([{ id: customer.id }]);
    }

    const moved = { ...payer.customer, zip5: "55802" };
    await merchant.refund({ paymentMethodId: payer.ids[0]!.toUpperCase(), amount: 100, customer: moved });
    expect((await stored(customer.id)).zip5).toBe("55802");
  });

  test("are not the holder's to change, and an address that the API took can be sent a link", async () => {
    const email = "o'brien&co@clínica.example";
    const checkout = await agentCheckout(merchant, { customer: { hsid: randomUUID(), email } });
    const link = { childSessionMode: "EMAIL_TO_PAY", phone: "" };
    const send = (to: string) =>
      checkout.post(`/v2/checkout-sessions/${checkout.id}/child-sessions`, { ...link, email: to });
    expect((await send(email)).status).toBe(202);

    const customer = { hsid: randomUUID(), email };
    const own = await merchant.checkout({ customer, payment: { amount: 900, merchantTransactionId: randomUUID() } });
    const paid = await own.post("/v2/payments", {
      customer: { ...customer, email: "other@example.com" },
      paymentAllocations: [{ amount: 900, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } }],
    });
    const asked = await callAsHolder(ctx, own.id.toUpperCase(), "emailReceipt", {
      address: "other@example.com",
      language: "en",
    });
    expect([paid.status, asked.data]).toEqual([202, "QUEUED"]);
    expect((await stored((await own.poll()).customer.id)).email).toBe(email);
  });
});

test("each value of a repeated filter counts, and a repeated single value is refused", async () => {
  const payer = await merchant.wallet("pm_card_visa");
  const { customer } = (await merchant.pay(payer, [900])).data;
  await merchant.pay(payer, [900], { authorizeCard: true });
  const list = (query: string) =>
    merchant.get(`/v2/payments?customerId=${customer.id.toUpperCase()},${randomUUID()}&${query}`);
  for (const query of ["status=AUTHORIZED&status=COMPLETED", "status=COMPLETED,AUTHORIZED"]) {
    const page = await list(`${query}&limit=1`);
    const statuses = [page, await merchant.get(page.body.next)].map(({ data }) => data[0].status);
    expect(statuses).toEqual(["AUTHORIZED", "COMPLETED"]);
    const csv = await handleExportRequest(
      ctx,
      admin.request(`/api/export/payments?customerId=${customer.id}&${query}`),
    );
    expect((await csv.text()).trim().split("\n")).toHaveLength(3);
  }
  expect((await list("status=PAID&status=COMPLETED")).body.detail).toMatch(/^status.* must be one of/);
  expect(refused(await list("limit=1&limit=2"))).toEqual([400, "/query/limit"]);
  expect(refused(await merchant.get("/v2/payments?customerId="))).toEqual([400, "/query/customerId"]);
});

test("a misspelt filter is refused by a list and an export, and does not give every record", async () => {
  const tries = [
    ["Status=FAILED", "status"],
    ["status[]=FAILED", "status"],
    ["merchant_transaction_id=INV-9", "merchantTransactionId"],
    ["from=2027-01-01", "createdFrom"],
  ];
  for (const [query, meant] of tries)
    expect(refused(await merchant.get(`/v2/payments?${query}`))).toEqual([400, `/query/${meant}`]);
  expect((await merchant.get("/v2/payments?_=1&trace=2")).status).toBe(200);
  const csv = await handleExportRequest(ctx, admin.request("/api/export/payments?createdTo=2027-01-01"));
  expect([csv.status, await csv.text()]).toEqual([400, "createdTo is not a known parameter. Send to."]);
});

test("pasted ids and names are read, and so is an offset whose + was not escaped", async () => {
  const { id, customer, paymentDateUtc } = (await merchant.pay(await merchant.wallet("pm_card_visa"), [900])).data;
  expect((await merchant.refund({ paymentId: `\u200b${id} `, amount: 100 })).data.status).toBe("COMPLETED");
  const since = (offset: string) =>
    merchant.get(`/v2/payments?customerId=${customer.id}&createdFrom=${paymentDateUtc.replace("Z", offset)}`);
  expect([(await since("+02:00")).data.length, (await since("-02:00")).data.length]).toEqual([1, 0]);

  const caller = { name: "\u202aAna Ruiz\u202c", identifierKind: "hsid", identifier: "pasted-1" };
  expect((await stored((await admin.call("console.addCaller", caller)).callerId)).name).toBe("Ana Ruiz");
  const again = await admin.attempt("console.addCaller", { ...caller, identifier: "pasted-1\u200b" });
  expect(again.error?.data.fields.identifier).toMatch("Someone already has this ID");
});

test("a body that is not JSON is told where it stops being so", async () => {
  const { body } = await merchant.post("/v2/refunds", '{\n  "amount": 500,\n}');
  expect(body.errors.at(-1).detail).toBe("The body stops being JSON at line 3, column 1");
});

test("a card number is refused wherever people type, and never in what a merchant's system sends", async () => {
  const edit = await merchant.patch(`/v2/payment-methods/${wallet.ids[0]}`, { nickname: CARD_NUMBER });
  expect([edit.status, edit.body.detail]).toEqual([400, "nickname must not contain a card number"]);
  expect(JSON.stringify(edit.body)).not.toContain("4242 ");

  const { id, customer } = await hold();
  const typed: [string, object, string][] = [
    ["payments.cancel", { id, reason: "DUPLICATE", note: `Use ${CARD_NUMBER}` }, "note"],
    ["console.addCaller", { name: CARD_NUMBER, identifierKind: "hsid" }, "name"],
    ["console.openPayment", { callerId: customer.id, amount: 900, description: CARD_NUMBER }, "description"],
    ["console.openPayment", { callerId: customer.id, amount: 900, reference: CARD_NUMBER }, "reference"],
    ["reconciliation.accept", { id, note: CARD_NUMBER }, "note"],
  ];
  for (const [path, input, field] of typed)
    expect((await admin.attempt(path, input)).error?.data.fields[field], path).toMatch(
      "must not contain a card number",
    );

  const sent = { merchantTransactionId: CARD_NUMBER, description: CARD_NUMBER, metadata: { claim: CARD_NUMBER } };
  expect((await merchant.pay(wallet, [900], sent)).data).toMatchObject(sent);
});
