import { describe, expect, it } from "vitest";
import { merchantById, merchantCache } from "@/server/core/merchants/merchants";
import { agentCheckout, newCard } from "@/testing/agent-checkout";
import { testGateway } from "@/testing/gateway";
import { PROCEDURES, signedIn } from "@/testing/staff";
import { findOwnCheckout } from "./handles";

const { ctx, merchant, otherMerchant } = await testGateway({ worker: false });
const agent = await signedIn(ctx, "AGENT", merchant.id, { agentUserId: "first" });
const outsider = await signedIn(ctx, "AGENT", otherMerchant.id, { agentUserId: "outsider" });

const JOSE = {
  name: "José O’Neil 李",
  phone: "(612) 555-0142",
  email: "jose@example.com",
  identifierKind: "metadata.patientId",
  identifier: "P-1001",
};
const { callerId } = await agent.call("console.addCaller", JOSE);
const namesFound = async (query: string, by = agent) =>
  (await by.call("console.findCallers", { query })).callers.map(({ name }: any) => name);
const agentContextFor = async (merchantId: string, userId: string) => ({
  merchant: await merchantById(ctx, merchantId),
  agent: { userId },
});

describe("finding a caller", () => {
  it.each(["jose", "O'NEIL, josé", "oneil 李", "555-0142", "+1 612 555 0142", "JOSE@exam", "p-1001"])(
    "finds one by %s",
    async (query) => {
      expect(await namesFound(query)).toEqual([JOSE.name]);
    },
  );

  it.each(["%%", "j_se", "jose smith", "P-100", ",,", "\\\\", "''"])("finds nobody by %s", async (query) => {
    expect(await namesFound(query)).toEqual([]);
  });

  it("refuses a taken ID and bad details beside their fields, and changes nobody", async () => {
    const fieldErrors = async (more: object) =>
      (await agent.attempt("console.addCaller", { ...JOSE, ...more })).error?.data.fields;
    expect(await fieldErrors({ name: "Someone Else" })).toEqual({ identifier: expect.stringContaining("already has") });
    expect(Object.keys((await fieldErrors({ name: " ", phone: "555", email: "jose@" }))!).sort()).toEqual([
      "email",
      "name",
      "phone",
    ]);
    expect(await namesFound("P-1001")).toEqual([JOSE.name]);
  });
});

describe("an agent's reach", () => {
  it("ends at their merchant's customers", async () => {
    expect(await namesFound("jose", outsider)).toEqual([]);
    expect((await outsider.attempt("console.openPayment", { callerId, amount: 100 })).status).toBe(404);
    outsider.view(merchant.id);
    expect((await outsider.attempt("console.openWallet", { callerId })).status).toBe(404);
  });

  it("takes in a group's shared customers, but not a sister merchant's own, nor its identifiers", async () => {
    const { groupId } = await merchantById(ctx, merchant.id);
    const sister = await ctx.db.merchant.create({
      data: { groupId, name: "Sister", customerMetadataKeys: ["patientId"] },
    });
    const colleague = await signedIn(ctx, "AGENT", sister.id);
    await agentCheckout(merchant, { customer: { name: "Shared Sam", hsid: "sam", metadata: { patientId: "P-2002" } } });
    expect([await namesFound("jose", colleague), await namesFound("P-2002", colleague)]).toEqual([[], []]);
    expect((await colleague.call("console.findCallers", { query: "sam" })).callers).toMatchObject([
      { name: "Shared Sam", identifiers: [{ label: "HSID", value: "sam" }] },
    ]);
  });

  it("takes in no procedure of the dashboard", async () => {
    const others = Object.keys(PROCEDURES).filter((path) => !/^(console|session|account)\./.test(path));
    expect(others.length).toBeGreaterThan(0);
    for (const path of others) expect((await agent.attempt(path, {})).status, path).toBe(403);
  });

  it("takes in their own checkouts only", async () => {
    const { handle } = await agent.call("console.openPayment", { callerId, amount: 5000, eligibleAmount: 2000 });
    const session = await findOwnCheckout(ctx, await agentContextFor(merchant.id, "first"), handle);
    expect(session).toMatchObject({ customerId: callerId, agent: { userId: "first" }, bill: { amount: 5000 } });
    expect(handle).not.toContain(session?.id);
    expect(await findOwnCheckout(ctx, await agentContextFor(merchant.id, "second"), handle)).toBeNull();
    expect(await findOwnCheckout(ctx, await agentContextFor(otherMerchant.id, "first"), handle)).toBeNull();
    expect(await findOwnCheckout(ctx, await agentContextFor(merchant.id, "first"), "made-up")).toBeNull();
  });

  it("takes in their own payments only, and a paid reference cannot be used again", async () => {
    const pay = async (of: typeof merchant, userId: string) => {
      const checkout = await agentCheckout(of, { agent: { userId, isAccessVerified: true } });
      await checkout.post("/v2/payments", { paymentAllocations: [newCard("pm_card_visa")] });
      return checkout.merchantTransactionId;
    };
    const [reference] = await Promise.all([
      pay(merchant, "first"),
      pay(merchant, "second"),
      pay(otherMerchant, "first"),
    ]);
    expect(await agent.call("console.recentPayments")).toMatchObject([
      { reference, status: "COMPLETED", amount: 5000, methods: [{ last4: "4242" }] },
    ]);
    const again = await agent.attempt("console.openPayment", { callerId, amount: 5000, reference });
    expect(again.error?.data.fields).toEqual({ reference: "Another payment has this reference" });
  });
});

it("refuses an amount under the merchant's minimum, or under its eligible part, beside the field", async () => {
  await ctx.db.merchant.update({ where: { id: merchant.id }, data: { minimumCharge: 100 } });
  merchantCache.forget(ctx, merchant.id);
  const fieldErrors = async (more: object) =>
    (await agent.attempt("console.openPayment", { callerId, ...more })).error?.data.fields;
  expect(await fieldErrors({ amount: 99 })).toHaveProperty("amount");
  expect(await fieldErrors({ amount: 500, eligibleAmount: 501 })).toHaveProperty("eligibleAmount");
});

describe("a payment with lines", async () => {
  const { callerId } = await agent.call("console.addCaller", { name: "Lin Ames", identifierKind: "hsid" });
  const care = { description: " Insulin pens ", category: "PRESCRIPTION", amount: 12_000, reference: "6048213" };
  const other = { description: "Toiletries", category: "OTHER", amount: 6000, patientName: "" };
  const open = (lineItems: object[], more = {}) =>
    agent.attempt("console.openPayment", { callerId, amount: 18_000, lineItems, ...more });

  it("opens, and leaves only its amount in the audit log", async () => {
    expect((await open([care, other])).status).toBe(200);
    const entries = await ctx.db.auditEntry.findMany({ where: { action: "customer.payment_opened" } });
    expect(entries.map(({ detail }) => detail)).toContainEqual({ amount: 18_000 });
    expect(JSON.stringify(entries.map(({ detail }) => detail))).not.toMatch(/Insulin|PRESCRIPTION|6048213/);
  });

  it.each([
    ["lineItems.1.description", { description: " " }, {}],
    ["lineItems.1.category", { category: "TOYS" }, {}],
    ["lineItems.1.eligibleAmount", { eligibleAmount: 6001 }, {}],
    ["lineItems.1.serviceDate", { serviceDate: "2026-02-30" }, {}],
    ["lineItems.1.provider", { provider: "x".repeat(500) }, {}],
    ["amount", { amount: 5999 }, {}],
    ["eligibleAmount", {}, { eligibleAmount: 100 }],
  ])("is refused beside %s", async (field, change, more) => {
    expect(Object.keys((await open([care, { ...other, ...change }], more)).error?.data.fields)).toEqual([field]);
  });
});
