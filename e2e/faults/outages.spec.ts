import { expect } from "@playwright/test";
import type { ApiReply } from "@/testing/merchant-client";
import { type App, type Cluster, test } from "./cluster";
import { endOf, walletForFlows } from "./flows";
import { startLoad } from "./load";

const PATIENCE = { timeout: 90_000, intervals: [250] };
const SOME_ID = "0190a8c0-0000-7000-8000-000000000000";

function expectUnavailable({ status, headers, body }: ApiReply) {
  expect({ status, title: body.title }).toEqual({ status: 503, title: "INTERNAL_ERROR" });
  expect(Number(headers.get("retry-after"))).toBeGreaterThan(0);
}

async function expectDatabaseAway({ merchant, readiness, url }: App, payment: object) {
  expect(await readiness()).toBe(503);
  expect((await fetch(`${url}/healthz`)).status).toBe(200);
  expectUnavailable(await merchant.post("/v2/payments", payment));
  expectUnavailable(await merchant.get(`/v2/payments/${SOME_ID}`));
  expectUnavailable(await merchant.get("/v2/refunds"));
  expectUnavailable(await merchant.post("/v2/refunds", { paymentId: SOME_ID, merchantTransactionId: "while away" }));
  expectUnavailable(await merchant.post("/v2/sessions", { payment: { amount: 500, merchantTransactionId: "away" } }));
  expectUnavailable(await merchant.get(`/v2/checkout-sessions/${SOME_ID}`));
}

async function booksOnceTheyAgree(cluster: Cluster) {
  const pending = () =>
    cluster.sql(
      `SELECT id FROM payments WHERE status = 'PENDING' UNION SELECT id FROM refunds WHERE status = 'PENDING'`,
    );
  await expect.poll(pending, PATIENCE).toEqual([]);
  await expect.poll(async () => (await cluster.audit()).report, { ...PATIENCE, intervals: [1000] }).toBe("");
  return (await cluster.audit()).books;
}

test("two apps and two workers lose nothing under load when one of each is killed and PostgreSQL crashes", async ({
  cluster,
}) => {
  const [app, doomedApp, worker, doomedWorker] = await Promise.all([
    cluster.startApp(),
    cluster.startApp(),
    cluster.startWorker(),
    cluster.startWorker(),
  ]);
  const wallet = await walletForFlows(app.merchant);
  const load = startLoad([app, doomedApp], wallet);
  const expectProgress = (bills: number) =>
    expect.poll(load.finished, PATIENCE).toBeGreaterThan(load.finished() + bills);
  await expectProgress(60);

  await Promise.all([doomedApp.stop("SIGKILL"), doomedWorker.stop("SIGKILL")]);
  await expectProgress(30);

  await cluster.crashDatabase();
  await expectDatabaseAway(app, app.merchant.paymentRequest(wallet, [500]));
  await expect.poll(worker.printed, PATIENCE).toContain("A sweep failed");
  await cluster.restartDatabase();
  await expectProgress(30);
  await load.stop();

  const books = await booksOnceTheyAgree(cluster);
  expect(books.payments).toHaveLength(load.bills.size);
  for (const [name, flow] of load.bills) {
    const end = endOf(books, name);
    // A repeat of a failed payment whose reply was lost is its next attempt, which fails too.
    expect(flow.secondCardDeclines ? { ...end, events: [...new Set(end.events)] } : end, name).toEqual(flow.end);
  }
  expect([...load.statuses]).toContain(503);
  expect([...load.statuses]).not.toContain(500);
  expect(
    cluster
      .logs()
      .split("\n")
      .filter((line) => /^\s+at |"stack":/.test(line)),
  ).toEqual([]);

  await test.step("the job queue has come back too, and neither survivor has ended", async () => {
    await cluster.sql("SELECT graphile_worker.add_job('prune', job_key => 'after the crash')");
    const waiting = () => cluster.sql("SELECT id FROM graphile_worker.jobs WHERE key = 'after the crash'");
    await expect.poll(waiting, PATIENCE).toEqual([]);
    expect(await Promise.all([app.stop(), worker.stop()])).toEqual([undefined, undefined]);
  });
});

test("while the processor is down new work is refused, and afterwards all that was accepted is finished", async ({
  cluster,
}) => {
  const [{ merchant }] = await Promise.all([cluster.startApp(), cluster.startWorker()]);
  const wallet = await walletForFlows(merchant);
  cluster.gate.keep(() => Promise.reject(new Error("The processor is down")));

  const replies: ApiReply[] = [];
  const pay = async () => {
    replies.push(await merchant.pay(wallet, [6000, 4000], {}, { Prefer: "respond-async" }));
    return replies.at(-1)!.status;
  };
  await expect.poll(pay, { ...PATIENCE, intervals: [20] }).toBe(503);
  expectUnavailable(replies.at(-1)!);
  expect(await cluster.sql("SELECT DISTINCT status FROM payments")).toEqual([{ status: "PENDING" }]);

  cluster.gate.open();
  await expect.poll(pay, PATIENCE).toBe(202);

  const { payments } = await booksOnceTheyAgree(cluster);
  const accepted = replies.filter(({ status }) => status === 202);
  expect(payments.map(({ status }) => status)).toEqual(accepted.map(() => "COMPLETED"));
});
