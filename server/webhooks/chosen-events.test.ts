import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { CHOOSABLE_EVENT_NAMES, type EventName, ORIGINAL_EVENT_NAMES } from "@/server/core/events/event-names";
import { newEvent, storeEvents } from "@/server/core/events/outbox";
import { listEvents } from "@/server/core/events/queries";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, sandbox } = gateway;
const { call, attempt } = await signedIn(ctx, "MANAGER", merchant.id);

const newEndpoint = (more = {}) => ({
  merchantId: merchant.id,
  url: `${sandbox.url}/receiver/${randomUUID()}`,
  ...more,
});

async function queuedFor(endpointId: string) {
  const deliveries = await ctx.db.webhookDelivery.findMany({
    where: { endpointId },
    include: { event: true },
    orderBy: { id: "asc" },
  });
  return deliveries.map(({ event }) => event.name);
}

test("an endpoint is sent the events that it has chosen, from the moment that it chooses them", async () => {
  const { id } = await call("endpoints.create", newEndpoint({ events: ["PAYMENT_SUCCEEDED", "PAYMENT_SUCCEEDED"] }));
  await merchant.pay(await merchant.wallet("pm_card_visa"), [1200]);
  await call("endpoints.update", { id, events: ["PAYMENT_METHOD_CREATED"] });
  await merchant.pay(await merchant.wallet("pm_card_visa"), [1200]);
  await call("endpoints.sendTest", { id });

  expect(await queuedFor(id)).toEqual(["PAYMENT_SUCCEEDED", "PAYMENT_METHOD_CREATED", "TEST_EVENT"]);
  expect((await call("audit.list", { q: "endpoint.events_changed" })).rows).toMatchObject([
    { detail: { added: ["PAYMENT_METHOD_CREATED"], removed: ["PAYMENT_SUCCEEDED"] } },
  ]);
});

test("a new endpoint that does not choose gets every event that there is", async () => {
  const { id } = await call("endpoints.create", newEndpoint());
  expect(await call("endpoints.list", { merchantId: merchant.id })).toContainEqual(
    expect.objectContaining({ id, events: CHOOSABLE_EVENT_NAMES }),
  );
});

test.each([[[]], [["PAYMENT_SUCCEEDED", "PAYMENT_DONE"]]])("the choice %j is refused", async (events) => {
  expect((await attempt("endpoints.create", newEndpoint({ events }))).error?.data.fields).toHaveProperty("events");
});

test("a name from a later version reaches neither an endpoint of version 0.1.0 nor a list that did not ask for it", async () => {
  const id = randomUUID();
  await ctx.db.$executeRaw`
    INSERT INTO webhook_endpoints (id, "merchantId", url, "sealedSecret")
    VALUES (${id}::uuid, ${merchant.id}::uuid, ${newEndpoint().url}, '')`;
  const later = "SOMETHING_NEW" as EventName;
  const known = ORIGINAL_EVENT_NAMES.filter((name) => name !== "TEST_EVENT");
  const now = new Date("2020-01-01");
  const events = [later, ...known].map((name) =>
    newEvent(name, { merchantId: merchant.id, source: null }, { id }, now),
  );
  await storeEvents(ctx.db, events);
  expect((await queuedFor(id)).toSorted()).toEqual(known.toSorted());

  const listed = async (name?: string[]) =>
    (await listEvents(ctx, merchant.id, { limit: 100, createdTo: now, name })).rows.map((row) => row.name).toSorted();
  expect(await listed()).toEqual(known.toSorted());
  expect(await listed([later, "DISPUTE_WON"])).toEqual(["DISPUTE_WON", later]);
});
