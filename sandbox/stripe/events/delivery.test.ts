import { beforeEach, expect, test, vi } from "vitest";
import { DAY, standaloneSandbox } from "@/testing/standalone-sandbox";

const sandbox = standaloneSandbox({ enabledEvents: ["payment_intent.*", "customer.created"] });
const setDelivery = (delivery: string) => sandbox.control("POST", "/events", { delivery });
const undelivered = async () => (await sandbox.control("GET", "/stats")).body.eventsUndelivered;
const create = (name: string) => sandbox.stripe.customers.create({ name });
const names = () => sandbox.sink.events.map((event) => (event.data.object as { name: string }).name);

beforeEach(async () => {
  await setDelivery("normal");
  await vi.waitUntil(async () => (await undelivered()) === 0, 30_000);
  sandbox.sink.events.length = 0;
});

test("enabled events arrive as things were, dated by the processor but signed with the real time", async () => {
  await sandbox.advance(DAY);
  const payment = await sandbox.pay("pm_card_visa");
  await expect.poll(undelivered).toBe(0);
  const events = sandbox.sink.events.toSorted((a, b) => a.type.localeCompare(b.type));
  expect(events).toMatchObject([
    { type: "payment_intent.created", data: { object: { id: payment.id, amount_received: 0 } } },
    { type: "payment_intent.succeeded", request: { id: payment.lastResponse.requestId } },
  ]);
  expect(events[0]!.created).toBeGreaterThan(Date.now() / 1000 + DAY / 2);
  expect((await sandbox.stripe.events.retrieve(events[1]!.id)).data).toEqual(events[1]!.data);
  expect((await sandbox.stripe.events.list({ types: ["charge.succeeded"] })).data).toHaveLength(1);
});

test("an event is sent again until it is accepted", async () => {
  sandbox.sink.status = 503;
  await create("late");
  await expect.poll(() => sandbox.sink.refused).toBeGreaterThan(0);
  sandbox.sink.status = 200;
  await expect.poll(names).toEqual(["late"]);
});

test("held events wait for the mode to change, however far the clock moves, and dropped ones never come", async () => {
  await setDelivery("drop");
  await create("dropped");
  await setDelivery("hold");
  await create("held");
  await sandbox.advance(40 * DAY);
  expect([await undelivered(), names()]).toEqual([1, []]);
  await setDelivery("normal");
  await expect.poll(undelivered).toBe(0);
  expect(names()).toEqual(["held"]);
});

test("chaos repeats every event, held ones too, and sends later ones first", async () => {
  const order = Array.from({ length: 20 }, (_, place) => String(place));
  await setDelivery("hold");
  for (const name of order) await create(name);
  await setDelivery("chaos");
  await expect.poll(undelivered).toBe(0);
  for (const name of order) expect(names().filter((other) => other === name).length).toBeGreaterThan(1);
  expect([...new Set(names())]).not.toEqual(order);
});
