import { expect } from "@playwright/test";
import { type App, type Cluster, test } from "./cluster";
import { CRASH_POINTS, parkAtCrashPoints } from "./crash-points";
import { endOf, prepare, walletForFlows } from "./flows";
import { forever, type Keeper } from "./gate";

const RECOVERY_MS = 30_000;
const PATIENCE = { timeout: 90_000, intervals: [100] };

/** Sends the request of each crash point, with `keeper` at the gate. No event of the processor is ever sent. */
async function startFlows({ sandbox, gate }: Cluster, { merchant }: App, keeper: Keeper) {
  await sandbox.control("/events", { delivery: "drop" });
  const wallet = await walletForFlows(merchant);
  const requests = await Promise.all(
    CRASH_POINTS.map(({ flow, name }) =>
      prepare(flow, name, wallet, ({ path, body }) => merchant.post(path, body, { Prefer: "wait=30" })),
    ),
  );
  gate.keep(keeper);
  const replies = await Promise.all(
    requests.map(({ path, body }) => merchant.post(path, body, { Prefer: "respond-async" })),
  );
  expect(replies.map(({ data }) => data.status)).toEqual(CRASH_POINTS.map(() => "PENDING"));
}

async function expectAllUnfinished({ sql }: Cluster) {
  const unfinished = await sql(`
    SELECT FROM payments p
    WHERE status = 'PENDING' OR EXISTS (SELECT FROM refunds WHERE "paymentId" = p.id AND status = 'PENDING')`);
  expect(unfinished).toHaveLength(CRASH_POINTS.length);
}

async function expectRightEndsInTime(cluster: Cluster, restartedAtMs: number) {
  const unfinished = () =>
    cluster.sql(`
      SELECT "merchantTransactionId" AS name FROM payments WHERE status = 'PENDING'
      UNION ALL SELECT 'a refund' FROM refunds WHERE status = 'PENDING'
      UNION ALL SELECT 'a webhook' FROM webhook_deliveries WHERE status = 'PENDING'`);
  await expect.poll(unfinished, { timeout: restartedAtMs + RECOVERY_MS - Date.now(), intervals: [250] }).toEqual([]);

  const { books, report } = await cluster.audit();
  expect(report).toBe("");
  for (const { name, flow } of CRASH_POINTS) expect.soft(endOf(books, name), name).toEqual(flow.end);
}

test("after kill -9 of the app between any two steps, each payment reaches its right end in 30 s", async ({
  cluster,
}) => {
  const app = await cluster.startApp();
  const parking = parkAtCrashPoints(cluster.sandbox);
  await startFlows(cluster, app, parking.keeper);
  await expect.poll(parking.stillToPark, PATIENCE).toEqual([]);

  expect(await app.stop("SIGKILL")).toBe("SIGKILL");
  await expectAllUnfinished(cluster);
  cluster.gate.open();

  // A worker that ran all along would have mended some of them before the kill.
  await Promise.all([cluster.startApp(), cluster.startWorker()]);
  await expectRightEndsInTime(cluster, Date.now());
});

test("after kill -9 of the worker between any two steps, each payment reaches its right end in 30 s", async ({
  cluster,
}) => {
  const { sandbox, gate, sql } = cluster;
  const app = await cluster.startApp();
  // Two webhooks are caught too: one before the receiver has it, and one before its answer is recorded.
  const wallet = await app.otherMerchant.wallet("pm_card_visa");
  for (const effect of ["delay", "delay-response"]) {
    await app.otherMerchant.pay(wallet, [500], {}, { Prefer: "wait=30" });
    await sandbox.fault("POST", `/receiver/${app.otherMerchant.id}`, effect, { delayMs: 600_000 });
  }
  // The app stores each request and gets no further, so that every step falls to the worker.
  await startFlows(cluster, app, forever);
  await app.stop("SIGKILL");
  for (const table of ["payments", "refunds"])
    await sql(`UPDATE ${table} SET "nextCheckAt" = now() WHERE status = 'PENDING'`);

  const parking = parkAtCrashPoints(sandbox);
  gate.keep(parking.keeper);
  const worker = await cluster.startWorker();
  await expect.poll(parking.stillToPark, PATIENCE).toEqual([]);
  await expect.poll(() => sandbox.control("/faults"), PATIENCE).toEqual([]);

  expect(await worker.stop("SIGKILL")).toBe("SIGKILL");
  await expectAllUnfinished(cluster);
  gate.open();

  await cluster.startWorker();
  await expectRightEndsInTime(cluster, Date.now());
});
