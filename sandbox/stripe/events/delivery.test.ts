import { beforeEach, expect, test, vi } from "vitest";
import { DAY, loneSandbox } from "@/testing/lone-sandbox";

const lone = loneSandbox({ enabledEvents: ["payment_intent.*", "customer.created"] });
const setDelivery = (delivery: string) => lone.control("POST", "/events", { delivery });
const undelivered = async () => (await lone.control("GET", "/stats")).body.eventsUndelivered;
const create = (name: string) => lone.stripe.customers.create({ name });
const names = () => lone.sink.events.map((event) => (event.data.object as { name: string }).name);

beforeEach(async () => {
  await setDelivery("normal");
  await vi.waitUntil(async () => (await undelivered()) === 0, 30_000);
  lone.sink.events.length = 0;
});

test("enabled events arrive as things were, dated by the processor but signed with the real time", async () => {
  await lone.advance(DAY);
  const payment = await lone.pay("pm_card_visa");
  await expect.poll(undelivered).toBe(0);
  const events = lone.sink.events.toSorted((a, b) => a.type.localeCompare(b.type));
  expect(events).toMatchObject([
    { type: "payment_intent.created", data: { object: { id: payment.id, amount_received: 0 } } },
    { type: "payment_intent.succeeded", request: { id: payment.lastResponse.requestId } },
  ]);
  expect(events[0]!.created).toBeGreaterThan(Date.now() / 1000 + DAY / 2);
  expect((await lone.stripe.events.retrieve(events[1]!.id)).data).toEqual(events[1]!.data);
  expect((await lone.stripe.events.list({ types: ["charge.succeeded"] })).data).toHaveLength(1);
});

test("an event is sent again until it is accepted", async () => {
  lone.sink.status = 503;
  await create("late");
  await expect.poll(() => lone.sink.refused).toBeGreaterThan(0);
  lone.sink.status = 200;
  await expect.poll(names).toEqual(["late"]);
});

test("held events wait for the mode to change, however far the clock moves, and dropped ones never come", async () => {
  await setDelivery("drop");
  await create("dropped");
  await setDelivery("hold");
  await create("held");
  await lone.advance(40 * DAY);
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
