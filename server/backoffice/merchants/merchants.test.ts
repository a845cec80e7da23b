import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { callAsHolder } from "@/testing/holder";
import { merchantClient } from "@/testing/merchant-client";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant } = gateway;
const admin = await signedIn(ctx, "ADMIN", null);
const manager = await signedIn(ctx, "MANAGER", merchant.id);

const SCOPES = ["merchant", "merchant-pci"];
const clientOf = (id: string, credentials: any) =>
  merchantClient(gateway.url, { id, name: "", webhookSecret: "", ...credentials });

async function newMerchant(more = {}) {
  const { id } = await admin.call("merchants.create", { name: randomUUID(), ...more });
  return clientOf(id, await admin.call("clients.create", { name: "Till", scopes: SCOPES, merchantIds: [id] }));
}

describe("a new merchant", () => {
  test("goes from nothing to its first payment, under the settings that it is given", async () => {
    const shop = await newMerchant();
    const { secret } = await admin.call("endpoints.create", {
      merchantId: shop.id,
      url: `${gateway.sandbox.url}/receiver/new`,
    });
    await admin.call("merchants.update", { id: shop.id, minimumCharge: 500, connectedAccountId: " acct_1NewShop\n" });
    const wallet = await shop.wallet("pm_card_visa", "pm_card_mastercard");
    expect((await shop.pay(wallet, [499])).status).toBe(422);
    const { data } = await shop.pay(wallet, [600, 500]);
    expect(data.status).toBe("COMPLETED");
    const [intent] = await gateway.sandbox.intentsOf(data.merchantTransactionId);
    expect(intent?.transfer_data?.destination).toBe("acct_1NewShop");
    expect(await gateway.webhooks(data.id, { ...shop, webhookSecret: secret })).toMatchObject([
      { name: "PAYMENT_SUCCEEDED" },
    ]);

    await admin.call("merchants.update", { id: shop.id, splitTender: false });
    expect((await shop.pay(wallet, [600, 500])).status).toBe(422);
    await admin.call("merchants.update", { id: shop.id, active: false });
    expect((await shop.pay(wallet, [600])).body.title).toBe("MERCHANT_NOT_FOUND");
  });

  test("shares the wallets of the group that it joins, and can't leave once it has customers", async () => {
    const { groupId } = await admin.call("merchants.get", { id: merchant.id });
    const shop = await newMerchant();
    const ownGroupId = (await admin.call("merchants.get", { id: shop.id })).groupId;
    await admin.call("merchants.update", { id: shop.id, groupId });
    expect((await shop.pay(await merchant.wallet("pm_card_visa"), [700])).data.status).toBe("COMPLETED");
    const { error } = await admin.attempt("merchants.update", { id: shop.id, groupId: ownGroupId });
    expect(error?.data.fields.groupId).toMatch(/already has customers/);
  });

  test("is made once by a repeated request", async () => {
    const replies = await Promise.all(
      ["Ångström Apotek", "Ångström APOTEK "].map((name) => admin.attempt("merchants.create", { name })),
    );
    expect(replies.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([200, 400]);
  });
});

describe("settings", () => {
  test.each([
    { active: false },
    { creditLimit: 50_001 },
    { connectedAccountId: "acct_1Mine" },
    { applicationFeeBasisPoints: 1 },
    { applicationFeeCents: 1 },
    { groupId: randomUUID() },
  ])("%j is the operator's alone", async (change) => {
    const before = await manager.call("merchants.get", { id: merchant.id });
    expect((await manager.attempt("merchants.update", { id: merchant.id, splitTender: false, ...change })).status).toBe(
      403,
    );
    expect(await manager.call("merchants.get", { id: merchant.id })).toEqual(before);
  });

  test("origins are stored as a browser sends them, and the change is logged", async () => {
    const { id } = await newMerchant();
    const embedOrigins = [
      " HTTPS://Shop.Example.com:443/ ",
      "https://shop.example.com",
      "https://*.example.com",
      "http://localhost:*",
    ];
    await admin.call("merchants.update", { id, embedOrigins, splitTender: true });
    const { rows } = await admin.call("audit.list", { q: id });
    expect(rows[0].detail).toEqual({
      embedOrigins: { from: [], to: ["https://shop.example.com", "https://*.example.com", "http://localhost:*"] },
    });
  });

  test.each([
    "*",
    "shop.example.com",
    "https://*",
    "https://*.com",
    "https://example.com/pay",
    "https://a.com; script-src *",
  ])("%j is no origin", async (origin) => {
    const { error } = await manager.attempt("merchants.update", { id: merchant.id, embedOrigins: [origin] });
    expect(error?.data.fields.embedOrigins).toContain(`“${origin}” is not an origin`);
  });

  test("the origins that a merchant has can be saved again", async () => {
    const { embedOrigins } = await manager.call("merchants.get", { id: merchant.id });
    expect((await manager.attempt("merchants.update", { id: merchant.id, embedOrigins })).status).toBe(200);
  });
});

describe("an API client", () => {
  const settings = { name: "Till", scopes: ["merchant"], merchantIds: [merchant.id] };

  test("works with its newest secret only, and not at all once revoked", async () => {
    const first = await manager.call("clients.create", settings);
    const second = await manager.call("clients.rotate", { id: first.clientId });
    await expect(clientOf(merchant.id, first).token()).rejects.toThrow("invalid_client");
    const api = clientOf(merchant.id, second);
    expect((await api.get("/v2/payments")).status).toBe(200);
    await manager.call("clients.revoke", { id: first.clientId });
    expect((await api.get("/v2/payments")).status).toBe(401);
    expect((await manager.attempt("clients.rotate", { id: first.clientId })).status).toBe(422);
    const kept = JSON.stringify([
      await ctx.db.apiClient.findMany(),
      await ctx.db.auditEntry.findMany(),
      gateway.logLines,
    ]);
    expect([first, second].filter(({ clientSecret }) => kept.includes(clientSecret))).toEqual([]);
  });

  test("can't be linked to another merchant by a manager", async () => {
    const { clientId: id } = await manager.call("clients.create", settings);
    const wider = { ...settings, merchantIds: [merchant.id, otherMerchant.id] };
    expect((await manager.attempt("clients.create", wider)).status).toBe(404);
    expect((await manager.attempt("clients.update", { ...wider, id })).status).toBe(404);
    expect((await manager.attempt("clients.update", { ...settings, id: otherMerchant.clientId })).status).toBe(404);
  });

  test("that serves two merchants is an admin's to change, and names neither to the other", async () => {
    const credentials = await admin.call("clients.create", {
      ...settings,
      merchantIds: [merchant.id, otherMerchant.id],
    });
    const id = credentials.clientId;
    for (const action of ["rotate", "revoke", "update"])
      expect((await manager.attempt(`clients.${action}`, { ...settings, id })).status).toBe(403);
    const seen = [
      await manager.call("clients.list", { merchantId: merchant.id }),
      await manager.call("audit.list", { q: id }),
    ];
    expect(JSON.stringify(seen)).toContain(id);
    expect(JSON.stringify(seen)).not.toContain(otherMerchant.id);

    const api = clientOf(otherMerchant.id, credentials);
    expect((await api.get("/v2/payments")).status).toBe(200);
    await admin.call("clients.update", { ...settings, id });
    expect((await api.get("/v2/payments")).status).toBe(403);
  });

  test("keeps the operator's rate limit, which a manager can neither lift nor escape", async () => {
    const { clientId: id } = await admin.call("clients.create", { ...settings, requestsPerMinute: 1 });
    expect((await manager.attempt("clients.update", { ...settings, id, requestsPerMinute: null })).status).toBe(403);
    const api = clientOf(merchant.id, await manager.call("clients.create", settings));
    const statuses = [(await api.get("/v2/payments")).status, (await api.get("/v2/payments")).status];
    expect(statuses).toEqual([200, 429]);
  });
});

test("a manager's notice reaches the checkout in each language that it has, until it is turned off there", async () => {
  const update = (changes: object) => manager.call("merchants.update", { id: merchant.id, ...changes });
  const { id } = await merchant.checkout({ payment: { amount: 5000, merchantTransactionId: randomUUID() } });
  const shown = async () => (await callAsHolder(ctx, id, "view")).data.notice;
  const english = { text: "Ask us about\nassistance", language: "en" };

  await update({ noticeEn: " Ask us about\r\nassistance ", noticeEs: "" });
  expect(await shown()).toEqual({ en: english, es: english });
  await update({ noticeEs: "Pida ayuda" });
  expect(await shown()).toEqual({ en: english, es: { text: "Pida ayuda", language: "es" } });
  await update({ noticeInCheckout: false });
  expect(await shown()).toBeNull();
});
