import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { findBillByCode, findBillByToken } from "@/server/core/bills/link";
import { getBill } from "@/server/core/bills/queries";
import { BASKET } from "@/testing/basket";
import { newBill } from "@/testing/bills";
import { testGateway } from "@/testing/gateway";
import { openBillSession } from "./open-session";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant } = gateway;

const ANA = { firstName: "Ana", lastName: "Ruiz", dateOfBirth: "1984-03-09", email: "ana@example.com" };
const codeOf = (reply: { body: { type: string } }) => reply.body.type.split("/").at(-1);
const tokenOf = ({ payUrl }: { payUrl: string }) => payUrl.split("/").at(-1)!;

describe("sending a bill", () => {
  test("again updates it, keeps its link and code, and leaves what is not sent", async () => {
    const terms = { customer: ANA, amount: 18_000, lineItems: BASKET, description: "Eye exam", dueDate: "2027-01-31" };
    const bill = await newBill(merchant, terms);
    const { reference, payUrl, code } = bill.created;
    expect(bill.created).toMatchObject({ status: "OPEN", balance: 18_000, paidAmount: 0, payments: [] });
    expect((await bill.resend()).data).toEqual(bill.created);

    const { data } = await merchant.post("/v2/bills", { reference: ` ${reference} `, amount: 15_000 });
    expect(data).toMatchObject({ id: bill.id, payUrl, code, balance: 15_000, description: "Eye exam" });
    expect(data.customer).toEqual(bill.created.customer);
  });

  test.each([{ hsid: randomUUID() }, ANA])("many times at once makes one bill and one customer", async (customer) => {
    const request = { reference: randomUUID(), amount: 500, customer };
    const before = await ctx.db.customer.count();
    const replies = await Promise.all([1, 2, 3, 4].map(() => merchant.post("/v2/bills", request)));
    expect(replies.map(({ status }) => status)).toEqual([202, 202, 202, 202]);
    expect(new Set(replies.map(({ data }) => data.payUrl)).size).toBe(1);
    expect((await ctx.db.customer.count()) - before).toBe(1);
  });

  test("for another customer is refused, and changes neither the bill nor a customer", async () => {
    const other = { hsid: randomUUID(), name: "Bo Chen" };
    const others = await newBill(merchant, { customer: other });
    const bill = await newBill(merchant, { customer: { hsid: randomUUID(), ...ANA } });
    const count = await ctx.db.customer.count();
    for (const customer of [{ ...other, name: "Ana Ruiz" }, { hsid: randomUUID() }, { name: "Cy Diaz" }])
      expect(codeOf(await bill.resend({ customer, amount: 1 }))).toBe("bill-conflict");
    expect(await bill.read()).toEqual(bill.created);
    expect(await ctx.db.customer.count()).toBe(count);
    expect((await merchant.get(`/v2/customers/${others.created.customer.id}`)).data.name).toBe("Bo Chen");
  });

  test("with an identifier at last moves a guest's bill to that customer", async () => {
    const bill = await newBill(merchant, { customer: ANA });
    const hsid = randomUUID();
    const { data } = await bill.resend({ customer: { ...ANA, hsid } });
    expect((await merchant.get(`/v2/customers/${data.customer.id}`)).data.hsid).toBe(hsid);
  });

  test("under either name of a merged customer finds it theirs", async () => {
    const [local, shared] = [{ metadata: { patientId: randomUUID() } }, { hsid: randomUUID() }];
    const [bill, others] = [
      await newBill(merchant, { customer: local }),
      await newBill(merchant, { customer: shared }),
    ];
    await bill.pay(1000);
    for (const customer of [{ ...local, ...shared }, local, shared])
      expect((await bill.resend({ customer })).data).toMatchObject({
        customer: others.created.customer,
        balance: 9000,
      });
    expect((await merchant.get(`/v2/bills?customerId=${bill.created.customer.id}`)).data).toHaveLength(2);
  });

  test.each([
    [{ amount: 0 }, "/amount"],
    [{ reference: "x".repeat(41) }, "/reference"],
    [{ reference: " " }, "/reference"],
    [{ asOf: "2999-01-01T00:00:00Z" }, "/asOf"],
    [{ asOf: "0000-01-01T00:00:00Z" }, "/asOf"],
    [{ as_of: "2026-01-01T00:00:00Z" }, "/as_of"],
    [{ dueDate: "2027-02-30" }, "/dueDate"],
    [{ eligibleAmount: 101 }, "/eligibleAmount"],
    [{ lineItems: BASKET }, "/lineItems"],
    [{ amount: 18_000, lineItems: BASKET, eligibleAmount: 1 }, "/eligibleAmount"],
    [{ customer: { dateOfBirth: "1984-31-03" } }, "/customer/dateOfBirth"],
  ])("names the field that is wrong in case %#", async (more, instance) => {
    const { status, body } = await merchant.post("/v2/bills", { reference: randomUUID(), amount: 100, ...more });
    expect([status, body.errors[0].instance]).toEqual([400, instance]);
  });
});

test("the link and the code find the bill until it is void, and the database shows neither, nor health data", async () => {
  const bill = await newBill(merchant, { customer: ANA, description: "Colonoscopy" });
  const { code } = bill.created;
  const find = async () => [
    (await findBillByToken(ctx, tokenOf(bill.created)))?.id,
    (await findBillByCode(ctx, ` ${code.toLowerCase().replace("-", " – ")}\n`))?.id,
  ];
  expect(code).toMatch(/^([^01258BGILOQSUVZa-z-]{4}-?){3}$/);
  expect(await find()).toEqual([bill.id, bill.id]);
  const row = JSON.stringify(await getBill(ctx, merchant.id, bill.id));
  for (const secret of [tokenOf(bill.created), code.replaceAll("-", ""), "Colonoscopy", ANA.dateOfBirth])
    expect(row).not.toContain(secret);

  const session = await bill.checkout();
  const voided = (await merchant.post(`${bill.path}/void`)).data;
  expect(voided).toMatchObject({ status: "VOID", balance: 0, payUrl: null, code: null });
  expect(await find()).toEqual([undefined, undefined]);
  expect((await session.poll()).status).toBe("CANCELED");
  expect((await merchant.post(`${bill.path}/void`)).data).toEqual(voided);
  expect((await bill.resend()).data).toEqual(voided);
  expect(codeOf(await bill.resend({ amount: 1 }))).toBe("wrong-state");
  expect(codeOf(await merchant.post(`${bill.path}/sessions`))).toBe("bill-balance");
});

test("the list is filtered, and each merchant has references of its own", async () => {
  const customer = { hsid: randomUUID() };
  const [open, settled] = [await newBill(merchant, { customer }), await newBill(merchant, { customer })];
  await settled.resend({ amount: 0 });
  const { reference } = open.created;
  await newBill(otherMerchant, { reference });
  const ids = async (query: string) => (await merchant.get(`/v2/bills?${query}`)).data.map(({ id }: any) => id);
  expect(await ids(`reference=${reference}`)).toEqual([open.id]);
  expect(await ids(`customerId=${open.created.customer.id}&status=PAID`)).toEqual([settled.id]);
});

test("a patient's checkout is in the bill's language, shows no wallet and saves no method", async () => {
  const { customer } = await merchant.wallet("pm_card_visa");
  const bill = await newBill(merchant, { customer, preferredLanguage: "es" });
  const stored = await getBill(ctx, merchant.id, bill.id);
  const holder = merchant.holderOf((await openBillSession(ctx, stored, { kind: "PATIENT", gaveDateOfBirth: true })).id);
  expect(await holder.view()).toMatchObject({ language: "es", paymentMethods: [], canSave: false });
  const paymentMethod = { vendorPaymentMethodId: "pm_card_amex", savePaymentMethod: true };
  const paid = await holder.post("/v2/payments", { paymentAllocations: [{ amount: 10_000, paymentMethod }] });
  expect(paid.data.status).toBe("COMPLETED");
  expect(await ctx.db.paymentMethod.count({ where: { customerId: stored.customerId } })).toBe(1);

  const merchants = await (
    await newBill(merchant, { customer, preferredLanguage: "es" })
  ).checkout({
    config: { modes: ["PAYMENT_WITH_WALLET"] },
  });
  expect(await merchants.view()).toMatchObject({ language: "es", paymentMethods: [{}] });
});
