import { expect, onTestFinished, test } from "vitest";
import { createContext } from "@/server/create-context";
import { addJob } from "@/server/platform/jobs";
import { createLogger } from "@/server/platform/log";
import { startRelay } from "@/testing/database-relay";
import { testGateway } from "@/testing/gateway";
import { startJobQueue } from "./job-queue";

const gateway = await testGateway({ worker: false });
const { db, pool, settings } = gateway.ctx;

test("jobs that end while the database is away are recorded when it is back, and the queue goes on", async () => {
  const { databaseUrl, cut, mend, close } = await startRelay(settings.databaseUrl);
  onTestFinished(close);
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
