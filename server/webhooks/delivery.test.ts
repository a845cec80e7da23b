import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { Webhook } from "standardwebhooks";
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { checkEndpointUrl } from "./destination";
import { backOffMs } from "./dispatcher";
import { sendWebhook } from "./send";
import { newWebhookSecret, sealWebhookSecret } from "./signing";

const gateway = await testGateway();
const { ctx, merchant } = gateway;
const wallet = await merchant.wallet("pm_card_visa");
const added: string[] = [];

afterEach(async () => {
  await ctx.db.webhookEndpoint.updateMany({ where: { id: { in: added } }, data: { active: false } });
  await ctx.db.webhookDelivery.deleteMany({ where: { endpointId: { in: added } } });
});

/** A receiver of the test's own, on loopback. */
async function receiver(reply: (response: ServerResponse, count: number) => void) {
  const received: { headers: any; body: string }[] = [];
  let connections = 0;
  const server = createServer((request, response) => {
    const chunks: Buffer[] = [];
    request.on("data", (chunk) => chunks.push(chunk));
    request.on("end", () =>
      reply(response, received.push({ headers: request.headers, body: Buffer.concat(chunks).toString() })),
    );
  }).on("connection", () => (connections += 1));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return { port, url: `http://127.0.0.1:${port}/hooks`, received, connections: () => connections };
}

async function endpoint(reply: Parameters<typeof receiver>[0], more = {}) {
  const { url, received } = await receiver(reply);
  const secret = newWebhookSecret();
  const { id } = await ctx.db.webhookEndpoint.create({
    data: { merchantId: merchant.id, url, sealedSecret: sealWebhookSecret(ctx, secret), ...more },
  });
  added.push(id);
  return { secret, received, deliveries: () => ctx.db.webhookDelivery.findMany({ where: { endpointId: id } }) };
}

test("a receiver that fails, across a restart of the worker, gets the event again with the same id", async () => {
  let isUp = false;
  const { secret, received, deliveries } = await endpoint((response) => response.writeHead(isUp ? 204 : 503).end());
  await merchant.pay(wallet, [100]);
  await expect.poll(() => received.length).toBeGreaterThan(0);
  await gateway.stopWorker();
  isUp = true;
  await gateway.startWorker();

  await expect.poll(deliveries).toMatchObject([{ status: "DELIVERED" }]);
  const ids = received.flatMap(({ headers, body }) => [
    headers["webhook-id"],
    (new Webhook(secret).verify(body, headers) as any).id,
  ]);
  expect([ids.length >= 4, new Set(ids).size]).toEqual([true, 1]);
});

test("a delivery is given up after three days, and follows no redirect", async () => {
  const elsewhere = await receiver((response) => response.end());
  const { deliveries } = await endpoint((response) => response.writeHead(307, { Location: elsewhere.url }).end());
  await merchant.pay(wallet, [100]);
  await expect.poll(async () => (await deliveries())[0]?.failures).toBeGreaterThan(0);
  await gateway.advance(3 * 86_400);

  await expect.poll(deliveries).toMatchObject([{ status: "DEAD" }]);
  expect(elsewhere.connections()).toBe(0);
});

test("a slow receiver gets one payment's events in order, and delays no other", async () => {
  const waiting: ServerResponse[] = [];
  const { received } = await endpoint((response) => waiting.push(response));
  const { data } = await merchant.pay(wallet, [100], { authorizeCard: true });
  await merchant.patch(`/v2/payments/${data.id}/capture`);
  const names = () => received.map(({ body }) => JSON.parse(body).name);

  await expect.poll(() => gateway.sandbox.webhooks(merchant.webhookSecret, data.id)).toHaveLength(2);
  expect(names()).toEqual(["PAYMENT_AUTHORIZED"]);
  waiting[0]!.end();
  await expect.poll(names).toEqual(["PAYMENT_AUTHORIZED", "PAYMENT_SUCCEEDED"]);
  waiting[1]!.end();
});

test("during a rotation both secrets verify, and afterwards only the new one", async () => {
  const previous = newWebhookSecret();
  const rotation = {
    sealedPreviousSecret: sealWebhookSecret(ctx, previous),
    previousSecretExpiresAt: new Date(ctx.clock.now().getTime() + 3_600_000),
  };
  const { secret, received } = await endpoint((response) => response.end(), rotation);
  const verify = (key: string, index: number) =>
    new Webhook(key).verify(received[index]!.body, received[index]!.headers);
  await merchant.pay(wallet, [100]);
  await expect.poll(() => received).toHaveLength(1);
  await gateway.advance(7200);
  await merchant.pay(wallet, [100]);
  await expect.poll(() => received.length).toBeGreaterThan(1);

  const last = received.length - 1;
  expect([verify(secret, 0), verify(previous, 0), verify(secret, last)]).toMatchObject(
    Array(3).fill({ name: "PAYMENT_SUCCEEDED" }),
  );
  expect(() => verify(previous, last)).toThrow("No matching signature");
});

test("the back-off doubles from a second, with jitter, up to four hours", () => {
  expect([backOffMs(1, 0), backOffMs(1, 1), backOffMs(5, 0.5), backOffMs(40, 0.5)]).toEqual([
    750, 1250, 16_000, 14_400_000,
  ]);
});

describe("outside the sandbox", () => {
  const production = (webhookHosts: string[] = []) => ({
    ...ctx,
    settings: { ...ctx.settings, sandboxUrl: null, webhookHosts },
  });
  const webhookTo = (url: string) => ({
    url,
    merchantId: merchant.id,
    auth: null,
    eventId: "event",
    body: "{}",
    sealedSecret: sealWebhookSecret(ctx, newWebhookSecret()),
    sealedPreviousSecret: null,
    previousSecretExpiresAt: null,
  });

  test.each([
    "http://shop.example/hooks",
    "https://127.0.0.1/hooks",
    "https://[::1]/hooks",
    "https://me:pw@shop.example/",
    "ftp://shop.example/",
  ])("%s cannot be saved as an endpoint", (url) =>
    expect(() => checkEndpointUrl(production(), url)).toThrow(/The address must/),
  );

  test("a name that resolves to a private address is never connected to, unless the operator allows it", async () => {
    const { port, connections } = await receiver((response) => response.end("thanks"));

    expect(await sendWebhook(production(), webhookTo(`https://localhost:${port}/`))).toMatchObject({
      status: null,
      reply: expect.stringMatching(/private/i),
    });
    expect(connections()).toBe(0);
    expect(await sendWebhook(production(["127.0.0.1"]), webhookTo(`http://127.0.0.1:${port}/`))).toMatchObject({
      status: 200,
      reply: "thanks",
    });
  });
});
