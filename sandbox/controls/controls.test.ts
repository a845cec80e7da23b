import { afterEach, describe, expect, test } from "vitest";
import { standaloneSandbox } from "@/testing/standalone-sandbox";

const sandbox = standaloneSandbox();
const arm = (fault: object) => sandbox.control("POST", "/faults", { method: "POST", path: "/v1/customers", ...fault });
const create = (name: string, signal?: AbortSignal) =>
  sandbox.post("/v1/customers", `email=${name}@example.com`, { "Idempotency-Key": name }, signal);
const countOf = async (name: string) =>
  (await sandbox.stripe.customers.list({ email: `${name}@example.com` })).data.length;
const statusOf = (reply: Promise<Response>) =>
  reply.then(
    ({ status }) => status,
    () => "cut",
  );
const logged = async (text: string) => (await sandbox.control("GET", `/requests?contains=${text}`)).body;

afterEach(() => sandbox.control("DELETE", "/faults"));

describe("faults", () => {
  test.each([
    ["drop-request", "cut", 0, 200, 1],
    ["drop-response", "cut", 1, 200, 1],
    ["error-429", 429, 0, 200, 1],
    ["error-500", 500, 0, 200, 1],
    ["error-500-stored", 500, 0, 500, 0],
    ["error-500-after", 500, 1, 500, 1],
    ["delay", 200, 1, 200, 1],
    ["delay-response", 200, 1, 200, 1],
  ])("%s: %s with %i made, and on a resend %i with %i made", async (effect, ...expected) => {
    await arm({ effect, times: 1, delayMs: 10 });
    const send = async () => [await statusOf(create(effect)), await countOf(effect)];
    expect([...(await send()), ...(await send())]).toEqual(expected);
  });

  test("a delayed request is done even when its caller has gone", async () => {
    await arm({ effect: "delay", delayMs: 400 });
    const caller = new AbortController();
    const reply = statusOf(create("impatient", caller.signal));
    await expect.poll(() => logged("impatient"), { interval: 5 }).not.toEqual([]);
    caller.abort();
    await reply;
    await expect.poll(() => countOf("impatient")).toBe(1);
  });

  test.each([
    ["delay", 409, 0],
    ["delay-response", 200, 1],
  ])("during a long %s a resend gets %i", async (effect, status, count) => {
    const name = `long-${effect}`;
    await arm({ effect, delayMs: 600_000 });
    void statusOf(create(name));
    await expect.poll(() => logged(`${name}@`)).toHaveLength(1);
    expect([await statusOf(create(name)), await countOf(name)]).toEqual([status, count]);
  });

  test("a fault strikes its own method and path, as many times as asked", async () => {
    const { id } = await sandbox.stripe.customers.create();
    const before = (await sandbox.control("GET", "/stats")).body.faultsInjected;
    await arm({ path: "/v1/customers/*", effect: "error-429", times: 2 });
    await sandbox.stripe.customers.retrieve(id);
    const statuses = [];
    for (const path of ["", `/${id}`, `/${id}/more`, `/${id}`, `/${id}`]) {
      statuses.push(await statusOf(sandbox.post(`/v1/customers${path}`, "")));
    }
    expect(statuses).toEqual([200, 429, 404, 429, 200]);
    expect((await sandbox.control("GET", "/stats")).body.faultsInjected).toBe(before + 2);
  });

  test("a seed makes a probable fault strike the same requests", async () => {
    async function run(seed: number) {
      await sandbox.control("DELETE", "/faults");
      await arm({ method: "*", effect: "error-500", probability: 0.5, seed });
      const statuses = [];
      for (let count = 0; count < 20; count += 1) statuses.push(await statusOf(sandbox.post("/v1/customers", "")));
      return statuses;
    }
    const first = await run(7);
    expect(new Set(first)).toEqual(new Set([200, 500]));
    expect(await run(7)).toEqual(first);
    expect(await run(8)).not.toEqual(first);
  });
});

test("the receiver keeps webhooks as they came, oldest first, and takes faults too", async () => {
  const send = (body: string) => statusOf(sandbox.post("/receiver/clinic", body, { "webhook-id": "msg_1" }));
  await arm({ path: "/receiver/*", effect: "error-500" });
  await arm({ path: "/receiver/*", effect: "error-500-after" });
  expect([await send("é refused"), await send('{ "a": "é" }'), await send("other"), await send("é 2")]).toEqual([
    500, 500, 200, 200,
  ]);
  expect((await sandbox.control("GET", "/webhooks?contains=é")).body).toMatchObject([
    { body: '{ "a": "é" }', headers: { "webhook-id": "msg_1" } },
    { body: "é 2" },
  ]);
  expect((await sandbox.control("GET", "/stats")).body.webhooksReceived).toBe(3);
});

test("the request log has parameters and keys, but no card number", async () => {
  const card = { number: "4000056655665556", exp_month: 1, exp_year: 2060, cvc: "987" };
  await sandbox.stripe.paymentMethods.create({ type: "card", card }, { idempotencyKey: "typed-card" });
  await sandbox.post("/v1/payment_methods", JSON.stringify({ card }));
  expect(await logged("typed-card")).toMatchObject([
    {
      method: "POST",
      path: "/v1/payment_methods",
      params: { card: { number: "redacted", cvc: "redacted", exp_month: "1" } },
    },
  ]);
  expect(await logged(card.number)).toEqual([]);
});

test.each([
  ["/faults", { path: "/v1/refunds", effect: "explode" }, "effect"],
  ["/faults", { path: "v1/refunds", effect: "error-500" }, "path"],
  ["/faults", { path: "/v1/refunds", effect: "delay" }, "delayMs"],
  ["/faults", { path: "/v1/refunds", effect: "error-500", times: 0 }, "times"],
  ["/faults", { path: "/v1/refunds", effect: "error-500", tims: 2 }, "tims"],
  ["/events", { delivery: "later" }, "delivery"],
  ["/clock", { advanceSeconds: -1 }, "advanceSeconds"],
  ["/clock", [], "body"],
])("%s refuses %j and names %s", async (path, body, field) => {
  expect(await sandbox.control("POST", path, body)).toMatchObject({
    status: 400,
    body: { error: { message: expect.stringContaining(field) } },
  });
});
