import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { eraseCustomer } from "@/server/backoffice/privacy/anonymize";
import { testGateway } from "@/testing/gateway";
import type { ApiReply } from "@/testing/merchant-client";
import { sisterMerchant } from "@/testing/sister-merchant";
import { MAX_OPEN_CONFLICTS } from "./conflicts";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant } = gateway;
const sister = await sisterMerchant(gateway);
const VISA = { vendorPaymentMethodId: "pm_card_visa" };
const REFUSED = "422 conflicting-identifiers";

const newPair = () => ({ enterpriseIdentifier: randomUUID(), hsid: randomUUID() });
const outcomeOf = ({ status, body }: ApiReply) => (status < 300 ? "ok" : `${status} ${body.type.match(/[\w-]+$/)}`);
const open = (customer: object, at = merchant) => at.post("/v2/sessions", { customer, config: { modes: ["WALLET"] } });
const search = (customer: object, at = merchant) => at.post("/v2/payment-methods/search", { customer });
const conflictsOf = ({ enterpriseIdentifier, hsid }: ReturnType<typeof newPair>) =>
  ctx.db.identifierConflict.findMany({ where: { enterpriseIdentifier, hsid } });

async function patient<Given extends object>(customer: Given) {
  const { data } = await merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod: VISA });
  return { ...customer, id: data.customer.id as string, paymentMethodId: data.paymentMethodId as string };
}

const [ann, bob] = [await patient({ ...newPair(), name: "Ann" }), await patient({ ...newPair(), name: "Bob" })];
const { paymentMethodId } = ann;
const bill = () => ({ merchantTransactionId: randomUUID(), amount: 100 });
const saved = { paymentAllocations: [{ amount: 100, paymentMethodId }] };
const paid = (await merchant.post("/v2/payments", { ...bill(), ...saved, customer: ann })).data;

const REQUESTS: [string, () => object][] = [
  ["/v2/payments", () => ({ ...bill(), ...saved })],
  ["/v2/payments", () => ({ ...bill(), ...saved, merchantTransactionId: paid.merchantTransactionId })],
  ["/v2/token/payments", () => ({ ...bill(), paymentAllocations: [{ amount: 100, paymentMethod: VISA }] })],
  ["/v2/sessions", () => ({ payment: bill(), config: { modes: ["PAYMENT_WITH_WALLET"] } })],
  ["/v2/token/setup-payment-methods", () => ({ paymentMethod: VISA })],
  ["/v2/payment-methods/search", () => ({})],
  ["/v2/refunds", () => ({ ...bill(), paymentMethodId })],
  ["/v2/refunds", () => ({ ...bill(), paymentId: paid.id })],
  ["/v1/payments", () => ({ ...bill(), paymentMethodId })],
  ["/v1/sessions", () => ({ payment: bill() })],
  ["/v1/refunds", () => ({ ...bill(), paymentMethodId })],
];

const everythingStored = () =>
  Promise.all([
    ctx.db.customer.findMany({ orderBy: { id: "asc" }, include: { identifiers: { orderBy: { value: "asc" } } } }),
    ctx.db.payment.count(),
    ctx.db.refund.count(),
    ctx.db.checkoutSession.count(),
    ctx.db.paymentMethodSetup.count(),
    ctx.db.event.count(),
  ]);

describe("identifiers that contradict what is stored", () => {
  test.each([
    ["a new hsid", { enterpriseIdentifier: ann.enterpriseIdentifier, hsid: randomUUID() }],
    ["a new enterprise id", { enterpriseIdentifier: randomUUID(), hsid: ann.hsid }],
    ["another patient's hsid", { enterpriseIdentifier: ann.enterpriseIdentifier, hsid: bob.hsid }],
  ])("are refused on every route, change nothing and are raised once: %s", async (_, pair) => {
    const before = await everythingStored();
    const customer = { ...pair, name: "Eve", email: "eve@example.com", metadata: { patientId: randomUUID() } };
    const replies = await Promise.all(REQUESTS.map(([path, body]) => merchant.post(path, { ...body(), customer })));

    expect(replies.map(outcomeOf)).toEqual(REQUESTS.map(() => REFUSED));
    const said = JSON.stringify([replies.map(({ body }) => body), gateway.logLines]);
    expect([ann.enterpriseIdentifier, ann.hsid, bob.hsid].filter((value) => said.includes(value))).toEqual([]);
    expect(replies.filter(({ data }) => data)).toEqual([]);
    expect(await everythingStored()).toEqual(before);
    expect(await conflictsOf(pair)).toMatchObject([
      { merchantId: merchant.id, name: "Eve", refusals: REQUESTS.length },
    ]);
  });

  test("include two that each name a customer who has no other", async () => {
    const pair = newPair();
    await Promise.all([open({ hsid: pair.hsid }), open({ enterpriseIdentifier: pair.enterpriseIdentifier })]);
    expect(outcomeOf(await search(pair))).toBe(REFUSED);
  });

  test("are refused under any spelling and at a sister merchant, but are nobody's outside the group", async () => {
    const customer = { enterpriseId: ` ${bob.enterpriseIdentifier.toUpperCase()}`, hsid: ann.hsid };
    const replies = [await search(customer), await search(customer, sister), await search(customer, otherMerchant)];
    expect(replies.map(outcomeOf)).toEqual([REFUSED, REFUSED, "ok"]);
    expect(await conflictsOf({ ...bob, hsid: ann.hsid })).toMatchObject([{ refusals: 2 }]);
  });

  test.each(["hsid", "enterpriseIdentifier"])("let one of many concurrent values of %s in", async (kind) => {
    const pair = newPair();
    const replies = await Promise.all(Array.from({ length: 6 }, () => open({ ...pair, [kind]: randomUUID() })));
    expect(replies.map(outcomeOf).toSorted()).toEqual([...Array(5).fill(REFUSED), "ok"]);
  });

  test("never let two hsids reach one wallet by racing through different identifiers", async () => {
    for (let round = 0; round < 5; round++) {
      const [enterpriseIdentifier, metadata] = [randomUUID(), { patientId: randomUUID() }];
      const { id } = (await open({ enterpriseIdentifier, metadata })).data.customer;
      const replies = await Promise.all([
        open({ enterpriseIdentifier, hsid: randomUUID() }),
        open({ hsid: randomUUID(), metadata }),
      ]);
      expect(replies.filter(({ data }) => data?.customer.id === id)).toHaveLength(1);
    }
  });

  test("are still refused, but no longer stored, once a merchant's queue is full", async () => {
    const { groupId } = await ctx.db.merchant.findUniqueOrThrow({ where: { id: sister.id } });
    const row = { groupId, merchantId: sister.id, refusals: 1, lastRefusedAt: new Date(), createdAt: new Date() };
    const data = Array.from({ length: MAX_OPEN_CONFLICTS }, () => ({ ...row, ...newPair(), id: randomUUID() }));
    await ctx.db.identifierConflict.createMany({ data });
    const pair = { ...newPair(), hsid: ann.hsid };

    expect([outcomeOf(await search(pair, sister)), await conflictsOf(pair)]).toEqual([REFUSED, []]);
    await search(pair);
    expect(await conflictsOf(pair)).toHaveLength(1);
  });

  test("can be erased with their customer", async () => {
    const gone = await patient(newPair());
    const pairs = [
      { ...gone, hsid: randomUUID() },
      { ...gone, enterpriseIdentifier: randomUUID() },
      { ...ann, hsid: randomUUID() },
    ];
    for (const pair of pairs) await search(pair);
    await eraseCustomer(ctx, gone.id);
    expect((await Promise.all(pairs.map(conflictsOf))).map(({ length }) => length)).toEqual([0, 0, 1]);
  });
});

describe("there is no conflict", () => {
  test("in a changed metadata key", async () => {
    const known = await patient({ ...newPair(), metadata: { patientId: randomUUID() } });
    expect((await open({ ...known, metadata: { patientId: randomUUID() } })).data.customer.id).toBe(known.id);
  });

  test("for two stored customers who have one hsid, each with their own enterprise id", async () => {
    const [first, second] = [await patient(newPair()), await patient(newPair())];
    const { hsid } = first;
    await ctx.db.customerIdentifier.updateMany({ where: { value: second.hsid }, data: { value: hsid } });
    for (const each of [first, second])
      expect((await search({ ...each, hsid })).data).toMatchObject([{ id: each.paymentMethodId }]);
  });
});
