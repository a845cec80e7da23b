import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { sisterMerchant } from "@/testing/sister-merchant";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway();
const { ctx, merchant } = gateway;
const admin = await signedIn(ctx, "ADMIN", null);

type Pair = ReturnType<typeof newPair>;
const newPair = () => ({ enterpriseIdentifier: randomUUID(), hsid: randomUUID() });

async function patient(name: string) {
  const pair = newPair();
  const request = { customer: { ...pair, name }, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } };
  const { data } = await merchant.post("/v2/token/setup-payment-methods", request);
  return { ...pair, id: data.customer.id as string, ids: [data.paymentMethodId as string] };
}

/** Whose wallet a search shows. */
async function reached(customer: object) {
  const { status, data } = await merchant.post("/v2/payment-methods/search", { customer });
  return status === 422 ? "refused" : (data[0]?.customer.id ?? "nobody");
}

async function queued({ enterpriseIdentifier, hsid }: Pair) {
  const { identifierConflicts } = await admin.call("attention.list");
  return identifierConflicts.find(
    (row: Pair) => row.enterpriseIdentifier === enterpriseIdentifier && row.hsid === hsid,
  );
}

async function raised(pair: Pair) {
  expect(await reached({ ...pair, name: "Eve Sent" })).toBe("refused");
  return queued(pair);
}

const auditOf = (recordId: string) =>
  ctx.db.auditEntry.findMany({
    where: { recordId, action: { not: { endsWith: "viewed" } } },
    select: { action: true, merchantId: true, detail: true },
    orderBy: { id: "asc" },
  });

test("the queue shows admins, and nobody else, the request beside each customer whom it names", async () => {
  const [ann, bob] = [await patient("Ann"), await patient("Bob")];
  const conflict = await raised({ ...ann, hsid: bob.hsid });

  expect(conflict).toMatchObject({ name: "Eve Sent", merchantName: merchant.name, refusals: 1 });
  expect(conflict.holders).toMatchObject([
    { name: "Ann", methods: [{ last4: "4242" }], identifiers: [{ wasSent: true }, { wasSent: false }] },
    { name: "Bob", identifiers: [{ wasSent: false }, { wasSent: true, ifUnlinked: "REFUSED" }] },
  ]);
  const manager = await signedIn(ctx, "MANAGER", merchant.id);
  expect(await manager.call("attention.list")).toMatchObject({
    counts: { identifierConflicts: 0 },
    identifierConflicts: [],
  });
});

describe("accepting both", () => {
  test.each(["hsid", "enterpriseIdentifier"] as const)("gives the customer a second %s", async (kind) => {
    const ann = await patient("Ann");
    const sent = { ...ann, [kind]: randomUUID() };
    const { id } = await raised(sent);
    await admin.call("identity.acceptBoth", { id, customerId: ann.id });

    expect(await Promise.all([sent, ann, { [kind]: sent[kind] }].map(reached))).toEqual([ann.id, ann.id, ann.id]);
    expect((await merchant.pay({ customer: sent, ids: ann.ids }, [100])).data.status).toBe("COMPLETED");
    expect(await reached({ ...ann, [kind]: randomUUID() })).toBe("refused");
    expect(await queued(sent)).toBeUndefined();
    expect(await auditOf(ann.id)).toEqual([
      { action: "customer.identifiers_accepted", merchantId: null, detail: { conflictId: id } },
    ]);
    const credit = { id: ann.id, paymentMethodId: ann.ids[0], amount: 100, reason: "DUPLICATE" };
    expect((await admin.call("customers.credit", { ...credit, merchantTransactionId: id })).status).toBe("COMPLETED");
  });

  test("of two customers sends that pair alone to the chosen one, until it is withdrawn", async () => {
    const [ann, bob] = [await patient("Ann"), await patient("Bob")];
    const sent = { enterpriseIdentifier: ann.enterpriseIdentifier, hsid: bob.hsid };
    const { id } = await raised(sent);
    await admin.call("identity.acceptBoth", { id, customerId: bob.id });

    const session = await merchant.post("/v2/sessions", { customer: sent, config: { modes: ["WALLET"] } });
    expect(session.data.customer.id).toBe(bob.id);
    expect((await merchant.pay({ customer: sent, ids: bob.ids }, [100])).data.status).toBe("COMPLETED");
    expect((await merchant.pay({ customer: sent, ids: ann.ids }, [100])).status).toBe(422);
    const others = [ann, { ...sent, hsid: null }, bob, { hsid: bob.hsid }, { ...bob, hsid: ann.hsid }];
    expect(await Promise.all(others.map(reached))).toEqual([ann.id, ann.id, bob.id, bob.id, "refused"]);
    expect(await queued(sent)).toBeUndefined();

    const viewer = await signedIn(ctx, "VIEWER", merchant.id);
    expect((await viewer.call("customers.get", { id: bob.id })).acceptedPairs).toEqual([]);
    expect((await admin.call("customers.get", { id: bob.id })).acceptedPairs).toMatchObject([{ id, ...sent }]);
    await admin.call("identity.dismiss", { id });
    expect(await raised(sent)).toBeDefined();
  });

  test("is for one of the conflict's own customers, and for one only when two admins choose at once", async () => {
    const [ann, bob, cy] = [await patient("Ann"), await patient("Bob"), await patient("Cy")];
    const { id } = await raised({ ...ann, hsid: bob.hsid });
    const accept = async (whom: typeof ann) =>
      (await admin.attempt("identity.acceptBoth", { id, customerId: whom.id })).error?.message;

    expect(await accept(cy)).toMatch(/neither/);
    expect((await Promise.all([ann, bob].map(accept))).filter(Boolean)).toEqual([expect.stringMatching(/already/)]);
  });
});

describe("unlinking", () => {
  test.each([
    ["hsid", true],
    ["enterpriseIdentifier", false],
  ])("the stored %s does what the queue said it would", async (kind, keepsWallet) => {
    const ann = await patient("Ann");
    const sent = { ...ann, hsid: randomUUID() };
    const { id, holders } = await raised(sent);
    const identifier = holders[0].identifiers.find((each: any) => each.kind === kind);
    expect(identifier.ifUnlinked).toEqual(keepsWallet ? { customerId: ann.id } : "NEW_CUSTOMER");
    await admin.call("identity.unlink", { ...identifier, customerId: ann.id });

    expect([await queued(sent), await reached(sent)]).toEqual([undefined, keepsWallet ? ann.id : "nobody"]);
    expect(await auditOf(ann.id)).toEqual([
      { action: "customer.identifier_unlinked", merchantId: null, detail: { kind, conflictIds: [id] } },
    ]);
    expect((await admin.attempt("identity.unlink", { ...identifier, customerId: ann.id })).status).toBe(404);
  });

  test("the chosen customer's half ends an accepted pair", async () => {
    const [ann, bob] = [await patient("Ann"), await patient("Bob")];
    const sent = { ...ann, hsid: bob.hsid };
    const { id, holders } = await raised(sent);
    await admin.call("identity.acceptBoth", { id, customerId: bob.id });
    await admin.call("identity.unlink", { ...holders[1].identifiers[1], customerId: bob.id });

    expect((await raised(sent)).holders).toMatchObject([{ id: ann.id }]);
  });
});

test("a dismissed conflict leaves the queue, and its request stays refused", async () => {
  const sent = { ...(await patient("Ann")), hsid: randomUUID() };
  const { id } = await raised(sent);
  await admin.call("identity.dismiss", { id });

  expect([await queued(sent), await reached(sent)]).toEqual([undefined, "refused"]);
  expect(await auditOf(id)).toMatchObject([{ action: "conflict.dismissed" }]);
});

test("a customer's page says who brought each identifier and when, but not of a sister merchant", async () => {
  const sister = await sisterMerchant(gateway);
  const { hsid, enterpriseIdentifier } = newPair();
  const config = { modes: ["WALLET"] };
  const { id } = (await merchant.post("/v2/sessions", { customer: { hsid }, config })).data.customer;
  await sister.post("/v2/sessions", {
    customer: { hsid, enterpriseIdentifier, metadata: { patientId: "S-1" } },
    config,
  });
  const from = ({ name }: typeof merchant) => ({ type: "KNOWN", merchantName: name, at: expect.any(String) });

  expect((await admin.call("customers.get", { id })).identifiers).toMatchObject([
    { value: enterpriseIdentifier, origin: from(sister) },
    { value: hsid, origin: from(merchant) },
    { value: "S-1", origin: from(sister) },
  ]);
  const seen = await (await signedIn(ctx, "VIEWER", merchant.id)).call("customers.get", { id });
  expect(seen.identifiers.map(({ origin }: any) => origin)).toEqual([
    { type: "SISTER_MERCHANT" },
    { ...from(merchant), isAccepted: false },
  ]);
});
