import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import { isExpected, serviceOf } from "./expected-failures";

const { ctx } = await testGateway({ worker: false });
const failureOf = (work: Promise<unknown>) =>
  work.then(
    () => expect.unreachable(),
    (error: Error) => error,
  );
const inTransaction = (setting: string, work: (tx: any) => Promise<unknown>) =>
  failureOf(ctx.db.$transaction((tx) => tx.$executeRawUnsafe(`SET LOCAL ${setting}`).then(() => work(tx))));

test("a database that is read-only, or cancels a query, is named, through Prisma and without it", async () => {
  const errors = [
    await inTransaction("transaction_read_only = on", (tx) => tx.workerHeartbeat.deleteMany()),
    await inTransaction("statement_timeout = 1", (tx) => tx.$executeRaw`SELECT pg_sleep(5)`),
    await failureOf(ctx.pool.query("SET LOCAL transaction_read_only = on; DELETE FROM worker_heartbeats")),
  ];
  expect(errors.map(serviceOf)).toEqual(["DATABASE", "DATABASE", "DATABASE"]);
});

test("a refusal by the system is expected, and a mistake in a query is a bug", async () => {
  const errors = [readFile("/no/such/file"), ctx.pool.query("SELEKT"), ctx.db.$executeRaw`SELECT 1 / 0`];
  expect((await Promise.all(errors.map(failureOf))).map(isExpected)).toEqual([true, false, false]);
});
