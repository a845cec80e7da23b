import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { merchantCache } from "@/server/core/merchants/merchants";
import { hashSecret } from "@/server/platform/secrets";
import { testGateway } from "@/testing/gateway";
import { merchantClient } from "@/testing/merchant-client";

const gateway = await testGateway({ env: { TANDEM_V1_SUNSET: "2028-01-31" } });
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard");

async function newClient(more = {}) {
  const data = {
    name: "Till",
    secretHash: hashSecret("s3cret"),
    scopes: ["merchant"],
    merchants: { create: { merchantId: merchant.id } },
    ...more,
  };
  const { id } = await ctx.db.apiClient.create({ data });
  return merchantClient(gateway.url, { ...merchant, clientId: id, clientSecret: "s3cret" });
}

describe("a token", () => {
  async function requestToken(form: Record<string, string>, headers = {}) {
    const response = await fetch(`${gateway.url}/oauth2/token`, {
      method: "POST",
      headers,
      body: new URLSearchParams(form),
    });
    return { status: response.status, ...(await response.json()) };
  }
  const grant = { grant_type: "client_credentials" };
  const credentials = { ...grant, client_id: merchant.clientId, client_secret: merchant.clientSecret };

  test("is given for a secret in the body or as Basic, with all scopes or those asked for", async () => {
    const Authorization = `Basic ${btoa(`${merchant.clientId}:${merchant.clientSecret}`)}`;
    expect(await requestToken(credentials)).toMatchObject({
      status: 200,
      token_type: "Bearer",
      scope: "merchant merchant-pci",
    });
    const { access_token } = await requestToken({ ...grant, scope: "merchant" }, { Authorization });

    expect((await merchant.get("/v2/payments", { Authorization: access_token })).status).toBe(200);
    expect((await merchant.post("/v2/token/payments", {}, { Authorization: access_token })).status).toBe(403);
  });

  test.each([
    [401, "invalid_client", { ...credentials, client_secret: "wrong" }],
    [401, "invalid_client", grant],
    [400, "invalid_scope", { ...credentials, scope: "user" }],
    [400, "unsupported_grant_type", { ...credentials, grant_type: "password" }],
    [400, "invalid_request", {}],
  ])("is refused with %i %s", async (status, error, form) => {
    expect(await requestToken(form)).toMatchObject({ status, error });
  });

  test.each([{ revokedAt: new Date() }, { secretHash: hashSecret("rotated") }])(
    "stops working within 5 s of %o",
    async (data) => {
      const client = await newClient();
      expect((await client.get("/v2/payments")).status).toBe(200);
      await ctx.db.apiClient.update({ where: { id: client.clientId }, data });
      await gateway.advance(5);

      expect((await client.get("/v2/payments")).status).toBe(401);
    },
  );

  test("of a client over its rate gets 429 with Retry-After", async () => {
    const client = await newClient({ requestsPerMinute: 2 });
    const replies = [await client.get("/v2/events"), await client.get("/v2/events"), await client.get("/v2/events")];

    expect(replies.map(({ status }) => status)).toEqual([200, 200, 429]);
    expect(Number(replies[2]!.headers.get("retry-after"))).toBeGreaterThan(0);
  });
});

describe("an error", () => {
  test("is a problem document that lists every bad field and header", async () => {
    const request = merchant.paymentRequest(wallet, [100], {
      amount: 100.5,
      merchantTransactionId: undefined,
      currencyCode: "EUR",
      description: "a\0b",
      metadata: { "a/b": "" },
      paymentAllocations: [{ amount: 100, paymentMethodId: "x" }],
    });
    const { status, headers, body } = await merchant.post("/v2/payments", request, { "X-Upstream-Env": "prod" });

    expect([status, headers.get("content-type")]).toEqual([400, "application/problem+json"]);
    expect(body).toMatchObject({
      type: `${gateway.url}/docs/errors/invalid-request`,
      title: "INVALID_REQUEST",
      status: 400,
      detail: body.errors[0].detail,
      instance: "/v2/payments",
      logref: headers.get("x-request-id"),
    });
    expect(Object.fromEntries(body.errors.map(({ instance, detail }: any) => [instance, detail]))).toEqual({
      "/headers/X-Upstream-Env": "X-Upstream-Env must be one of dev, stage, test",
      "/amount": "amount must be a whole number of cents from 1 to 100000000",
      "/merchantTransactionId": "merchantTransactionId is required",
      "/currencyCode": "currencyCode must be USD",
      "/description": "description must not contain a NUL character",
      "/metadata/a~1b": "metadata.a/b must have 1 to 100 characters",
      "/paymentAllocations/0/paymentMethodId": "paymentAllocations[0].paymentMethodId must be a UUID",
    });
  });

  test("is given for an unknown path, a wrong method, an allocation's id and a missing merchant", async () => {
    const { data } = await merchant.pay(wallet, [100]);
    const wrongMethod = await merchant.call("PUT", "/v2/payments");

    expect((await merchant.get("/v2/nothing")).body.title).toBe("NOT_FOUND");
    expect([wrongMethod.status, wrongMethod.headers.get("allow")]).toEqual([405, "POST, GET"]);
    expect((await merchant.get(`/v2/payments/${data.paymentAllocations[0].id}`)).status).toBe(404);
    expect((await merchant.get("/v2/payments", { "X-Merchant-Id": undefined })).body.detail).toBe(
      "X-Merchant-Id is required",
    );
  });

  test("names the merchant's own limits before any hold", async () => {
    const otherWallet = await otherMerchant.wallet("pm_card_visa", "pm_card_amex");
    const change = async (data: object) => {
      await ctx.db.merchant.update({ where: { id: otherMerchant.id }, data });
      merchantCache.forget(ctx, otherMerchant.id);
    };
    const detailOf = async (amounts: number[]) =>
      (await otherMerchant.pay(otherWallet, amounts, { merchantTransactionId: "limits" })).body.detail;

    await change({ minimumCharge: 50 });
    expect([await detailOf([100, 49]), await detailOf([100_000_000])]).toEqual(
      Array(2).fill("Each allocation must be from 50 to 99999999 cents"),
    );
    await change({ splitTender: false });
    expect(await detailOf([100, 100])).toMatch(/Split tender is not turned on/);
    await change({ active: false });
    expect(await detailOf([100])).toMatch(/No active merchant/);
    await change({ active: true });
    expect(await sandbox.intentsOf("limits")).toEqual([]);
  });
});

describe("a body", () => {
  const DESCRIPTION = "Zoë’s refill, 5 €";
  const clean = () => JSON.stringify(merchant.paymentRequest(wallet, [400], { description: DESCRIPTION }), null, 2);
  const cp1252 = (text: string) => Buffer.from(text.replace("’", "\x92").replace("€", "\x80"), "latin1");

  test.each<[string, (text: string) => string | Buffer, string?]>([
    ["a byte-order mark", (text) => `\uFEFF${text}`],
    ["UTF-16 with its mark", (text) => Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["big-endian UTF-16", (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["a declared Windows-1252", cp1252, 'application/json; charset="Windows-1252"'],
    ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
    ["curl's default content type", (text) => text, "application/x-www-form-urlencoded"],
    [
      "nulls, usd and 400.0",
      (text) => text.replace("{", '{"metadata":null,"agent":null,"currencyCode":"usd",').replaceAll(": 400", ": 400.0"),
    ],
    ["upper-case UUIDs", (text) => text.replace(/[0-9a-f-]{36}/g, (id) => id.toUpperCase())],
    ["an unknown field", (text) => text.replace("{", '{"colour":"red",')],
  ])("with %s reads as the clean one does", async (_, encode, contentType = "application/json") => {
    const { data } = await merchant.post("/v2/payments", encode(clean()), { "Content-Type": contentType });
    expect(data).toMatchObject({ status: "COMPLETED", amount: 400, currencyCode: "USD", description: DESCRIPTION });
  });

  test("that cannot be decoded says so", async () => {
    expect((await merchant.post("/v2/payments", cp1252(clean()))).body.detail).toMatch(/cannot be decoded as UTF-8/);
    expect(
      (await merchant.post("/v2/payments", clean(), { "Content-Type": "application/json; charset=klingon" })).body
        .detail,
    ).toMatch(/klingon/);
  });

  test("keeps accents, CJK and an emoji at the length limit intact", async () => {
    const text = { description: `${"é'漢".repeat(33)}💊`, metadata: { "items[0]": "💊".repeat(100) } };
    const { data } = await merchant.pay(wallet, [100], text);

    expect(await merchant.payment(data.id)).toMatchObject({ ...text, status: "COMPLETED" });
    expect(await gateway.webhooks(data.id)).toMatchObject([{ payload: text }]);
    expect((await merchant.pay(wallet, [100], { description: `${text.description}x` })).status).toBe(400);
  });

  test("with unknown fields is refused under handling=strict", async () => {
    const request = merchant.paymentRequest(wallet, [100], {
      colour: "red",
      customer: { ...wallet.customer, shoe: 9 },
    });
    const { body } = await merchant.post("/v2/payments", request, { Prefer: "wait=5, handling=strict" });
    expect(body.errors.map(({ instance }: any) => instance).toSorted()).toEqual(["/colour", "/customer/shoe"]);

    const v1 = { ...request, paymentAllocations: undefined, customer: wallet.customer, paymentMethodId: wallet.ids[0] };
    expect((await merchant.post("/v1/payments", v1, { Prefer: "handling=strict" })).body.errors).toMatchObject([
      { instance: "/colour" },
    ]);
  });
});

describe("a list", async () => {
  const own = await merchant.wallet("pm_card_visa", "pm_card_chargeCustomerFail");
  const made: any[] = [];
  for (let cents = 1; cents <= 5; cents++)
    made.unshift((await merchant.pay({ ...own, ids: [own.ids[cents === 3 ? 1 : 0]!] }, [cents])).data);
  const path = `/v2/payments?customerId=${made[0].customer.id}`;
  const amountsOf = ({ data }: any) => data.map(({ amount }: any) => amount);

  test("pages newest first, forwards and back, through rows of the same instant", async () => {
    await ctx.db.payment.updateMany({
      where: { id: { in: made.slice(1, 4).map(({ id }) => id) } },
      data: { createdAt: made[2].paymentDateUtc },
    });
    const first = await merchant.get(`${path}&limit=2`);
    const second = await merchant.get(first.body.next);
    const third = await merchant.get(second.body.next);
    const back = await merchant.get(third.body.prev);
    const start = await merchant.get(back.body.prev);

    expect([first, second, third, back, start].map(amountsOf)).toEqual([[5, 4], [3, 2], [1], [3, 2], [5, 4]]);
    expect([first.body.prev, third.body.next, start.body.prev, first.body.totalCount]).toEqual(
      Array(4).fill(undefined),
    );
    expect(third.body).toMatchObject({ self: second.body.next, first: first.body.self });
  });

  test("filters, and counts on request", async () => {
    expect(amountsOf(await merchant.get(`${path}&status=FAILED`))).toEqual([3]);
    expect(amountsOf(await merchant.get(`${path}&createdFrom=${made[0].paymentDateUtc}`))).toEqual([5]);
    expect(amountsOf(await merchant.get(`${path}&createdTo=2020-01-01`))).toEqual([]);
    expect((await merchant.get(`${path}&limit=1`, { Prefer: "return=total-count" })).body.totalCount).toBe(5);
    expect((await merchant.get("/v2/payments?limit=101&status=LOST")).body.errors).toHaveLength(2);
  });

  test("refuses a cursor that is altered, or used with other filters or by another merchant", async () => {
    const { next } = (await merchant.get(`${path}&limit=2`)).body;
    const replies = [
      await merchant.get(next.replace(/cursor=./, "cursor=AA")),
      await merchant.get(`${next}&status=FAILED`),
      await otherMerchant.get(next),
    ];
    expect(replies.map(({ status }) => status)).toEqual([400, 400, 400]);
  });

  test("of events holds the webhook bodies", async () => {
    const { data } = await merchant.pay(wallet, [100]);
    expect((await merchant.get("/v2/events?limit=1")).data).toEqual(await gateway.webhooks(data.id));
  });
});

describe("v1", () => {
  const request = (more = {}) => ({
    merchantTransactionId: randomUUID(),
    amount: 1200,
    customer: wallet.customer,
    paymentMethodId: wallet.ids[0],
    ...more,
  });

  test("holds, captures and refunds with flat shapes, and says that it is deprecated", async () => {
    const { headers, body, data } = await merchant.post("/v1/payments", request({ authorizeCard: true }));
    expect(body.url).toBe(`${gateway.url}/v1/payments/${data.id}`);
    expect(data).toMatchObject({
      status: "AUTHORIZED",
      paymentType: "PRE_AUTH",
      currencyCode: "usd",
      merchantId: merchant.id,
      vendor: "STRIPE",
    });
    expect(data).not.toHaveProperty("paymentAllocations");
    expect(headers.get("deprecation")).toMatch(/^@\d{10}$/);
    expect(headers.get("link")).toMatch(/rel="deprecation".*\/v2\/payments>; rel="successor-version"/);
    expect(headers.get("sunset")).toBe("Mon, 31 Jan 2028 00:00:00 GMT");

    expect((await merchant.patch(`/v1/payments/${data.id}/capture`, { amount: 1000 })).data).toMatchObject({
      status: "COMPLETED",
      capturedAmount: 1000,
    });
    const refund = (
      await merchant.post("/v1/refunds", { paymentId: data.id, amount: 300, merchantRefundId: randomUUID() })
    ).data;
    expect((await merchant.get(`/v1/refunds/${refund.id}`)).data).toMatchObject({
      status: "COMPLETED",
      payment: { refundedAmount: 300, currencyCode: "usd" },
    });
  });

  test("errors are problems with the same headers and a flat payment", async () => {
    const declining = await merchant.wallet("pm_card_chargeCustomerFail");
    const declined = await merchant.post(
      "/v1/payments",
      request({ customer: declining.customer, paymentMethodId: declining.ids[0] }),
    );

    expect(declined).toMatchObject({
      status: 422,
      data: { status: "FAILED", paymentType: "SALE", error: { code: "card_declined" } },
    });
    expect((await merchant.get("/v1/nothing")).headers.has("deprecation")).toBe(true);
  });

  test("checkouts never split, and accept a partial approval", async () => {
    const { customer, ids } = await merchant.wallet("pm_card_debit_partialAuthorization", "pm_card_visa");
    const payment = {
      merchantTransactionId: randomUUID(),
      amount: 183,
      authorizeCard: true,
      partialAuthorization: true,
    };
    const { sessionId, url } = (
      await merchant.post("/v1/sessions", { customer, payment, config: { modes: ["PAYMENT_WITH_WALLET"] } })
    ).data;
    const shopper = {
      Authorization: (await merchant.get(`/v2/checkout-sessions/${sessionId}`)).data.accessToken,
      "X-Checkout-Id": sessionId,
    };
    const pay = (amounts: number[]) =>
      merchant.post("/v2/payments", merchant.paymentRequest({ customer, ids }, amounts), shopper);

    expect((await pay([100, 83])).status).toBe(422);
    await pay([183]);
    expect((await merchant.get(url)).data).toMatchObject({
      status: "COMPLETED",
      payment: { status: "AUTHORIZED", amount: 183, authorizedAmount: 128, capturedAmount: 0, paymentType: "PRE_AUTH" },
    });
  });
});
