import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "@playwright/test";
import type { Launched } from "../support/launch";
import { type Cluster, test } from "./cluster";
import { walletForFlows } from "./flows";

const PATIENCE = { timeout: 60_000, intervals: [50] };
/** A process that did not wait for its work would be gone by then. A slower machine only makes the check weaker. */
const LINGER_MS = 1000;

/** Keeps the processor's calls that move money until they are let go. */
function holdCalls({ gate }: Cluster) {
  const held: { bill: string | null; letGo(): void }[] = [];
  gate.keep(({ params }) => {
    const bill = params.get("metadata[merchantTransactionId]");
    return bill ? new Promise<void>((letGo) => held.push({ bill, letGo })) : undefined;
  });
  return {
    count: () => held.length,
    letGo: (bill: string) => held.filter((call) => call.bill === bill).forEach((call) => call.letGo()),
  };
}

async function expectStillRunning({ ended }: Launched) {
  expect(await Promise.race([ended, sleep(LINGER_MS, "running")])).toBe("running");
}

test("SIGTERM finishes the work in hand, in the app and in the worker", async ({ cluster }) => {
  const app = await cluster.startApp();
  const wallet = await walletForFlows(app.merchant);
  const pay = (merchantTransactionId: string, Prefer: string) =>
    app.merchant.pay(wallet, [6000, 4000], { merchantTransactionId }, { Prefer });
  const statusOf = async (bill: string) =>
    (await cluster.sql(`SELECT status FROM payments WHERE "merchantTransactionId" = $1`, [bill]))[0].status;

  // The app's calls for this one are lost, which leaves it to the worker.
  cluster.gate.keep(() => Promise.reject(new Error("Lost")));
  await pay("swept", "respond-async");
  await expect.poll(() => cluster.sql("SELECT FROM allocations WHERE misses > 0"), PATIENCE).toHaveLength(2);
  const calls = holdCalls(cluster);

  await test.step("the app closes its port, answers its callers and finishes what it answered early", async () => {
    const awaited = pay("awaited", "wait=30");
    expect((await pay("answered early", "respond-async")).data.status).toBe("PENDING");
    await expect.poll(calls.count, PATIENCE).toBe(4);

    const ended = app.stop("SIGTERM");
    await expect.poll(app.readiness, PATIENCE).not.toBe(200);
    calls.letGo("awaited");
    expect((await awaited).data.status).toBe("COMPLETED");
    await expectStillRunning(app);
    calls.letGo("answered early");
    expect(await ended).toBeUndefined();
    expect(await statusOf("answered early")).toBe("COMPLETED");
  });

  await test.step("the worker sees through the payment that it has taken up", async () => {
    const worker = await cluster.startWorker();
    await expect.poll(calls.count, PATIENCE).toBe(6);

    const ended = worker.stop("SIGTERM");
    await expectStillRunning(worker);
    calls.letGo("swept");
    expect(await ended).toBeUndefined();
    expect(await statusOf("swept")).toBe("COMPLETED");
  });

  await cluster.startWorker();
  await expect.poll(async () => (await cluster.audit()).report, { ...PATIENCE, intervals: [500] }).toBe("");
});

test("behind proxies, the client is the one before them, and /readyz says 503 while the app still serves", async ({
  cluster,
}) => {
  const app = await cluster.startApp({ TANDEM_DRAIN_SECONDS: "300", TANDEM_TRUSTED_PROXIES: "loopback, 10.0.0.0/8" });
  void app.stop("SIGTERM");
  await expect.poll(app.readiness, PATIENCE).toBe(503);

  await fetch(`${app.url}/api/auth/sign-in`, {
    method: "POST",
    headers: { "X-Forwarded-For": "192.0.2.1, 203.0.113.7:4711, 10.1.1.1" },
    body: new URLSearchParams({ email: "pat@example.com", password: "not the password" }),
  });
  expect(await cluster.sql("SELECT email FROM sign_in_failures")).toContainEqual({
    email: "pat@example.com 203.0.113.7",
  });
  await app.stop("SIGKILL");
});
