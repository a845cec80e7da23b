import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { createContext } from "@/server/create-context";
import { addJob } from "@/server/platform/jobs";
import { createLogger } from "@/server/platform/log";
import { testGateway } from "@/testing/gateway";
import { startJobQueue } from "./job-queue";

const gateway = await testGateway({ worker: false });
const { db, pool, settings } = gateway.ctx;

/** A way to the test's database that can be cut. */
async function relay() {
  const url = new URL(settings.databaseUrl);
  const [port, host] = [Number(url.port), url.hostname];
  const open: Socket[] = [];
  let isCut = false;
  const server = createServer((near) => {
    if (isCut) return void near.destroy();
    const far = connect(port, host);
    open.push(...[near, far].map((socket) => socket.on("error", () => undefined)));
    near.pipe(far).pipe(near);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  function cut() {
    isCut = true;
    for (const socket of open.splice(0)) socket.destroy();
  }
  return { databaseUrl: url.href, cut, mend: () => (isCut = false) };
}

test("jobs that end while the database is away are recorded when it is back, and the queue goes on", async () => {
  const { databaseUrl, cut, mend } = await relay();
  let pauses = 0;
  const clock = { now: () => new Date(), sleep: () => (pauses++, gateway.ctx.clock.sleep(20)) };
  const ctx = createContext({ ...settings, databaseUrl }, { clock, log: createLogger("silent") });
  const running: (() => void)[] = [];
  const held = () => new Promise<void>((resolve) => running.push(resolve));
  const taskList = { succeeds: held, fails: () => held().then(() => Promise.reject(new Error("Refused"))) };
  const jobs = async () => (await pool.query("SELECT task_identifier, locked_at FROM graphile_worker.jobs")).rows;
  await addJob(db, "succeeds", {});
  await addJob(db, "fails", {}, { maxAttempts: 1 });
  const stopping = new AbortController();
  const runner = await startJobQueue(ctx, { taskList, crontab: "0 0 1 1 * succeeds" }, stopping.signal);
  await expect.poll(() => running).toHaveLength(2);

  cut();
  for (const end of running) end();
  await expect.poll(() => pauses).toBeGreaterThan(4);
  mend();
  await expect.poll(jobs).toEqual([{ task_identifier: "fails", locked_at: null }]);
  await addJob(db, "succeeds", {});
  await expect.poll(() => running).toHaveLength(3);

  cut();
  stopping.abort();
  running[2]!();
  await runner.stop();
  await ctx.close();
});
