import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";
import { createDispatcher } from "./dispatcher";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant } = gateway;
const wallet = await merchant.wallet("pm_card_visa");
const { call, attempt, signIn, email } = await signedIn(ctx, "MANAGER", merchant.id);
const dispatcher = createDispatcher(ctx);

/** Makes each try that is due, and then each that those have let through. */
async function deliver() {
  for (let round = 0; round < 2; round++) await dispatcher.tick().then(dispatcher.drain);
}

/** An endpoint whose receiver gives its first replies as told, and 200 from then on. */
async function endpoint(...replies: ((response: ServerResponse) => unknown)[]) {
  const names: string[] = [];
  const server = createServer((request, response) => {
    void json(request).then((event: any) => {
      names.push(event.name);
      return (replies.shift() ?? answer(200))(response);
    });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/hooks`;
  const { id } = await call("endpoints.create", { merchantId: merchant.id, url });
  onTestFinished(async () => {
    server.close().closeAllConnections();
    await ctx.db.webhookEndpoint.update({ where: { id }, data: { active: false } });
  });
  const deliveries = () => ctx.db.webhookDelivery.findMany({ where: { endpointId: id }, orderBy: { id: "asc" } });
  const row = async () => (await call("endpoints.list", { merchantId: merchant.id })).find((one: any) => one.id === id);
  return { id, url, names, deliveries, row };
}

const answer =
  (status: number, headers = {}) =>
  (response: ServerResponse) =>
    response.writeHead(status, headers).end();

test("Retry-After holds back all of an endpoint's events until its time, and no other endpoint's", async () => {
  const [slowed, other] = [await endpoint(answer(429, { "Retry-After": "300" })), await endpoint()];
  await merchant.pay(wallet, [100]);
  await deliver();
  await merchant.pay(wallet, [100]);
  await gateway.advance(200);
  await deliver();
  expect([slowed.names.length, other.names.length]).toEqual([1, 2]);
  expect((await slowed.row()).retryAfter).not.toBeNull();

  await gateway.advance(100);
  await deliver();
  expect(await slowed.deliveries()).toMatchObject([{ status: "DELIVERED" }, { status: "DELIVERED" }]);
});

test("a test event goes at once, though the receiver has asked for a wait", async () => {
  const { id, names } = await endpoint(answer(503, { "Retry-After": "300" }));
  for (let sent = 0; sent < 2; sent++) await call("endpoints.sendTest", { id }).then(deliver);
  expect(names).toHaveLength(2);
});

test("a 410 pauses the endpoint and tells its managers, and resuming a week later loses nothing", async () => {
  const { id, names, deliveries, row } = await endpoint(answer(410), answer(200), answer(500));
  const { data } = await merchant.pay(wallet, [100], { authorizeCard: true });
  await deliver();
  await merchant.patch(`/v2/payments/${data.id}/capture`);
  await gateway.advance(7 * 86_400, { processorToo: false });
  await deliver();
  await signIn(email);
  expect(names).toEqual(["PAYMENT_AUTHORIZED"]);
  expect((await row()).pausedAt).not.toBeNull();
  expect((await call("attention.list")).pausedEndpoints).toMatchObject([{ id }]);
  expect((await attempt("endpoints.sendTest", { id })).error?.message).toMatch(/paused/);
  const stranger = await signedIn(ctx, "MANAGER", otherMerchant.id);
  expect((await stranger.call("attention.list")).pausedEndpoints).toEqual([]);

  expect([await call("endpoints.resume", { id }), await call("endpoints.resume", { id })]).toEqual([2, 0]);
  await deliver();
  expect(names.slice(1)).toEqual(["PAYMENT_AUTHORIZED", "PAYMENT_SUCCEEDED"]);
  await gateway.advance(2);
  await deliver();
  expect(await deliveries()).toMatchObject([{ status: "DELIVERED" }, { status: "DELIVERED" }]);
  expect((await call("attention.list")).pausedEndpoints).toEqual([]);
});

test("a 410 on an event's last try keeps it, and a new address resumes the endpoint", async () => {
  const { id, url, deliveries } = await endpoint(answer(410));
  await merchant.pay(wallet, [100]);
  await gateway.advance(4 * 86_400, { processorToo: false });
  await deliver();
  await signIn(email);
  await call("endpoints.update", { id, url: `${url}/moved` });
  await deliver();
  expect(await deliveries()).toMatchObject([{ status: "DELIVERED", attempts: [{ status: 410 }, { status: 200 }] }]);
});

test("the status alone decides a try", async () => {
  const endpoints = [
    await endpoint(answer(101, { Connection: "Upgrade", Upgrade: "websocket" })),
    await endpoint(answer(101)),
    await endpoint((response) => response.writeHead(200).write("Working")),
    await endpoint((response) =>
      response.socket!.end("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nnot a chunk"),
    ),
  ];
  await merchant.pay(wallet, [100]);
  await dispatcher.tick().then(dispatcher.drain);
  expect((await Promise.all(endpoints.map(({ deliveries }) => deliveries()))).flat()).toMatchObject([
    { status: "PENDING", attempts: [{ status: 101 }] },
    { status: "PENDING", attempts: [{ status: 101 }] },
    { status: "DELIVERED", attempts: [{ status: 200, reply: "Working" }] },
    { status: "DELIVERED", attempts: [{ status: 200 }] },
  ]);
});
