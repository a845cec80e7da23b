import { describe, expect, test } from "vitest";
import { DAY, failureOf, SANDBOX_OPTIONS, standaloneSandbox } from "@/testing/standalone-sandbox";

const sandbox = standaloneSandbox();

describe("keys", () => {
  test.each([
    [`Basic ${btoa(`${SANDBOX_OPTIONS.secretKey}:`)}`, 200],
    ["Bearer sk_test_other", 401],
    [`Bearer ${SANDBOX_OPTIONS.publishableKey}`, 401],
    ["", 401],
  ])("Authorization: %s gets %i", async (header, status) => {
    expect((await sandbox.post("/v1/customers", "", { Authorization: header })).status).toBe(status);
  });

  test("the publishable key reads an intent only with its secret, and sees less of it", async () => {
    const payment = await sandbox.pay("pm_card_visa", { metadata: { patient: "7" } });
    const read = (params: object) => sandbox.browser.paymentIntents.retrieve(payment.id, params);
    const seen = await read({ client_secret: payment.client_secret, expand: ["payment_method"] });
    expect(seen).toMatchObject({ status: "succeeded", payment_method: { card: { last4: "4242" } } });
    expect(seen.metadata).toBeUndefined();
    await failureOf(read({}));
    await failureOf(read({ client_secret: (await sandbox.pay("pm_card_visa")).client_secret }));
    await failureOf(read({ client_secret: payment.client_secret, expand: ["latest_charge"] }));
    const preflight = await fetch(`${sandbox.url}/v1/payment_methods`, { method: "OPTIONS" });
    expect(preflight.headers.get("access-control-allow-headers")).toContain("Authorization");
  });
});

test.each([
  ["/v1/customers", '{"name":"Ana"}', 400],
  ["/v1/customers", "name=a&name[b]=c", 400],
  ["/v1/customers", "metadata[a][b]=c", 400],
  ["/v1/customers", "metadata[__proto__]=c&expand[]=constructor", 400],
  ["/v1/customers", `name=${"a".repeat(1_100_000)}`, 413],
  ["/v1/customers/cus_nobody", "", 404],
  ["/v1/invoices", "", 404],
])("bad request %# to %s is refused with a reason", async (path, form, status) => {
  const reply = await sandbox.post(path, form);
  expect([reply.status, typeof (await reply.json()).error.message]).toEqual([status, "string"]);
});

describe("idempotency", () => {
  const sale = (method: string) => `amount=500&currency=usd&confirm=true&payment_method=pm_card_${method}`;
  const send = (key: string, form: string, path = "/v1/payment_intents") =>
    sandbox.post(path, form, { "Idempotency-Key": key });

  test.each([
    ["visa", 200],
    ["visa_chargeDeclined", 402],
  ])("the result for %s is replayed, whatever the order of its parameters", async (card, status) => {
    const [first, second] = [await send(card, sale(card)), await send(card, sale(card).split("&").reverse().join("&"))];
    expect([first.status, second.status]).toEqual([status, status]);
    expect([first, second].map((reply) => reply.headers.get("idempotent-replayed"))).toEqual([null, "true"]);
    expect(await second.text()).toBe(await first.text());
  });

  test("a key serves one request, but is not used up by a refused one", async () => {
    expect((await send("once", "amount=x")).status).toBe(400);
    expect((await send("once", sale("visa"))).status).toBe(200);
    for (const reply of [await send("once", sale("amex")), await send("once", sale("visa"), "/v1/refunds")]) {
      expect([reply.status, (await reply.json()).error.type]).toEqual([400, "idempotency_error"]);
    }
    expect((await send("k".repeat(256), sale("visa"))).status).toBe(400);
  });

  test("a key is forgotten after a day, or when asked", async () => {
    const idOf = async () => (await (await send("aging", sale("visa"))).json()).id as string;
    const first = await idOf();
    await sandbox.advance(DAY - 600);
    expect(await idOf()).toBe(first);
    await sandbox.advance(600);
    const second = await idOf();
    await sandbox.control("POST", "/idempotency-keys/forget");
    expect(new Set([first, second, await idOf()]).size).toBe(3);
  });
});

test("lists go newest first, in both directions, within a customer and a time", async () => {
  const customer = (await sandbox.stripe.customers.create()).id;
  const payments = [];
  for (const amount of [1, 2, 3, 4, 5]) {
    payments.push(await sandbox.pay("pm_card_visa", { customer, amount }));
    await sandbox.pay("pm_card_visa");
    await sandbox.advance(100);
  }
  const list = async (params: object) => {
    const page = await sandbox.stripe.paymentIntents.list({ customer, limit: 2, ...params });
    return [...page.data.map((payment) => payment.amount), page.has_more];
  };
  expect(await list({})).toEqual([5, 4, true]);
  expect(await list({ starting_after: payments[2]!.id })).toEqual([2, 1, false]);
  expect(await list({ ending_before: payments[0]!.id })).toEqual([3, 2, true]);
  expect(await list({ created: { gt: payments[1]!.created, lte: payments[3]!.created } })).toEqual([4, 3, false]);
  expect(await list({ created: payments[1]!.created })).toEqual([2, false]);
  expect((await failureOf(list({ limit: 101 }))).param).toBe("limit");
  expect((await failureOf(list({ starting_after: "pi_none" }))).code).toBe("resource_missing");

  const all = sandbox.stripe.paymentIntents.list({ customer, limit: 2, expand: ["data.latest_charge"] });
  expect(await all.autoPagingToArray({ limit: 10 })).toMatchObject(
    [5, 4, 3, 2, 1].map((amount) => ({ latest_charge: { amount } })),
  );
});
