import { randomUUID } from "node:crypto";
import { request as httpRequest } from "node:http";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { createStripeProcessor } from "@/server/outside/processor/stripe/adapter";
import { readSettings } from "@/server/platform/settings";
import { storedPayout } from "@/testing/books";
import { testGateway } from "@/testing/gateway";
import { secretsInLog } from "@/testing/log-secrets";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { openApiDocument } from "./openapi/document";
import { SCOPES } from "./openapi/token";
import { V2_ROUTES } from "./routes";
import { V1_ROUTES } from "./v1/routes";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const GUARDED = [...V2_ROUTES, ...V1_ROUTES].filter(({ scopes }) => scopes.length > 0);
const AGENT = { userId: "a100", isAccessVerified: true };

/** One of each resource, belonging to the first merchant. */
async function resources() {
  const wallet = await merchant.wallet("pm_card_visa", "pm_card_createDispute");
  const { customer } = wallet;
  const held = (await merchant.pay(wallet, [1000], { authorizeCard: true })).data;
  const paid = (await merchant.pay(wallet, [100_000, 1000])).data;
  const refund = (await merchant.refund({ paymentId: paid.id, amount: 1 })).data;
  const paymentMethod = { vendorPaymentMethodId: "pm_card_amex" };
  const setup = (await merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod })).data;
  const sessionRequest = () => ({
    customer,
    agent: AGENT,
    payment: { merchantTransactionId: randomUUID(), amount: 100 },
    config: { modes: ["PAYMENT_WITH_WALLET"] },
  });
  const session = await merchant.checkout(sessionRequest());
  await gateway.advance(2);
  const disputes = async () => (await merchant.get(`/v2/disputes?paymentId=${paid.id}`)).data;
  await vi.waitUntil(async () => (await disputes()).length > 0, 60_000);
  const ids: Record<string, string> = {
    payoutId: await storedPayout(gateway.ctx, merchant.id),
    billId: (await merchant.post("/v2/bills", { reference: randomUUID(), amount: 100 })).data.id,
    paymentId: held.id,
    refundId: refund.id,
    customerId: setup.customer.id,
    setupId: setup.id,
    paymentMethodId: setup.paymentMethodId,
    sessionId: session.id,
    disputeId: (await disputes())[0].id,
  };
  const payment = () => ({
    ...merchant.paymentRequest(wallet, [100]),
    paymentMethodId: wallet.ids[0],
    consent: WEB_CONSENT,
  });
  const bodies: Record<string, () => object> = {
    createSession: sessionRequest,
    saveBill: () => ({ reference: randomUUID(), amount: 100 }),
    createBillSession: () => ({ amount: 100 }),
    createPayment: payment,
    createTokenPayment: () => ({ ...payment(), paymentMethod, paymentAllocations: [{ amount: 100, paymentMethod }] }),
    capturePayment: () => ({ amount: 500, paymentAllocations: [{ id: held.paymentAllocations[0].id, amount: 500 }] }),
    cancelPayment: () => ({ paymentCancellationReason: "DUPLICATE" }),
    createRefund: () => ({ paymentId: paid.id, merchantTransactionId: randomUUID(), amount: 1 }),
    saveMethod: () => ({ customer, paymentMethod }),
    saveCheckoutMethod: () => ({ paymentMethod }),
    searchWallet: () => ({ customer }),
    updatePaymentMethod: () => ({ nickname: "Mine now" }),
    createChildSession: () => ({ childSessionMode: "EMAIL_TO_PAY", email: "caller@example.com" }),
  };
  return {
    ids,
    session,
    sessionRequest,
    pathOf: (route: any): string => route.path.replace(/\{(\w+)\}/, (_: string, name: string) => ids[name]!),
    /** A request that the route would accept. A new route with a body fails here until it has one. */
    bodyOf: (route: any): any => route.body && bodies[route.operationId.replace(/By[A-Z]\w+$/, "")]!(),
  };
}

const own = await resources();
const label = ({ method, path }: any) => `${method} ${path}`;

/** The routes that did not reply with one of the statuses. */
async function routesNotGiving(statuses: number[], routes: any[], send: (route: any) => Promise<{ status: number }>) {
  expect(routes.length).toBeGreaterThan(0);
  const odd = [];
  for (const route of routes) {
    const { status } = await send(route);
    if (!statuses.includes(status)) odd.push(`${label(route)}: ${status}`);
  }
  return odd;
}
const callAs =
  (client: any, headers = {}) =>
  (route: any) =>
    client.call(route.method, own.pathOf(route), own.bodyOf(route), headers);

describe("every route", () => {
  test("refuses a token that is missing, altered or unsigned", async () => {
    const [header, claims, signature] = (await merchant.token("merchant")).split(".") as [string, string, string];
    const encode = (part: object) => Buffer.from(JSON.stringify(part)).toString("base64url");
    const widened = encode({
      ...JSON.parse(Buffer.from(claims, "base64url").toString()),
      scope: "merchant merchant-pci",
    });
    const lastBitFlipped = signature.slice(0, -1) + String.fromCharCode(signature.charCodeAt(signature.length - 1) + 1);
    const tokens = [
      undefined,
      `${header}.${widened}.${signature}`,
      `${header}.${claims}.${lastBitFlipped}`,
      `${encode({ alg: "none" })}.${claims}.`,
    ];

    for (const Authorization of tokens)
      expect(await routesNotGiving([401], GUARDED, callAs(merchant, { Authorization }))).toEqual([]);
  });

  test.each(Object.keys(SCOPES))("that is not for the scope %s refuses it", async (scope) => {
    const closed = GUARDED.filter(
      (route) => !GUARDED.some((twin) => label(twin) === label(route) && twin.scopes.includes(scope as any)),
    );
    const send =
      scope === "user" ? callAs(own.session) : callAs(merchant, { Authorization: await merchant.token(scope) });
    expect(await routesNotGiving([403], closed, send)).toEqual([]);
  });

  test("that takes the wallet's scope is one that reads or edits a wallet", () => {
    const open = GUARDED.filter(({ scopes }) => scopes.includes("merchant-wallet-management"));
    const writing = open.filter(({ method }) => method !== "GET").map(({ operationId }) => operationId);
    expect(new Set(open.map(({ tag }) => tag))).toEqual(new Set(["Wallet"]));
    expect(new Set(writing)).toEqual(new Set(["searchWallet", "updatePaymentMethod", "deletePaymentMethod"]));
  });

  test("hides this merchant's resources from another", async () => {
    const forMerchants = GUARDED.filter(({ scopes }) => !scopes.includes("user"));
    expect(await routesNotGiving([403], forMerchants, callAs(otherMerchant, { "X-Merchant-Id": merchant.id }))).toEqual(
      [],
    );
    expect(
      await routesNotGiving(
        [404],
        forMerchants.filter(({ path }) => path.includes("{")),
        callAs(otherMerchant),
      ),
    ).toEqual([]);

    const namingFirstMerchant = forMerchants.filter(
      ({ operationId }) => operationId === "createPayment" || operationId === "createRefund",
    );
    expect(await routesNotGiving([400, 422], namingFirstMerchant, callAs(otherMerchant))).toEqual([]);
    const lists = forMerchants.filter(
      ({ returns, path, operationId }) => (returns && !path.includes("{")) || operationId === "searchWallet",
    );
    for (const route of lists) {
      const { data } = await callAs(otherMerchant)(route);
      expect(JSON.stringify(data), label(route)).not.toMatch(
        new RegExp([merchant.id, ...Object.values(own.ids)].join("|")),
      );
    }
  });

  test("for shoppers refuses the token of another checkout", async () => {
    const stranger = await merchant.checkout(own.sessionRequest());
    const forShoppers = GUARDED.filter(({ scopes }) => scopes.includes("user"));

    expect(await routesNotGiving([403], forShoppers, callAs(stranger, { "X-Checkout-Id": own.session.id }))).toEqual(
      [],
    );
    expect(
      await routesNotGiving(
        [403, 404],
        forShoppers.filter(({ path }) => path.includes("{")),
        callAs(stranger),
      ),
    ).toEqual([]);
    expect(await own.session.poll()).toMatchObject({ status: "CREATED" });
    expect((await merchant.payment(own.ids.paymentId!)).status).toBe("AUTHORIZED");
  });
});

describe("a processor event", () => {
  async function deliver(
    status: string,
    signing: { secret?: string; timestamp?: number } = {},
    id = `evt_${randomUUID()}`,
  ) {
    const { paymentAllocations } = await merchant.payment(own.ids.paymentId!);
    const intent = { ...(await sandbox.stripe.paymentIntents.retrieve(paymentAllocations[0].vendorPaymentId)), status };
    const payload = JSON.stringify({ id, object: "event", type: `payment_intent.${status}`, data: { object: intent } });
    const signature = sandbox.stripe.webhooks.generateTestHeaderString({
      payload,
      secret: ctx.settings.stripe.webhookSecrets[0]!,
      ...signing,
    });
    return (
      await fetch(`${gateway.url}/processor/events`, {
        method: "POST",
        body: payload,
        headers: { "Stripe-Signature": signature },
      })
    ).status;
  }

  test("that is forged or stale is refused", async () => {
    const anHourAgo = Math.floor(Date.now() / 1000) - 3600;
    expect([
      await deliver("succeeded", { secret: "whsec_guess" }),
      await deliver("succeeded", { timestamp: anHourAgo }),
    ]).toEqual([400, 400]);
  });

  test("verifies with either secret while that is being changed", () => {
    const settings = readSettings({ ...gateway.environment, STRIPE_WEBHOOK_SECRET: "whsec_new, whsec_old" });
    const processor = createStripeProcessor(settings, ctx.clock);
    const payload = JSON.stringify({ id: "evt_overlap", object: "event", type: "ping", data: { object: {} } });
    const verifies = (secret: string) => {
      const signature = sandbox.stripe.webhooks.generateTestHeaderString({ payload, secret });
      return JSON.stringify(processor.verifyEvent(Buffer.from(payload), signature)).includes("evt_overlap");
    };
    expect(["whsec_new", "whsec_old", "whsec_guess"].map(verifies)).toEqual([true, true, false]);
  });

  test("that is replayed is stored once, and even a signed one moves nothing that the processor's records deny", async () => {
    expect([await deliver("succeeded", {}, "evt_replayed"), await deliver("succeeded", {}, "evt_replayed")]).toEqual([
      200, 200,
    ]);

    await expect
      .poll(() => ctx.db.processorEvent.findMany({ where: { id: "evt_replayed" } }))
      .toMatchObject([{ nextCheckAt: null }]);
    expect((await merchant.payment(own.ids.paymentId!)).status).toBe("AUTHORIZED");
  });
});

describe("a body past the limits", () => {
  test("of size is refused, and without waiting for its end if it has no length", async () => {
    expect((await merchant.post("/v2/payments", { description: "x".repeat(256 * 1024) })).status).toBe(413);

    const headers = { Authorization: await merchant.token(), "X-Merchant-Id": merchant.id };
    const unfinished = httpRequest(`${gateway.url}/v2/payments`, { method: "POST", headers });
    const status = new Promise((resolve, reject) =>
      unfinished.on("response", ({ statusCode }) => resolve(statusCode)).on("error", reject),
    );
    unfinished.write(Buffer.alloc(300 * 1024, " "));
    expect(await status).toBe(413);
    unfinished.destroy();
  });

  test("of nesting, or with thousands of bad fields, gets a short 400", async () => {
    const nested = await merchant.post("/v2/payments", `{"metadata":${"[".repeat(100_000)}${"]".repeat(100_000)}}`);
    const invalid = await merchant.post("/v2/payments", {
      metadata: Object.fromEntries(Array(20_000).fill(1).entries()),
    });

    expect([nested.status, nested.body.detail]).toEqual([400, "The body is nested more than 32 levels deep"]);
    expect([invalid.status, invalid.body.errors.length]).toEqual([400, 100]);
  });
});

test("no request generated from the OpenAPI document causes a 500", async () => {
  const document: any = openApiDocument(gateway.url);
  const resolve = (part: any): any =>
    part.$ref
      ? part.$ref
          .slice(2)
          .split("/")
          .reduce((at: any, key: string) => at[key], document)
      : part;
  const fieldsOf = (given: any, path: any[] = []): any[][] => {
    const schema = resolve(given);
    return [
      ...(path.length > 0 ? [path] : []),
      ...(schema.anyOf ?? schema.oneOf ?? []).flatMap((option: any) => fieldsOf(option, path)),
      ...Object.entries(schema.properties ?? {}).flatMap(([name, field]) => fieldsOf(field, [...path, name])),
      ...(schema.items ? fieldsOf(schema.items, [...path, 0]) : []),
    ];
  };
  const setField = (body: any, [key, ...rest]: any[], value: unknown) => {
    if (rest.length > 0 && (typeof body[key] !== "object" || body[key] === null))
      body[key] = typeof rest[0] === "number" ? [] : {};
    if (rest.length > 0) setField(body[key], rest, value);
    else body[key] = structuredClone(value);
  };
  const TEXTS = [
    "",
    " ",
    "\0",
    "\ud800",
    "💊",
    "'; --",
    "%",
    "__proto__",
    "x".repeat(101),
    "0000-00-00",
    "0000-01-01T00:00:00Z",
    "9999-12-31",
    randomUUID(),
  ];
  const NUMBERS = [0, -1, 1, 0.5, 2 ** 31, 1e8, 1e21];
  const odd = fc.constantFrom<unknown>(
    ...TEXTS,
    ...NUMBERS,
    null,
    true,
    [],
    [null],
    [[]],
    {},
    { "\0": "a" },
    JSON.parse('{"__proto__":"a"}'),
  );

  const target = await resources();
  let sent = 0;
  for (const route of V2_ROUTES.filter(({ body, query }) => body ?? query)) {
    const operation = document.paths[route.path][route.method.toLowerCase()];
    const queries = operation.parameters.map(resolve).filter((each: any) => each.in === "query");
    const fields = route.body
      ? fieldsOf(operation.requestBody.content["application/json"].schema)
      : queries.map(({ name }: any) => [name]);
    const changes = fc.array(fc.tuple(fc.constantFrom<any[]>(...fields), odd), { minLength: 1, maxLength: 2 });
    for (const changed of fc.sample(changes, { seed: 4, numRuns: 10 + fields.length })) {
      const input = structuredClone(target.bodyOf(route) ?? {});
      for (const [path, value] of changed) setField(input, path, value);
      const client = route.scopes.includes("user") ? await merchant.checkout(target.sessionRequest()) : merchant;
      const path = target
        .pathOf(route)
        .replace(target.session.id, route.scopes.includes("user") ? client.id : target.session.id);
      const query = route.body
        ? ""
        : `?${new URLSearchParams(Object.entries(input).map(([name, value]) => [name, String(value)]))}`;
      const { status } = await client.call(route.method, path + query, route.body && input);
      expect(status, `${label(route)} ${JSON.stringify(changed)}`).toBeLessThan(500);
      sent += 1;
    }
  }
  expect(sent).toBeGreaterThan(400);
}, 300_000);

test("the check of each test's log finds a secret that is planted in it", async () => {
  const log = `${own.session.id} 4242 4242 4242 4242 ${ctx.settings.secret} 1961-07-23`;
  expect(await secretsInLog(log, ctx.settings.databaseUrl, gateway.environment, [])).toEqual([
    "TANDEM_SECRET",
    "a checkout session id",
    "a card number",
    "a birth date",
  ]);
});

test("every route refuses an expired token", async () => {
  const headers = { "X-Checkout-Id": own.session.id };
  const tokens = [await merchant.token(), (await own.session.view()).accessToken];
  await gateway.advance(3601);

  for (const Authorization of tokens)
    expect(await routesNotGiving([401], GUARDED, callAs(merchant, { ...headers, Authorization }))).toEqual([]);
});

test("a refused token is challenged as RFC 6750 says", async () => {
  const challengeOf = async (path: string, headers: Record<string, string>) =>
    (await fetch(gateway.url + path, { headers })).headers.get("www-authenticate");
  const realm = 'Bearer realm="Tandem"';
  expect(await challengeOf("/v2/events", {})).toBe(realm);
  expect(await challengeOf("/v2/events", { Authorization: "Basic YTpi" })).toBe(realm);
  expect(await challengeOf("/v2/events", { Authorization: "Bearer lapsed" })).toBe(`${realm}, error="invalid_token"`);

  const unlinked = await merchant.get("/v2/events", { "X-Merchant-Id": otherMerchant.id });
  expect(unlinked.headers.get("www-authenticate")).toBe(`${realm}, error="insufficient_scope"`);
  const shopper = await merchant.checkout({ payment: { merchantTransactionId: randomUUID(), amount: 100 } });
  expect((await shopper.get("/v2/events")).headers.get("www-authenticate")).toMatch(
    /error="insufficient_scope", scope="merchant[\w -]*"$/,
  );
});
