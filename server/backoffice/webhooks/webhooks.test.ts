import { Webhook } from "standardwebhooks";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { serve } from "@/testing/http-server";
import { signedIn } from "@/testing/staff";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant } = gateway;
const { call, attempt, signIn, email } = await signedIn(ctx, "MANAGER", merchant.id);

const received: { body: string; headers: Record<string, string> }[] = [];
let replyStatus = 200;
const receiver = await serve(async (request) => {
  received.push({ body: await request.text(), headers: Object.fromEntries(request.headers) });
  return new Response(`<b>answered ${replyStatus}</b>`, { status: replyStatus });
});
afterAll(receiver.close);
beforeEach(() => void (replyStatus = 200));

const endpoint = await call("endpoints.create", { merchantId: merchant.id, url: `${receiver.url}/hook?token=private` });

async function settled(id: string, state: string) {
  await expect.poll(async () => (await call("webhooks.get", { id })).state).toBe(state);
  return call("webhooks.get", { id });
}

async function sendTest(state = "DELIVERED") {
  return settled((await call("endpoints.sendTest", { id: endpoint.id })).deliveryId, state);
}

/** Which of these secrets the next webhook can be verified with. */
async function acceptedAmong(secrets: string[]) {
  await sendTest();
  const { body, headers } = received.at(-1)!;
  return secrets.filter((secret) => {
    try {
      return new Webhook(secret).verify(body, headers);
    } catch {
      return false;
    }
  });
}

describe("a test event", () => {
  test("goes to its endpoint alone, and shows the reply", async () => {
    const delivery = await sendTest();
    expect(delivery).toMatchObject({
      name: "TEST_EVENT",
      url: `${receiver.url}/hook`,
      attempts: [{ status: 200, reply: "<b>answered 200</b>" }],
    });
    expect(new Webhook(endpoint.secret).verify(delivery.body, received.at(-1)!.headers)).toMatchObject({
      id: delivery.eventId,
    });
    expect(await gateway.webhooks("TEST_EVENT")).toEqual([]);
  });

  test("that failed is resent once by two requests, with the same id, and keeps its attempts", async () => {
    replyStatus = 500;
    const { id, eventId } = await sendTest("FAILED");
    replyStatus = 200;
    await gateway.stopWorker();
    await Promise.all([call("webhooks.resend", { id }), call("webhooks.resend", { id })]);
    await gateway.startWorker();
    expect((await settled(id, "DELIVERED")).attempts).toMatchObject([{ status: 500 }, { status: 200 }]);
    expect(received.filter(({ headers }) => headers["webhook-id"] === eventId)).toHaveLength(2);
    expect((await call("audit.list", { q: "webhook.resent" })).rows).toHaveLength(1);
  });
});

test("resending all failed leaves out the delivered, the filtered out and other merchants'", async () => {
  const otherManager = await signedIn(ctx, "MANAGER", otherMerchant.id);
  const otherEndpoint = await otherManager.call("endpoints.create", {
    merchantId: otherMerchant.id,
    url: receiver.url,
  });
  replyStatus = 503;
  const [first, second] = [await sendTest("FAILED"), await sendTest("FAILED")];
  await otherManager.call("endpoints.sendTest", { id: otherEndpoint.id });
  await expect.poll(() => otherManager.call("webhooks.countFailed", {})).toBe(1);
  replyStatus = 200;
  expect(await call("webhooks.countFailed", {})).toBe(2);
  expect(await call("webhooks.resendFailed", { endpointId: otherEndpoint.id })).toBe(0);
  expect(await call("webhooks.resendFailed", { q: first.eventId })).toBe(1);
  expect(await call("webhooks.resendFailed", {})).toBe(1);
  for (const { id } of [first, second]) expect((await settled(id, "DELIVERED")).tries).toBe(2);
  expect(await otherManager.call("webhooks.countFailed", {})).toBe(1);
});

test("the list is found by transaction id, and pages both ways through equal times", async () => {
  const { data } = await merchant.pay(await merchant.wallet("pm_card_visa"), [1200]);
  const found = await call("webhooks.list", { q: ` ${data.merchantTransactionId} `, endpointId: endpoint.id });
  expect(found.rows).toMatchObject([{ name: "PAYMENT_SUCCEEDED", resourceId: data.id }]);

  for (let sent = 0; sent < 25; sent++) await call("endpoints.sendTest", { id: endpoint.id });
  await ctx.db.webhookDelivery.updateMany({ data: { createdAt: new Date(0) } });
  const filters = { name: "TEST_EVENT" };
  const idsOf = (page: any) => page.rows.map((row: any) => Number(row.id));
  const one = await call("webhooks.list", filters);
  const two = await call("webhooks.list", { ...filters, cursor: one.next });
  const stored = await ctx.db.webhookDelivery.findMany({
    where: { endpointId: endpoint.id, event: filters },
    orderBy: { id: "desc" },
  });
  expect([...idsOf(one), ...idsOf(two)]).toEqual(idsOf({ rows: stored }));
  expect(idsOf(await call("webhooks.list", { ...filters, cursor: two.prev }))).toEqual(idsOf(one));
});

describe("an endpoint", () => {
  test("is refused a bad or repeated address, and stays as it was", async () => {
    for (const url of ["", "example.com/hook", "ftp://example.com", `${gateway.sandbox.url}/receiver/${merchant.id}`])
      expect((await attempt("endpoints.update", { id: endpoint.id, url })).error?.data.fields).toHaveProperty("url");
    expect(await call("endpoints.list", { merchantId: merchant.id })).toContainEqual(
      expect.objectContaining({ url: `${receiver.url}/hook?token=private` }),
    );
  });

  test("gets nothing while it is disabled", async () => {
    const { id } = await sendTest();
    await call("endpoints.update", { id: endpoint.id, active: false });
    const { ids } = await merchant.wallet("pm_card_visa");
    expect((await call("webhooks.list", { q: ids[0] })).rows.map((row: any) => row.url)).toEqual([
      `${gateway.sandbox.url}/receiver/${merchant.id}`,
    ]);
    expect((await attempt("endpoints.sendTest", { id: endpoint.id })).status).toBe(422);
    expect((await attempt("webhooks.resend", { id })).status).toBe(422);
    await call("endpoints.update", { id: endpoint.id, active: true });
  });

  test("signs with both secrets for a day after a rotation, or until the old one is retired", async () => {
    const rotate = async () => (await call("endpoints.rotate", { id: endpoint.id })).secret;
    const [first, second] = [endpoint.secret, await rotate()];
    expect(await acceptedAmong([first, second])).toEqual([first, second]);
    await call("endpoints.endRotation", { id: endpoint.id });
    expect(await acceptedAmong([first, second])).toEqual([second]);
    const third = await rotate();
    await gateway.advance(86_400, { processorToo: false });
    await signIn(email);
    expect(await acceptedAmong([first, second, third])).toEqual([third]);
  });
});
