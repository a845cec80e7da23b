import { afterEach, expect, test, vi } from "vitest";
import { systemClock } from "@/server/platform/clock";
import { holdingLease } from "@/server/platform/lease";
import { LEASE_MS } from "@/server/platform/schedule";
import { testGateway } from "@/testing/gateway";
import type { Lane } from "../types";
import { createPacer } from "./pacer";

const { ctx, merchant, sandbox } = await testGateway({ worker: false });
const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
const limits = { perSecond: 50, perEndpoint: 50, pool: ctx.pool };
const times = <T>(length: number, make: (index: number) => Promise<T>) =>
  Promise.all(Array.from({ length }, (_, index) => make(index)));
const pay = () => merchant.pay(wallet, [600, 400], {}, { Prefer: "wait=30" });
const reads = async () => (await sandbox.control("/requests")).filter(({ method }: any) => method === "GET").length;

afterEach(async () => {
  vi.useRealTimers();
  await sandbox.control("/rate-limit", {});
});

test.each([
  ["the account's", limits],
  ["an endpoint's", { ...limits, perSecond: 1000 }],
])("two processes together stay under %s limit", async (_, shared) => {
  const pacers = [createPacer(systemClock, shared), createPacer(systemClock, shared)];
  const startedMs = performance.now();
  await times(55, (index) => pacers[index % 2].send("authorize", async () => undefined));
  // Load can only make this longer.
  expect(performance.now() - startedMs).toBeGreaterThan(1000);
});

test("people go first, then merchants' servers, and work that is begun before new work", async () => {
  const pacer = createPacer(systemClock, limits);
  const sent: string[] = [];
  const call = (name: string) => pacer.send("any", async () => void sent.push(name));
  const inLane = (lane: Lane, name: string) => pacer.inLane(lane, () => call(name));
  await Promise.all([
    inLane("background", "reconcile"),
    pacer.inLane("merchant", () => Promise.resolve().then(() => call("capture"))),
    inLane("merchant", "authorize"),
    call("shopper"),
  ]);
  expect(sent).toEqual(["shopper", "capture", "authorize", "reconcile"]);
});

test("calls are still made while the database is away", async () => {
  const pool = { query: () => Promise.reject(new Error("ECONNREFUSED")) } as never;
  expect(await createPacer(systemClock, { ...limits, pool }).send("any", async () => "sent")).toBe("sent");
});

test("a burst over a limit that no setting names completes with no look-up, and leaves the breaker closed", async () => {
  await sandbox.control("/rate-limit", { requestsPerSecond: 40 });
  await sandbox.fault("POST", "/v1/payment_intents/*/capture", "error-429-locked", { times: 2 });
  const readsBefore = await reads();
  const payments = await times(20, pay);

  expect(payments.map(({ data }) => data.status)).toEqual(Array(20).fill("COMPLETED"));
  expect((await sandbox.control("/rate-limit")).refused).toBeGreaterThan(0);
  expect(await reads()).toBe(readsBefore);
  expect(JSON.stringify(payments)).not.toContain("OUTCOME_UNKNOWN");
  expect(ctx.processor.isReachable()).toBe(true);
});

test("a payment that waits for its turn keeps its lease, and a finished one gets none", async () => {
  const [waiting, finished] = (await times(2, pay)).map(({ data }) => data.id);
  const lapsing = ctx.clock.now();
  await ctx.db.payment.update({ where: { id: waiting }, data: { nextCheckAt: lapsing } });
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  for (const id of [finished, waiting]) void holdingLease(ctx, "payments", id, new Promise(() => {}));
  vi.advanceTimersByTime(LEASE_MS / 2);
  vi.useRealTimers();

  const leaseOf = async (id: string) => (await ctx.db.payment.findUniqueOrThrow({ where: { id } })).nextCheckAt;
  await expect.poll(async () => Number(await leaseOf(waiting))).toBeGreaterThanOrEqual(Number(lapsing) + LEASE_MS);
  expect(await leaseOf(finished)).toBeNull();
});
