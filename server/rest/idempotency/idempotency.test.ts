import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { eraseCustomer } from "@/server/backoffice/privacy/anonymize";
import { DAY_MS } from "@/server/platform/clock";
import { hashSecret } from "@/server/platform/secrets";
import { prune } from "@/server/worker/prune";
import { testGateway } from "@/testing/gateway";
import { type ApiReply, merchantClient, WEB_CONSENT } from "@/testing/merchant-client";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const wallet = await merchant.wallet("pm_card_visa");

const newKey = () => ({ "Idempotency-Key": randomUUID() });
const STRICT = { Prefer: "handling=strict" };
const newSession = () => ({ customer: wallet.customer, payment: { merchantTransactionId: randomUUID(), amount: 500 } });
const isReplay = ({ headers }: ApiReply) => headers.has("idempotent-replayed");
const copies = (send: () => Promise<ApiReply>) => Promise.all(Array.from({ length: 6 }, send));

describe("a repeat under one key", () => {
  test("gets the first reply, also with its fields in another order, and refunds once", async () => {
    const { data: paid } = await merchant.pay(wallet, [1000]);
    const [key, request] = [newKey(), { paymentId: paid.id, merchantTransactionId: randomUUID(), amount: 300 }];
    const first = await merchant.post("/v2/refunds", request, key);
    const repeat = await merchant.post("/v2/refunds", Object.fromEntries(Object.entries(request).reverse()), key);

    expect([repeat.status, repeat.body, isReplay(first), isReplay(repeat)]).toEqual([202, first.body, false, true]);
    expect((await sandbox.moneyOf(paid.merchantTransactionId)).refunded).toBe(300);
  });

  test("that is concurrent makes one session, and uses one attempt on a declined card", async () => {
    const [key, request] = [newKey(), newSession()];
    const sessions = await copies(() => merchant.post("/v1/sessions", request, key));
    expect(new Set(sessions.map(({ data }) => data.sessionId)).size).toBe(1);

    const declining = merchant.paymentRequest(await merchant.wallet("pm_card_chargeCustomerFail"), [500]);
    await sandbox.fault("POST", "/v1/payment_intents", "delay", { delayMs: 1000 });
    const declines = await copies(() => merchant.post("/v2/payments", declining, key));
    expect(declines.map(({ status, data }) => [status, data.attempt])).toEqual(declines.map(() => [422, 1]));
    expect((await merchant.post("/v2/payments", declining, key)).data.attempt).toBe(2);
  });

  test("is the next attempt once the payment has failed", async () => {
    const account = await merchant.wallet("pm_usBankAccount_insufficientFunds");
    const [key, request] = [newKey(), merchant.paymentRequest(account, [500], { consent: WEB_CONSENT })];
    const { data } = await merchant.post("/v2/payments", request, key);
    expect(data.status).toBe("ACCEPTED");
    await gateway.advance(3600);
    await expect.poll(async () => (await merchant.payment(data.id)).status).toBe("FAILED");

    expect((await merchant.post("/v2/payments", request, key)).data).toMatchObject({ id: data.id, attempt: 2 });
  });

  test("takes over from a first copy that crashed", async () => {
    const [key, request] = [newKey(), newSession()];
    await merchant.post("/v2/sessions", request, key);
    const { id } = await ctx.db.idempotencyKey.findFirstOrThrow({ orderBy: { id: "desc" } });
    await ctx.db.idempotencyKey.update({ where: { id }, data: { sealedReply: null, expiresAt: ctx.clock.now() } });

    const repeat = await merchant.post("/v2/sessions", request, key);
    expect([repeat.status, isReplay(repeat)]).toEqual([202, false]);
  });
});

test("another body is a new request, or is refused if handling is strict, and the first reply stays", async () => {
  const [key, request, other] = [newKey(), newSession(), newSession()];
  const first = await merchant.post("/v2/sessions", request, key);
  const refused = await merchant.post("/v2/sessions", other, { ...key, ...STRICT });
  expect([refused.status, refused.body.type]).toEqual([422, expect.stringMatching(/idempotency-key-reused$/)]);

  expect((await merchant.post("/v2/sessions", other, key)).data.sessionId).not.toBe(first.data.sessionId);
  expect((await merchant.post("/v2/sessions", request, { ...key, ...STRICT })).body).toEqual(first.body);
});

test("a reply is replayed only to its client, at its merchant and path, with a token that may have it", async () => {
  const links = [merchant, otherMerchant].map(({ id }) => ({ merchantId: id }));
  const data = { name: "Both", secretHash: hashSecret("s3cret"), scopes: ["merchant"], merchants: { create: links } };
  const clientId = (await ctx.db.apiClient.create({ data })).id;
  const client = merchantClient(gateway.url, { ...merchant, clientId, clientSecret: "s3cret" });
  const [key, request] = [newKey(), newSession()];
  await client.post("/v2/sessions", request, key);

  const others = [
    await merchant.post("/v2/sessions", request, key),
    await client.post("/v2/sessions", request, { ...key, "X-Merchant-Id": otherMerchant.id }),
    await client.post("/v1/sessions", request, key),
    await client.post("/v2/sessions", request, {
      ...key,
      Authorization: await client.token("merchant-wallet-management"),
    }),
    await client.post("/v2/sessions", request, { ...key, Authorization: undefined }),
  ];
  expect(others.map(({ status }) => status)).toEqual([202, 202, 202, 403, 401]);
  expect(others.filter(isReplay)).toEqual([]);
});

test("a checkout's holder gets a replay, but none once the checkout has ended unpaid", async () => {
  const session = await merchant.checkout(newSession());
  const paymentMethod = { vendorPaymentMethodId: "pm_card_authenticationRequired" };
  const [key, request] = [newKey(), { authRequired: true, paymentAllocations: [{ amount: 500, paymentMethod }] }];
  await session.post("/v2/payments", request, key);
  expect(isReplay(await session.post("/v2/payments", request, key))).toBe(true);

  await merchant.patch(`/v2/checkout-sessions/${session.id}/cancel`);
  expect((await session.post("/v2/payments", request, key)).status).toBe(409);
});

test("a reply is stored encrypted, goes with its customer, and otherwise lasts a day", async () => {
  const patient = await merchant.wallet("pm_card_visa");
  const key = newKey();
  const flat = { merchantTransactionId: "for-insulin", amount: 500, paymentMethodId: patient.ids[0] };
  const { customerId } = (await merchant.post("/v1/payments", { ...flat, customer: patient.customer }, key)).data;
  await merchant.post("/v2/payment-methods/search", { customer: patient.customer }, key);
  const rows = await ctx.db.idempotencyKey.findMany({ where: { customerId } });
  expect(rows).toHaveLength(2);
  expect(JSON.stringify(rows)).not.toMatch(new RegExp(`insulin|${key["Idempotency-Key"]}`));
  await eraseCustomer(ctx, customerId);
  expect(await ctx.db.idempotencyKey.count({ where: { customerId } })).toBe(0);

  const search = () => merchant.post("/v2/payment-methods/search", { customer: wallet.customer }, key);
  await search();
  await gateway.advance(DAY_MS / 1000 - 600);
  expect(isReplay(await search())).toBe(true);
  await gateway.advance(600);
  expect(isReplay(await search())).toBe(false);
  await prune(ctx);
  expect(await ctx.db.idempotencyKey.count()).toBe(1);
});
