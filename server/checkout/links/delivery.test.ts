import { describe, expect, it } from "vitest";
import { addJob } from "@/server/platform/jobs";
import { agentCheckout } from "@/testing/agent-checkout";
import { testGateway } from "@/testing/gateway";

const gateway = await testGateway();
const { merchant, sandbox, ctx } = gateway;
const MESSAGES = "/2010-04-01/Accounts/*/Messages.json";
const text = (number = "6125550142") => ({ childSessionMode: "TEXT_TO_PAY", phone: { number } });
const email = (address = "zoe@example.com") => ({ childSessionMode: "EMAIL_TO_PAY", email: address });
const carriers = (behaviour: object) => sandbox.control("/carriers", behaviour);
const faults = async () => (await ctx.db.setupFault.findMany()).map(({ service, code }) => `${service} ${code}`);

async function sendLink(body: object, to?: Awaited<ReturnType<typeof agentCheckout>>) {
  const parent = to ?? (await agentCheckout(merchant));
  const { data } = await parent.post(`/v2/checkout-sessions/${parent.id}/child-sessions`, body);
  const childId = data.checkoutSessionId;
  const { id } = await ctx.db.sessionLink.findUniqueOrThrow({ where: { childId } });
  const link = async () => (await parent.poll()).childSession;
  return {
    parent,
    id,
    childId,
    link,
    copies: async () => (await sandbox.control("/inbox")).filter((each: any) => each.text.includes(childId)).length,
    becomes: (expected: object) => expect.poll(link).toMatchObject(expected),
    /** Moves the clock on, so that no pause is waited out. */
    soonBecomes: (expected: object) =>
      expect.poll(() => gateway.advance(1, { processorToo: false }).then(link)).toMatchObject(expected),
  };
}

describe("a refusal", () => {
  it.each([
    [text("5005550009"), "BAD_RECIPIENT"],
    [text("5005551635"), "BAD_RECIPIENT"],
    [text("5005553006"), "BAD_RECIPIENT"],
    [text("5005550004"), "OPTED_OUT"],
    [email("bounce@example.com"), "BAD_RECIPIENT"],
  ])("of %j is %s, uses a link, and logs no id or recipient", async (body, code) => {
    const sent = await sendLink(body);
    await sent.becomes({ status: "FAILED", error: { code }, linksRemaining: 4 });
    expect(gateway.logLines.join()).not.toMatch(new RegExp(`${sent.childId}|${sent.parent.id}|500555|bounce@`));
    expect(await faults()).toEqual([]);
  });

  it("of the sender or the relay goes to admins, and uses none of the agent's links", async () => {
    const parent = await agentCheckout(merchant);
    for (const [behaviour, body] of [
      [{ textError: 30034 }, text()],
      [{}, text("5005553007")],
      [{ mailRelays: false }, email()],
      [{ mailLogin: { user: "a", password: "b" } }, email()],
      [{ textError: 30034 }, text()],
    ]) {
      await carriers(behaviour);
      await (await sendLink(body, parent)).becomes({ error: { code: "REFUSED" }, linksRemaining: 5 });
    }
    await carriers({});
    await (await sendLink(text(), parent)).becomes({ status: "NOTIFICATION_SENT", linksRemaining: 4 });
    expect((await faults()).toSorted()).toEqual(["EMAIL 530 5.7.0", "EMAIL 554 5.7.1", "TEXT 30007", "TEXT 30034"]);
  });

  it("is found by reading when no callback comes", async () => {
    await carriers({ textCallbacks: false });
    const sent = await sendLink(text("5005553005"));
    await sent.soonBecomes({ status: "FAILED", error: { code: "BAD_RECIPIENT" } });
    expect(await sent.copies()).toBe(0);
  });

  it("is not believed from a callback without Twilio's signature", async () => {
    await carriers({ textCallbacks: false });
    const { id } = await sendLink(text());
    const body = new URLSearchParams({ MessageSid: "SM1", MessageStatus: "undelivered", ErrorCode: "30006" });
    const headers = { "X-Twilio-Signature": "wrong" };
    const reply = await fetch(`${gateway.url}/api/twilio/status?message=${id}`, { method: "POST", body, headers });
    expect(reply.status).toBe(400);
  });

  it("keeps a text from arriving after its link has expired", async () => {
    await carriers({ textQueueSeconds: 901 });
    const sent = await sendLink(text());
    await sent.becomes({ status: "FAILED", error: { code: "UNAVAILABLE" } });
    expect(await sent.copies()).toBe(0);
  });
});

it("tells a text that Twilio has only accepted from one that has arrived", async () => {
  await carriers({});
  const lost = await sendLink(text("5005553000"));
  await lost.becomes({ status: "NOTIFICATION_SENT" });
  expect([await lost.copies(), (await lost.link()).awaitsDelivery]).toEqual([0, true]);
  for (const body of [text(), email()]) {
    const sent = await sendLink(body);
    await sent.becomes({ status: "NOTIFICATION_SENT" });
    await expect.poll(async () => (await sent.link()).awaitsDelivery).toBeUndefined();
  }
});

describe("a carrier that is away", () => {
  it.each(["error-429", "error-500", "error-500-after"])("with %s gets one copy through", async (effect) => {
    await carriers({ textCallbacks: false });
    await sandbox.fault("POST", MESSAGES, effect);
    const sent = await sendLink(text());
    await sent.soonBecomes({ status: "NOTIFICATION_SENT" });
    expect(await sent.copies()).toBe(1);
  });

  it("is tried three times, and then raised by its cause", async () => {
    await carriers({ mailDropsAt: "recipient" });
    const sent = await sendLink(email());
    await sent.soonBecomes({ status: "FAILED", error: { code: "UNAVAILABLE" }, linksRemaining: 5 });
    expect(await ctx.db.message.findUnique({ where: { id: sent.id } })).toMatchObject({ tries: 3 });
    expect(gateway.logLines.find((line) => line.includes(sent.id))).toContain("The mail server closed the connection");
    await expect.poll(faults).toContain("EMAIL ECONNECTION");
  });

  it("is raised too if it is Twilio, and busy three times", async () => {
    for (const _ of [1, 2, 3]) await sandbox.fault("POST", MESSAGES, "error-429");
    await (await sendLink(text())).soonBecomes({ status: "FAILED", error: { code: "UNAVAILABLE" } });
    await expect.poll(faults).toContain("TEXT 429");
  });
});

describe("an unknown outcome", () => {
  const UNKNOWN = { status: "NOTIFICATION_CREATED", mayHaveArrived: true };

  it("is told to the agent while the carrier is slow, and its late answer counts", async () => {
    await carriers({ mailAnswerMs: 2000 });
    const sent = await sendLink(email());
    await expect.poll(sent.copies).toBe(1);
    await gateway.advance(9);
    await sent.becomes(UNKNOWN);
    await sent.becomes({ status: "NOTIFICATION_SENT" });
    expect([await sent.copies(), (await sent.link()).mayHaveArrived]).toEqual([1, undefined]);
  });

  it.each([true, false])("of a text is found out, with callbacks %s", async (textCallbacks) => {
    await carriers({ textCallbacks });
    await sandbox.fault("POST", MESSAGES, "drop-response");
    const sent = await sendLink(text());
    await sent.soonBecomes({ status: "NOTIFICATION_SENT" });
    expect(await sent.copies()).toBe(1);
  });

  it("is never resent, and leaves the link open", async () => {
    await carriers({ mailDropsAt: "message" });
    await sandbox.fault("POST", MESSAGES, "drop-request");
    const [mail, lost] = [await sendLink(email()), await sendLink(text())];
    await Promise.all([mail.becomes(UNKNOWN), lost.becomes(UNKNOWN)]);
    await gateway.advance(120);
    await (await sendLink(text())).becomes({ status: "NOTIFICATION_SENT" });
    expect([await mail.copies(), await lost.copies(), await mail.link()]).toMatchObject([1, 0, UNKNOWN]);
    await merchant.get(`/v2/checkout-sessions/${mail.childId}?init=true`);
    expect(await mail.link()).toMatchObject({ status: "LINK_OPENED" });
  });

  it("follows a crash between the call and its record, and a restart sends only what never went", async () => {
    await gateway.stopWorker();
    const late = await sendLink(text());
    const [crashed, released, locked] = [await sendLink(email()), await sendLink(text()), await sendLink(text())];
    await ctx.db.message.update({ where: { id: crashed.id }, data: { status: "SENDING", tries: 1 } });
    // Version 0.1.0 queued a job, which stays locked if its worker dies.
    await ctx.db.message.deleteMany({ where: { id: { in: [released.id, locked.id] } } });
    for (const _ of [1, 2]) await addJob(ctx.db, "send-link", { linkId: released.id });
    await gateway.advance(91);
    await gateway.startWorker();
    await late.becomes({ status: "FAILED", error: { code: "UNAVAILABLE" } });
    await released.becomes({ status: "NOTIFICATION_SENT" });
    await Promise.all([crashed.becomes(UNKNOWN), locked.becomes(UNKNOWN)]);
    expect(await Promise.all([late, crashed, released, locked].map(({ copies }) => copies()))).toEqual([0, 0, 1, 0]);
  });
});
