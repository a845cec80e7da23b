import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import type { MerchantClient } from "@/testing/merchant-client";
import { sisterMerchant } from "@/testing/sister-merchant";
import { signedIn } from "@/testing/staff";
import { handleExportRequest } from "../exports/download";

const gateway = await testGateway();
const { ctx, merchant } = gateway;
const sister = await sisterMerchant(gateway);
const LISTS = ["customers", "payments", "refunds", "disputes"];
const hsid = randomUUID();

/** One patient's payment, refund, credit and dispute at a merchant that knows them by its own number too. */
async function visit(at: MerchantClient, patientId: string) {
  const customer = { hsid, name: "Shared Sam", metadata: { patientId } };
  const paymentMethod = { vendorPaymentMethodId: "pm_card_visa" };
  const source = { "X-Source": `${patientId}-source` };
  const { paymentMethodId } = (await at.post("/v2/token/setup-payment-methods", { customer, paymentMethod }, source))
    .data;
  const more = { merchantTransactionId: `${patientId}-bill`, description: `${patientId} visit` };
  const payment = (await at.pay({ customer, ids: [paymentMethodId] }, [5000], more, source)).data;
  const refund = (await at.refund({ paymentId: payment.id, amount: 100 })).data;
  const credit = (await at.refund({ customer, paymentMethodId, amount: 100 })).data;
  const [id, now] = [randomUUID(), new Date()];
  const about = { merchantId: at.id, paymentId: payment.id, allocationId: payment.paymentAllocations[0].id };
  const state = { amount: 100, reason: "fraudulent", status: "LOST", createdAt: now, updatedAt: now } as const;
  await ctx.db.dispute.create({ data: { id, processorDisputeId: id, needsAttention: false, ...about, ...state } });
  const marks = [patientId, more.merchantTransactionId, payment.id, refund.id, credit.id, id, at.id, at.name];
  return { customerId: payment.customer.id, paymentMethodId, marks };
}

const theirs = await visit(sister, "THEIRS-1");
const { customerId, paymentMethodId } = await visit(merchant, "OURS-1");
const manager = await signedIn(ctx, "MANAGER", merchant.id);

const found = (q: string, by = manager) =>
  Promise.all(LISTS.map(async (list) => (await by.call(`${list}.list`, { q })).rows.length));
const exported = async (list: string, q = "") =>
  (await handleExportRequest(ctx, manager.request(`/api/export/${list}?${q && `q=${q}`}`))).text();

test("a merchant's staff find a shared patient by their own number and the group's id", async () => {
  for (const q of ["ours-1", hsid]) expect(await found(q), q).toEqual([1, 1, 2, 1]);
  expect(await exported("customers", "OURS-1")).toContain(customerId);
});

test("they find nothing by what a sister merchant knows privately", async () => {
  for (const q of theirs.marks) {
    expect(await found(q), q).toEqual([0, 0, 0, 0]);
    expect((await manager.call("console.findCallers", { query: q })).callers, q).toEqual([]);
  }
  for (const list of LISTS) expect(await exported(list, "THEIRS-1"), list).not.toContain("Sam");
  const search = await merchant.post("/v2/payment-methods/search", {
    customer: { metadata: { patientId: "THEIRS-1" } },
  });
  expect(search.data).toEqual([]);
});

test("an admin finds by any merchant's number, until they choose one merchant", async () => {
  const admin = await signedIn(ctx, "ADMIN", null);
  expect(await found("THEIRS-1", admin)).toEqual([1, 2, 4, 2]);
  admin.view(merchant.id);
  expect(await found("THEIRS-1", admin)).toEqual([0, 0, 0, 0]);
});

test("none of it is in what they or the merchant's server read about that patient", async () => {
  const paths = [
    `payments?customerId=${customerId}`,
    "refunds",
    "disputes",
    "events",
    `payment-methods/${paymentMethodId}`,
  ];
  const checkout = await merchant.checkout({ customer: { hsid }, config: { modes: ["WALLET"] } });
  const replies = await Promise.all([
    manager.call("customers.get", { id: customerId }),
    manager.call("console.findCallers", { query: "sam" }),
    manager.call("overview.get", {}),
    manager.call("attention.list"),
    manager.call("webhooks.list", {}),
    ...LISTS.map((list) => manager.call(`${list}.list`, { customerId })),
    ...LISTS.map((list) => exported(list)),
    ...paths.map(async (path) => (await merchant.get(`/v2/${path}`)).data),
    checkout.view(),
    checkout.poll(),
  ]);
  const said = JSON.stringify(replies);
  expect(said).toContain("OURS-1");
  expect(theirs.marks.filter((mark) => said.includes(mark))).toEqual([]);
});

test("a merchant cannot take its link to a group's wallet into another group", async () => {
  const leaver = await sisterMerchant(gateway);
  const customer = { hsid, metadata: { patientId: "LEAVER-1" } };
  await leaver.post("/v2/token/setup-payment-methods", {
    customer,
    paymentMethod: { vendorPaymentMethodId: "pm_none" },
  });
  const { id: groupId } = await ctx.db.merchantGroup.create({ data: { name: "Elsewhere" } });
  const { error } = await (await signedIn(ctx, "ADMIN", null)).attempt("merchants.update", { id: leaver.id, groupId });
  expect(error?.data.fields.groupId).toMatch(/already has customers/);
});
