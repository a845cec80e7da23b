import { afterEach, describe, expect, it } from "vitest";
import { createContext } from "@/server/create-context";
import { createBackground } from "@/server/platform/background";
import type { Context } from "@/server/platform/context";
import { createLogger } from "@/server/platform/log";
import { createMetrics } from "@/server/platform/metrics";
import { agentCheckout, newCard } from "@/testing/agent-checkout";
import { testGateway } from "@/testing/gateway";
import { payCheckout } from "../paying/pay";
import { openSession } from "../sessions/open";
import { addMethod } from "../wallet/wallet";
import { finishCall, startCall, stopCall, watchCall, withKeyedByPhone } from "./calls";
import { pollCalls } from "./poll-calls";
import { callView } from "./view";

const gateway = await testGateway({ worker: false });
const BACK_OFF = [600, 1200, 2400];
const RINGING = { status: 500, body: { detail: "Failed to make Semafone inspect URL call" } };

const servers: Context[] = [];
afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())));

/** An agent at a server whose clock moves only when it sleeps or is told to. */
async function agentOnCall(line: object = {}, request: object = {}, merchant = gateway.merchant) {
  const checkout = await agentCheckout(merchant, request);
  const sleeps: number[] = [];
  let nowMs = Date.now();
  /** The call's stored state during each pause between retries. */
  const statesAsleep: string[] = [];
  async function sleep(ms: number) {
    nowMs += ms;
    sleeps.push(ms);
    statesAsleep.push(...(await gateway.ctx.db.phoneCall.findMany({ where: { msid } })).map(({ state }) => state));
  }
  const clock = { now: () => new Date(nowMs), sleep };
  const log = createLogger("silent");
  let ctx: Context = {
    ...gateway.ctx,
    clock,
    log,
    background: createBackground(log),
    metrics: createMetrics(),
    instances: new Map(),
  };
  const session = await openSession(ctx, checkout.id);
  const msid = session.agent?.userId;
  const control = (body?: object) => gateway.sandbox.control(`/calls?msid=${msid}`, body);
  await control({ ringMs: 0, ...line });
  let id = "";

  async function settled() {
    await ctx.background.finish();
    return callView(ctx.settings, await ctx.db.phoneCall.findUniqueOrThrow({ where: { id } }));
  }
  return {
    ...checkout,
    session,
    sleeps,
    statesAsleep,
    pass: (ms: number) => void (nowMs += ms),
    ctx,
    line: control,
    restart() {
      ctx = createContext(ctx.settings, { clock, log });
      servers.push(ctx);
    },
    start: async () => (({ id } = await startCall(ctx, session)), settled()),
    stop: () => stopCall(ctx, session, id).then(settled),
    finish: (token: string) => finishCall(ctx, session, id, token).then(settled),
    /** Lets time pass, with the agent's page open or not, and sweeps once. */
    async after(ms: number, { watched = true } = {}) {
      nowMs += ms;
      if (watched) await watchCall(ctx, session, id);
      await pollCalls(ctx, { msid });
      return settled();
    },
    async errorsCounted() {
      const { values } = await ctx.metrics.registry.getSingleMetric("tandem_casi_requests_total")!.get();
      return values.filter(({ labels }) => labels.error === "true").reduce((sum, { value }) => sum + value, 0);
    },
  };
}

describe("securing a line", () => {
  it("inserts, inspects at once, shows the frame, and then inspects each second", async () => {
    const call = await agentOnCall();
    expect(await call.start()).toMatchObject({ state: "SECURE", frame: { url: `${gateway.sandbox.url}/semaproxy/` } });
    await call.after(999);
    expect((await call.line()).requests).toEqual({ insert: 1, inspect: 1, remove: 0 });
    await call.after(1);
    await call.after(1000);
    expect((await call.line()).requests).toEqual({ insert: 1, inspect: 3, remove: 0 });
    expect(call.sleeps).toEqual([]);
  });

  it("retries a ringing call four times, shows no frame, and goes on polling", async () => {
    const call = await agentOnCall({ ringMs: 600_000 });
    expect(await call.start()).toMatchObject({ state: "CONNECTING", frame: null });
    expect([call.sleeps, (await call.line()).requests.inspect]).toEqual([BACK_OFF, 4]);
    await call.line({ ringMs: 0 });
    expect((await call.after(0)).state).toBe("SECURE");
    expect(await call.errorsCounted()).toBe(0);
  });

  it("takes the frame away during a transfer, and gives it back afterwards", async () => {
    const call = await agentOnCall();
    const { frame } = await call.start();
    await call.line({ state: "TRANSFERRING" });
    expect(await call.after(1000)).toMatchObject({ state: "INTERRUPTED", frame: null });
    expect(call.sleeps).toEqual(BACK_OFF);
    await call.line({ state: "CONFIRMED" });
    expect(await call.after(1000)).toMatchObject({ state: "SECURE", frame });
  });

  it.each(["insert", "inspect"])("gets past three 504s from %s", async (endpoint) => {
    const call = await agentOnCall({ replies: [{ endpoint, times: 3 }] });
    expect((await call.start()).state).toBe("SECURE");
    expect([call.sleeps, (await call.line()).requests[endpoint], await call.errorsCounted()]).toEqual([BACK_OFF, 4, 3]);
  });

  it.each([
    [RINGING, "INTERRUPTED"],
    [{ status: 504 }, "UNREACHABLE"],
    [{ status: 429 }, "UNREACHABLE"],
  ])("takes the frame away before it retries %j", async (reply, state) => {
    const call = await agentOnCall();
    const { frame } = await call.start();
    await call.line({ replies: [{ endpoint: "inspect", ...reply }] });
    expect(await call.after(1000)).toMatchObject({ state: "SECURE", frame });
    expect(call.statesAsleep).toEqual([state]);
  });

  it("does not call a line secure that nobody has inspected lately", async () => {
    const call = await agentOnCall();
    const { id } = await call.start();
    expect((await watchCall(call.ctx, call.session, id)).state).toBe("SECURE");
    call.pass(8000);
    expect((await watchCall(call.ctx, call.session, id)).state).toBe("UNREACHABLE");
  });

  it.each([500, 502, 503, 429])("retries an insert's and an inspect's %i", async (status) => {
    const replies = ["insert", "inspect"].map((endpoint) => ({ endpoint, status, body: "Busy" }));
    const call = await agentOnCall({ replies });
    expect([(await call.start()).state, call.sleeps]).toEqual(["SECURE", [600, 600]]);
  });

  it("raises a rejected token to admins, tells the agent at each try, and works once it is mended", async () => {
    await gateway.ctx.db.setupFault.deleteMany();
    const call = await agentOnCall();
    const { settings } = call.ctx;
    call.ctx.settings = { ...settings, casi: { ...settings.casi!, token: "lapsed-token" } };
    expect([(await call.start()).ending, (await call.start()).ending]).toEqual(["SETUP_FAULT", "SETUP_FAULT"]);
    const faults = await gateway.ctx.db.setupFault.findMany();
    expect(faults).toMatchObject([{ service: "TELEPHONY", cause: expect.stringContaining("401") }]);
    expect(JSON.stringify(faults)).not.toContain("lapsed-token");
    call.ctx.settings = settings;
    await call.start();
    expect((await call.after(1000)).state).toBe("SECURE");
  });

  it("retries when the connection is cut", async () => {
    const call = await agentOnCall();
    await gateway.sandbox.fault("GET", "/casi/insert", "drop-response", { times: 2 });
    expect((await call.start()).state).toBe("SECURE");
    expect(call.sleeps).toEqual([600, 1200]);
  });

  it("gives up after an insert's fourth time-out, and removes the call in case one arrived", async () => {
    const call = await agentOnCall();
    await gateway.sandbox.fault("GET", "/casi/insert", "drop-response", { times: 4 });
    expect((await call.start()).ending).toBe("UNAVAILABLE");
    expect(await call.line()).toMatchObject({ secured: false, requests: { insert: 4, remove: 1 } });
  });

  it("says so after an inspect's fourth time-out, and goes on polling", async () => {
    const call = await agentOnCall({ replies: [{ endpoint: "inspect", times: 4 }] });
    expect(await call.start()).toMatchObject({ state: "UNREACHABLE", frame: null });
    expect((await call.after(1000)).state).toBe("SECURE");
  });

  it.each([
    ["insert", 500, { detail: "Failed to retrieve context data" }, "NO_RECORD"],
    ["inspect", 500, { detail: "Failed to retrieve context data" }, "NO_RECORD"],
    ["inspect", 400, { detail: "Location is empty in context" }, "NOT_SECURED"],
    ["insert", 400, { error: "Invalid MSID or session not found." }, "REFUSED"],
    ["insert", 403, { error: "Forbidden" }, "SETUP_FAULT"],
    ["inspect", 404, { error: "Invalid MSID or session not found." }, "REFUSED"],
    ["insert", 400, "DISCONNECTED", "DISCONNECTED"],
  ])("stops without a retry when %s answers %i %j", async (endpoint, status, body, ending) => {
    const call = await agentOnCall({ replies: [{ endpoint, status, body }] });
    expect(await call.start()).toMatchObject({ state: "ENDED", ending, frame: null });
    expect(call.sleeps).toEqual([]);
    expect(await call.line()).toMatchObject({ secured: false, requests: { insert: 1, remove: 1 } });
  });

  it.each([
    ["CONNECTED", true, 1],
    ["the 500 of a ringing call", false, 20],
  ])("inserts again when a call removed by someone else answers %s", async (_, connectedAfterRemove, seconds) => {
    const call = await agentOnCall({ connectedAfterRemove });
    await call.start();
    await call.line({ state: "CONNECTED" });
    expect(await call.after(1000)).toMatchObject({ state: "INTERRUPTED", frame: null });
    await call.after(seconds * 1000);
    expect((await call.after(1000)).state).toBe("SECURE");
    expect((await call.line()).requests.insert).toBe(2);
  });

  it("stops after three inserts that secure nothing", async () => {
    const call = await agentOnCall({ replies: [{ endpoint: "inspect", status: 200, body: "CONNECTED", times: 9 }] });
    await call.start();
    await call.after(1000);
    expect((await call.after(1000)).ending).toBe("NOT_SECURED");
    expect((await call.line()).requests.insert).toBe(3);
  });

  it("fails fast while the service is down", async () => {
    const call = await agentOnCall({ replies: ["insert", "remove"].map((endpoint) => ({ endpoint, times: 99 })) });
    await call.start();
    for (let round = 0; round < 3; round++) await call.after(3000);
    await expect(call.start()).rejects.toMatchObject({ code: "unavailable" });
  });
});

describe("ending a call", () => {
  it.each(["DISCONNECTED", "ABANDONED", "DECLINED"])("stops polling on %s", async (state) => {
    const call = await agentOnCall();
    await call.start();
    await call.line({ state });
    expect(await call.after(1000)).toMatchObject({ ending: state, frame: null });
    await call.after(60_000);
    expect([(await call.line()).requests, await call.errorsCounted()]).toEqual([
      { insert: 1, inspect: 2, remove: 1 },
      0,
    ]);
  });

  it("stops after 10 minutes without a change", async () => {
    const call = await agentOnCall();
    await call.start();
    expect((await call.after(599_000)).state).toBe("SECURE");
    expect((await call.after(1000)).ending).toBe("IDLE");
    expect((await call.line()).secured).toBe(false);
  });

  it("stops after 30 minutes, however much changes", async () => {
    const call = await agentOnCall();
    await call.start();
    for (const state of ["TRANSFERRING", "CONFIRMED", "TRANSFERRING", "CONFIRMED"]) {
      await call.line({ state });
      expect((await call.after(420_000)).ending).toBeNull();
    }
    expect((await call.after(120_000)).ending).toBe("TOO_LONG");
    expect((await call.line()).secured).toBe(false);
  });

  it.each([200, 500])("takes a remove's %i for success, and counts no error", async (removeStatus) => {
    const call = await agentOnCall({ removeStatus });
    await call.start();
    await call.stop();
    await call.after(60_000);
    expect(await call.line()).toMatchObject({ state: "CONNECTED", secured: false, requests: { remove: 1 } });
    expect([call.sleeps, await call.errorsCounted()]).toEqual([[], 0]);
  });

  it.each([
    ["times out four times", { times: 4 }, 4],
    ["is told four times to slow down", { status: 429, times: 4 }, 4],
    ["has its token rejected", { status: 401 }, 1],
    ["is refused", { status: 405 }, 1],
    ["answers 500 and has done nothing", RINGING, 0],
    ["claims to have no record", { status: 500, body: { detail: "Failed to retrieve context data" } }, 0],
  ])("removes again later if the remove %s", async (_, reply, errors) => {
    const call = await agentOnCall({ replies: [{ endpoint: "remove", ...reply }] });
    await call.start();
    await call.stop();
    expect((await call.line()).secured).toBe(true);
    await call.after(3000);
    expect((await call.line()).secured).toBe(false);
    expect(await call.errorsCounted()).toBe(errors);
  });

  it("removes again later if the inspect after a remove's 500 times out", async () => {
    const call = await agentOnCall();
    await call.start();
    await call.line({ replies: [{ endpoint: "remove", ...RINGING }, { endpoint: "inspect" }] });
    await call.stop();
    expect((await call.line()).secured).toBe(true);
    await call.after(3000);
    expect((await call.line()).secured).toBe(false);
  });

  it("goes on at a restarted server, which removes the call once the agent's page is gone", async () => {
    const call = await agentOnCall();
    await call.start();
    call.restart();
    expect((await call.after(89_000, { watched: false })).state).toBe("SECURE");
    expect((await call.after(1000, { watched: false })).ending).toBe("AGENT_LEFT");
    expect((await call.line()).secured).toBe(false);
  });

  it("waits out the lease of a server that died in the middle of a step", async () => {
    const call = await agentOnCall();
    const { id } = await call.start();
    await call.ctx.db.phoneCall.update({
      where: { id },
      data: { leasedUntil: new Date(+call.ctx.clock.now() + 30_000) },
    });
    await call.stop();
    call.restart();
    expect((await call.line()).secured).toBe(true);
    await call.after(30_000, { watched: false });
    expect((await call.line()).secured).toBe(false);
  });

  it("removes the call of a checkout that has ended", async () => {
    const call = await agentOnCall();
    await call.start();
    await call.patch(`/v2/checkout-sessions/${call.id}/cancel`);
    expect((await call.after(1000)).ending).toBe("SESSION_CLOSED");
    expect((await call.line()).secured).toBe(false);
  });

  it("removes an agent's earlier call before it inserts the next", async () => {
    const call = await agentOnCall();
    const first = await call.start();
    await call.line({ replies: [{ endpoint: "remove", times: 4 }] });
    expect((await call.start()).state).toBe("CONNECTING");
    await call.after(3000);
    const second = await call.after(1000);
    expect(second.state).toBe("SECURE");
    expect(second.frame?.reference).not.toBe(first.frame?.reference);
    expect((await watchCall(call.ctx, call.session, first.id)).ending).toBe("REPLACED");
  });
});

describe("who may use phone entry", () => {
  it.each([{ agent: undefined }, { config: { paymentMethodChannel: { card: ["WEBFORM", "TEXT"] } } }])(
    "not a session with %j",
    async (request) => {
      await expect((await agentOnCall({}, request)).start()).rejects.toMatchObject({ code: "feature-off" });
    },
  );

  it("another merchant can neither take over a live line nor read its call", async () => {
    const call = await agentOnCall();
    const { id } = await call.start();
    const other = await agentOnCall({}, { agent: { userId: call.msid } }, gateway.otherMerchant);
    await expect(other.start()).rejects.toMatchObject({ code: "wrong-state" });
    await expect(stopCall(other.ctx, other.session, id)).rejects.toMatchObject({ code: "not-found" });
    expect((await call.after(1000)).state).toBe("SECURE");
  });

  it("an agent who may not type pays and saves with a keyed card only", async () => {
    const call = await agentOnCall();
    const keyed = (token: string) => withKeyedByPhone(call.ctx, call.session, newCard(token));
    const pay = async (token: string) =>
      payCheckout(gateway.ctx, call.session, { paymentAllocations: [await keyed(token)], authRequired: true }, 10_000);

    await call.line({ ringMs: 600_000 });
    await call.start();
    expect((await call.finish("pm_card_visa")).state).toBe("CONNECTING");
    await expect(pay("pm_card_visa")).rejects.toMatchObject({ code: "feature-off" });

    await call.line({ ringMs: 0 });
    await call.after(1000);
    expect((await call.finish("pm_card_visa")).ending).toBe("CARD_KEYED");
    expect((await call.line()).secured).toBe(false);
    await expect(pay("pm_card_mastercard")).rejects.toMatchObject({ code: "feature-off" });
    expect(
      (await addMethod(gateway.ctx, call.session, { ...(await keyed("pm_card_visa")), authRequired: true }, 10_000))
        .status,
    ).toBe("COMPLETED");
    expect(await pay("pm_card_visa")).toMatchObject({ status: "COMPLETED", channel: "TELEPHONIC_ENTRY" });
  });
});
