import { randomUUID } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import { handleImportRequest } from "@/server/backoffice/bill-import/handler";
import { openReceipt } from "@/server/checkout/receipts/open";
import { findOrCreateCustomer } from "@/server/core/customers/customers";
import { merchantById, merchantCache } from "@/server/core/merchants/merchants";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { addDays, dayOf } from "@/server/platform/calendar";
import { newBill } from "@/testing/bills";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";
import { typedClient } from "@/testing/typed-client";
import { workbook } from "@/testing/workbook";
import { importBills, type ImportOptions } from "./import-bills";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant } = gateway;
const { tandem } = await typedClient(gateway);
await ctx.db.merchant.update({ where: { id: merchant.id }, data: { customerMetadataKeys: ["patientId"] } });
merchantCache.forget(ctx, merchant.id);
const stored = await merchantById(ctx, merchant.id);

// Noon, so that no test runs across the merchant's midnight.
const hour = Number(new Date().toLocaleString("en-GB", { timeZone: timeZoneOf(ctx, stored), hour: "2-digit" }));
await gateway.advance(((36 - hour) % 24) * 3600);
const TODAY = dayOf(timeZoneOf(ctx, stored), ctx.clock.now());

const send = (file: string | Buffer, query = "", by = merchant) =>
  by.post(`/v2/bills/import${query}`, file, { "Content-Type": "text/csv" });
const billOf = async (reference: string) => (await merchant.get(`/v2/bills?reference=${reference}`)).data[0];
const lines = (...rows: string[]) => `${rows.join("\n")}\n`;
const id = () => `R-${randomUUID().slice(0, 18)}`;

/** Changes with any write of a bill or a customer, and with any message. */
async function footprint() {
  const tables = ["patient_bills", "customers", "customer_identifiers", "messages", "events"];
  const selects = tables.map((table) => `SELECT string_agg(xmin::text, ',' ORDER BY xmin::text) FROM ${table}`);
  return (await ctx.pool.query(selects.join(" UNION ALL "))).rows;
}

/** Imports, and does something else just as the writing has begun. */
async function importDuring(
  file: string,
  meanwhile: () => Promise<unknown>,
  options: Partial<ImportOptions> = {},
  on = ctx,
) {
  const blocker = await ctx.pool.connect();
  await blocker.query("BEGIN; SELECT pg_advisory_xact_lock(21)");
  await ctx.pool.query(`
    CREATE FUNCTION pause() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM set_config('lock_timeout', '0', true), pg_advisory_xact_lock(21); RETURN NEW; END $$;
    CREATE TRIGGER pause BEFORE INSERT ON patient_bills FOR EACH ROW WHEN (NEW.amount = 21) EXECUTE FUNCTION pause()`);
  const importing = importBills(on, { merchant: stored, source: null }, Buffer.from(`${file}${id()},0.21\n`), {
    dryRun: false,
    ...options,
  });
  await vi.waitUntil(
    async () =>
      (
        await ctx.pool.query(
          "SELECT FROM pg_locks WHERE objid = 21 AND NOT granted AND database = (SELECT oid FROM pg_database WHERE datname = current_database())",
        )
      ).rowCount,
    30_000,
  );
  await meanwhile().finally(() => blocker.query("COMMIT").then(() => blocker.release()));
  const { report } = await importing;
  await ctx.pool.query("DROP FUNCTION pause CASCADE");
  return report;
}

/** A bill of $100, of which $50 has just been paid. */
async function halfPaid() {
  const bill = await newBill(merchant);
  await bill.pay(5000);
  const resend = (heading: string, dollars: number, asOf?: string) =>
    send(lines(`reference,${heading}`, `${bill.created.reference},${dollars}`), asOf ? `?asOf=${asOf}` : "");
  return { ...bill, resend };
}

test("a file's bills are made once, with their customers, and nothing is sent", async () => {
  const [a, b, c, patient] = [id(), id(), id(), id()];
  const file = lines(
    "Invoice #,Patient Name,DOB,Email,Cell,OK to text,Balance Due,HSA Amount,Due Date,Description,Patient ID",
    `${a},"Ruiz, Ana",3/9/84,ana@example.com,612-555-0142,Y,"$1,250.00",200,2/1/2027,<b>Biopsy</b>,${patient}`,
    `${b},"Ruiz, Ana",3/9/84,ana.ruiz@example.com,,,40,,,,${patient}`,
    `${c},Bo Chen,,bo@example.com,,,15,,,,`,
    `${id()},Cy Diaz,,,,,(20.00),,,,${id()}`,
  );
  const counts = { created: 3, updated: 0, unchanged: 0, skipped: 1, totalAmount: 130_500, errors: [] };
  const [before, customers] = [await footprint(), await ctx.db.customer.count()];
  expect((await send(file, "?dryRun=true")).data).toMatchObject({ ...counts, dryRun: true });
  expect(await footprint()).toEqual(before);

  expect((await send(file)).data).toMatchObject({ ...counts, dryRun: false });
  const bill = await billOf(a);
  expect(bill).toMatchObject({
    status: "OPEN",
    balance: 125_000,
    eligibleAmount: 20_000,
    dueDate: "2027-02-01",
    textConsent: true,
  });
  expect(bill).toMatchObject({ description: "<b>Biopsy</b>", customer: { id: (await billOf(b)).customer.id } });
  expect((await merchant.get(`/v2/customers/${bill.customer.id}`)).data).toMatchObject({
    name: "Ana Ruiz",
    email: "ana.ruiz@example.com",
  });
  expect((await findOrCreateCustomer(ctx, stored, { metadata: { patientId: patient } })).id).toBe(bill.customer.id);
  expect((await ctx.db.customer.count()) - customers).toBe(2);
  expect(await ctx.db.message.count()).toBe(0);

  const imported = await footprint();
  expect((await send(file)).data).toMatchObject({ created: 0, updated: 0, unchanged: 3, skipped: 1 });
  expect(await footprint()).toEqual(imported);

  expect((await send(file.replace("bo@", "bo.chen@"))).data).toMatchObject({ updated: 1, unchanged: 2 });
  const guest = await ctx.db.customer.findUnique({ where: { id: (await billOf(c)).customer.id } });
  expect(guest).toMatchObject({ guest: true, email: "bo.chen@example.com" });
  expect((await send(file, "", otherMerchant)).data).toMatchObject({ created: 3 });
});

test("a file with an error changes nothing, and none of it is logged", async () => {
  const { reference } = (await newBill(merchant, { customer: { name: "Bo Chen" } })).created;
  const before = await footprint();
  const reply = await send(
    lines("reference,amount,name", `${id()},5,Zebulon Quist`, `${id()},Zebulon,`, `${reference},7,Zebulon Quist`),
  );
  expect(reply.status).toBe(422);
  expect(reply.body.errors).toMatchObject([
    { row: 3, column: "amount" },
    { row: 4, column: "reference", detail: expect.stringMatching(/another patient/) },
  ]);
  expect(reply.data).toMatchObject({ created: 0, updated: 0, unchanged: 0, errorCount: 2 });
  expect(await footprint()).toEqual(before);
  expect(gateway.logLines.join("")).not.toContain("Zebulon");
});

test("a failure after the rows are written leaves none of them", async () => {
  const before = await footprint();
  const onWritten = () => Promise.reject(new Error("The disk is full"));
  const importing = importBills(ctx, { merchant: stored, source: null }, Buffer.from(`reference,amount\n${id()},5`), {
    dryRun: false,
    onWritten,
  });
  await expect(importing).rejects.toThrow("The disk is full");
  expect(await footprint()).toEqual(before);
});

describe("a bill that has payments", () => {
  test("is not changed by a balance with no date, but is by a total", async () => {
    const bill = await halfPaid();
    for (const [heading, dollars] of [
      ["Balance", 50],
      ["Balance", 120],
      ["Balance", 0],
      ["Amount", 50],
    ] as const)
      expect((await bill.resend(heading, dollars)).body.errors).toMatchObject([
        { row: 2, column: heading, detail: expect.stringContaining("asOf") },
      ]);
    expect((await bill.resend("Balance", 100)).data.unchanged).toBe(1);
    expect((await bill.resend("Total", 120, ctx.clock.now().toISOString())).status).toBe(422);
    expect((await bill.resend("Amount", 120)).data.updated).toBe(1);
    expect(await bill.read()).toMatchObject({ status: "OPEN", balance: 7000 });
  });

  test("counts only the payments after its balance's date, and ignores an older balance", async () => {
    const bill = await halfPaid();
    await bill.resend("Balance", 110, addDays(TODAY, -1));
    expect((await bill.read()).balance).toBe(6000);
    await bill.resend("Balance", 70, ctx.clock.now().toISOString());
    expect((await bill.read()).balance).toBe(7000);
    expect((await bill.resend("Balance", 110, addDays(TODAY, -1))).data).toMatchObject({
      unchanged: 1,
      notes: [expect.stringMatching(/more recent/)],
    });
    expect((await bill.resend("Amount", 70)).data.unchanged).toBe(1);
    expect((await bill.read()).balance).toBe(7000);
  });

  test.each([100, 50])(
    "owes the same whether that day's balance, $%d, includes that day's payment or not",
    async (dollars) => {
      const bill = await halfPaid();
      await bill.resend("Balance", dollars, TODAY);
      expect(await bill.read()).toMatchObject({ status: "OPEN", balance: 5000 });
      await bill.pay(2000);
      expect((await bill.resend("Balance", dollars, TODAY)).data.unchanged).toBe(1);
      expect((await bill.read()).balance).toBe(3000);
      expect((await bill.resend("Balance", 75, TODAY)).body.errors).toMatchObject([
        { detail: expect.stringMatching(/time of day/) },
      ]);
    },
  );

  test("is paid by a credit balance and reopened by a later one, and the merchant is told", async () => {
    const bill = await halfPaid();
    expect((await bill.resend("Balance", -5, TODAY)).data).toMatchObject({ updated: 1, paid: 1 });
    expect(await bill.read()).toMatchObject({ status: "PAID", balance: 0, overpaidAmount: 0 });
    expect((await bill.resend("Balance", 20, TODAY)).data).toMatchObject({ updated: 1, reopened: 1 });
    const events = await ctx.db.event.findMany({ where: { resourceId: bill.id }, orderBy: { id: "asc" } });
    expect(events.map(({ name }) => name)).toEqual(["BILL_PAID", "BILL_REOPENED"]);
  });
});

test("a void bill is skipped, and a reference whose number was rewritten is not billed again", async () => {
  const bill = await newBill(merchant);
  await merchant.post(`${bill.path}/void`);
  expect((await send(`reference,amount\n${bill.created.reference},5`)).data).toMatchObject({
    skipped: 1,
    notes: [expect.stringMatching(/void/)],
  });
  await send("reference,amount\n000731,5");
  expect((await send("reference,amount\n731,5")).body.errors).toMatchObject([
    { row: 2, detail: expect.stringContaining('"000731"') },
  ]);
  await send("reference,amount\n41042,5\n41043,5\n41044.0,5\n41045.1,5");
  const { errors } = (await send('reference,amount\n41042.0,5\n"41,043",5\n41044,5\n41045,5\n41042.1,5')).body;
  expect(errors).toMatchObject(
    ["41042", "41043", "41044.0"].map((twin, at) => ({ row: at + 2, detail: expect.stringContaining(`"${twin}"`) })),
  );
});

test("two patients are never given one number", async () => {
  const [patient, header] = [id(), "reference,amount,name,DOB,patientId"];
  const errorsOf = async (...people: string[]) =>
    (await send(lines(header, ...people.map((person) => `${id()},5,${person},${patient}`)))).body.errors;
  expect(await errorsOf("Ana Ruiz,3/9/84", "Ana Ruiz,3/9/12")).toMatchObject([{ row: 3, column: "patientId" }]);
  expect(await errorsOf("Ana Ruiz,", "Luis Ruiz,")).toMatchObject([{ row: 3, column: "patientId" }]);
  expect(await errorsOf("Ana Ruiz,3/9/84", "ANA M RUIZ,")).toBeUndefined();
  expect(await errorsOf("Bo Chen,1/1/70")).toMatchObject([{ row: 2, detail: expect.stringMatching(/somebody else/) }]);
  expect(await errorsOf("Ana Vega,3/9/84")).toBeUndefined();
});

describe("at the same time as", () => {
  test("other imports, each bill and customer is made once", async () => {
    const file = lines("reference,amount,patientId", ...Array.from({ length: 30 }, () => `${id()},5,${id()}`));
    const customers = await ctx.db.customer.count();
    const replies = await Promise.all([send(file), send(file), send(file)]);
    expect(replies.map(({ data }) => data.created).toSorted((a, b) => a - b)).toEqual([0, 0, 30]);
    expect((await ctx.db.customer.count()) - customers).toBe(30);
  });

  test("a payment, the row is decided again", async () => {
    const [dated, undated] = [await newBill(merchant), await newBill(merchant)];
    const report = await importDuring(
      lines("reference,balance", `${dated.created.reference},80`),
      () => dated.pay(8000),
      { asOf: addDays(TODAY, -1) },
    );
    expect(report).toMatchObject({ created: 1, updated: 1, paid: 1 });
    expect(await dated.read()).toMatchObject({ status: "PAID", amount: 8000 });

    const refused = await importDuring(lines("reference,balance", `${undated.created.reference},50`), () =>
      undated.pay(5000),
    );
    expect(refused).toMatchObject({ created: 0, errors: [{ row: 2, detail: expect.stringContaining("asOf") }] });
    expect(await undated.read()).toMatchObject({ status: "OPEN", balance: 5000 });
  });

  test("a request that has waited too long on it, the import steps back and starts again", async () => {
    const reference = id();
    const impatient = { ...ctx, settings: { ...ctx.settings, queryLimitMs: 0 } };
    const waiting = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event = 'transactionid'";
    let created: Promise<{ status: number }> | undefined;
    const create = async () => {
      created = merchant.post("/v2/bills", { reference, amount: 100 });
      await vi.waitUntil(async () => (await ctx.pool.query(waiting)).rowCount, 30_000);
    };
    const logged = gateway.logLines.length;
    expect(await importDuring(lines("reference,amount", `${reference},5`), create, {}, impatient)).toMatchObject({
      errors: [],
    });
    expect((await created)?.status).toBe(202);
    expect(gateway.logLines.slice(logged).join("")).toContain("An import gave way");
  });

  test("a request that brings the same new patient, there is one customer", async () => {
    const [reference, patientId] = [id(), id()];
    let customerId = "";
    await importDuring(lines("reference,amount,patientId", `${reference},5,${patientId}`), async () => {
      customerId = (await findOrCreateCustomer(ctx, stored, { metadata: { patientId } })).id;
    });
    expect((await billOf(reference)).customer.id).toBe(customerId);
    expect(await ctx.db.customerIdentifier.count({ where: { value: patientId } })).toBe(1);
  });
});

test("the typed client and a form can send a workbook, and too large a body or a bad asOf is refused", async () => {
  const file = workbook([
    {
      name: "June",
      rows: [
        ["reference", "amount"],
        [id(), 5],
      ],
    },
    {
      name: "July",
      rows: [
        ["reference", "amount"],
        [id(), 7],
      ],
    },
  ]);
  const { bills } = tandem;
  await expect(bills.import(file)).rejects.toMatchObject({ code: "import-refused", billImport: { errorCount: 1 } });
  expect(await bills.import(file, { sheet: "July", dryRun: true })).toMatchObject({ created: 1, totalAmount: 700 });

  const form = new FormData();
  form.set("file", new Blob([new Uint8Array(file)]), "bills.xlsx");
  const encoded = new Response(form);
  const headers = { "Content-Type": encoded.headers.get("content-type")! };
  expect(
    (await merchant.post("/v2/bills/import?sheet=June", Buffer.from(await encoded.arrayBuffer()), headers)).data
      .created,
  ).toBe(1);

  expect(await send(Buffer.alloc(20 * 1024 * 1024 + 1, "a"))).toMatchObject({
    status: 413,
    body: { detail: expect.stringContaining("20 MB") },
  });
  for (const query of ["asOf=3/4/2026", `asOf=${addDays(TODAY, 1)}`, "dry_run=true", "dryRun=yes"])
    expect((await send(file, `?${query}`)).status, query).toBe(400);
});

test("a manager is told of the open bills that a later export has dropped", async () => {
  const manager = await signedIn(ctx, "MANAGER", otherMerchant.id);
  for (const bill of (await otherMerchant.get("/v2/bills")).data)
    await otherMerchant.post(`/v2/bills/${bill.id}/void`, {});
  async function absentFrom(...rows: string[]) {
    const request = { method: "POST", body: lines("Invoice,Balance", ...rows) };
    const response = await handleImportRequest(ctx, manager.request("/api/staff/import-bills?dryRun=false", request));
    return JSON.parse((await response.text()).trim().split("\n").at(-1)!).outcome.absent;
  }
  await absentFrom("A,10", "B,20", "C,30", "D,40");
  expect(await absentFrom("E,50")).toBeNull();
  expect(await absentFrom("A,5", "B,0", "E,50")).toEqual({ count: 2, balance: 7000, references: ["C", "D"] });
  expect(await absentFrom("A,5", "C,0", "D,0", "E,50")).toBeNull();
});

test("a date of service reaches the receipt as it was written, and outlasts an update without it", async () => {
  const bill = await newBill(merchant);
  const { reference } = bill.created;
  await send(lines("Invoice,Total,DOS", `${reference},100,11/3/26 - 11/5/26`));
  await bill.resend({ amount: 9000 });
  const { receiptUrl } = (await merchant.get(`/v2/payments/${(await bill.pay(5000)).id}`)).data;
  const facts = async () => (await openReceipt(ctx, receiptUrl.split("/").at(-1), "en"))?.facts;
  expect(await facts()).toContainEqual({ label: "Date of service", value: "11/3/26 - 11/5/26" });
  await send(lines("Invoice,Total,Svc Date", `${reference},90,2026-11-03`));
  expect(await facts()).toContainEqual({ label: "Date of service", value: "November 3, 2026" });
});

test("a manager's own match is audited and remembered, and the sample file imports", async () => {
  const manager = await signedIn(ctx, "MANAGER", merchant.id);
  async function upload(body: string, query = "") {
    const response = await handleImportRequest(
      ctx,
      manager.request(`/api/staff/import-bills${query}`, { method: "POST", body }),
    );
    return JSON.parse((await response.text()).trim().split("\n").at(-1)!).outcome;
  }
  const file = () => lines("Ticket Ref,Amount,Left To Pay", `${id()},900,40`);
  expect(await upload(file())).toMatchObject({ dryRun: true, match: [null, "amount", null], errorCount: 1 });
  expect(await upload(file(), "?dryRun=false&column=reference&column=&column=balance")).toMatchObject({
    created: 1,
    totalAmount: 4000,
  });
  const entries = await ctx.db.auditEntry.findMany({ where: { action: "bills.imported", merchantId: merchant.id } });
  expect(entries).toMatchObject([
    { staffId: manager.id, merchantId: merchant.id, detail: { created: 1, totalAmount: 4000 } },
  ]);

  expect(await upload(file())).toMatchObject({ isRemembered: true, match: ["reference", null, "balance"] });
  expect((await send(file())).data.totalAmount).toBe(4000);
  expect((await send(lines("reference,Amount", `${id()},9`))).data.totalAmount).toBe(900);
  expect((await send(file(), "", otherMerchant)).status).toBe(422);

  const sample = await upload(
    await (await handleImportRequest(ctx, manager.request("/api/staff/import-bills"))).text(),
  );
  expect(sample).toMatchObject({ created: 2, errors: [] });
  expect(sample.match).not.toContain(null);
});
