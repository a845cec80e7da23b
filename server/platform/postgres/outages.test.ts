import { afterAll, expect, test } from "vitest";
import { handleMetricsRequest } from "@/server/backoffice/monitoring/metrics";
import { checkReply } from "@/testing/contract";
import { createTestDatabase } from "@/testing/database";
import { startRelay } from "@/testing/database-relay";
import { query } from "@/testing/sql";
import { startGateway } from "@/testing/start-gateway";
import { allowLongQueries, explainOutage, openDatabase, runStatement } from "../database";

const TOKEN = "m".repeat(32);
const database = await createTestDatabase();
const relay = await startRelay(database.url);
const env = { TANDEM_METRICS_TOKEN: TOKEN, TANDEM_DATABASE_TIMEOUT_SECONDS: "5" };
const gateway = await startGateway(relay.databaseUrl, { worker: false, inspect: checkReply, env });
const { ctx, merchant } = gateway;
const wallet = await merchant.wallet("pm_card_visa");
afterAll(() => gateway.close().then(relay.close).then(database.drop));

async function probes() {
  const [ready, metrics] = await Promise.all([
    fetch(`${gateway.url}/readyz`),
    handleMetricsRequest(ctx, `Bearer ${TOKEN}`).then((page) => page.text()),
  ]);
  return [ready.status, (await ready.json()).status, ...metrics.match(/(?<=^tandem_database_)(up|writable) \d/gm)!];
}
const HEALTHY = [200, "ready", "up 1", "writable 1"];

test("while the database is frozen, requests and probes get a 503, and afterwards the bill is paid once", async () => {
  await expect.poll(probes).toEqual(HEALTHY);
  const request = merchant.paymentRequest(wallet, [4321]);
  relay.freeze();
  const [reply, told, transaction] = await Promise.all([
    merchant.post("/v2/payments", request),
    probes(),
    ctx.db.$transaction((tx) => tx.payment.count()).catch(explainOutage),
  ]).finally(relay.mend);
  expect([reply.status, reply.headers.has("Retry-After")]).toEqual([503, true]);
  expect(told).toEqual([503, "database not answering", "up 0", "writable 0"]);
  expect(transaction).toMatchObject({ status: 503 });

  await expect.poll(probes).toEqual(HEALTHY);
  expect((await merchant.post("/v2/payments", request)).data.status).toBe("COMPLETED");
  const { data: charges } = await gateway.sandbox.stripe.paymentIntents.list();
  expect(charges.filter(({ amount }) => amount === 4321)).toHaveLength(1);
});

test("while it is read-only, reads work and writes get a 503, and its connections are not kept afterwards", async () => {
  const { id } = (await merchant.pay(wallet, [100])).data;
  const alter = (how: string) =>
    query(new URL("/postgres", database.url).href, `ALTER DATABASE ${new URL(database.url).pathname.slice(1)} ${how}`);
  const write = () => ctx.db.$transaction((tx) => tx.payment.updateMany({ where: { id }, data: { description: "" } }));
  await alter("SET default_transaction_read_only = on");
  relay.cut();
  relay.mend();

  await expect.poll(probes).toEqual([503, "database read-only", "up 1", "writable 0"]);
  expect((await merchant.payment(id)).status).toBe("COMPLETED");
  for (const reply of [await merchant.pay(wallet, [100]), await merchant.refund({ paymentId: id })])
    expect([reply.status, reply.body.detail]).toEqual([503, expect.stringContaining("read-only")]);
  expect(await write().catch(explainOutage)).toMatchObject({
    status: 503,
    message: expect.stringContaining("read-only"),
  });

  await alter("RESET default_transaction_read_only");
  await expect.poll(write).toEqual({ count: 1 });
  await expect.poll(async () => (await merchant.pay(wallet, [100])).data?.status).toBe("COMPLETED");
});

test("the server stops a query at the limit, unless its transaction has asked for more time", async () => {
  const { db, pool } = openDatabase({ ...ctx.settings, queryLimitMs: 1000 }, ctx.log, () => undefined);
  const [stopped, allowed] = await Promise.all([
    db.$executeRaw`SELECT pg_sleep(60)`.catch((error) => error),
    db.$transaction(async (tx) => {
      await allowLongQueries(tx, 60_000);
      return tx.$executeRaw`SELECT pg_sleep(3.2)`;
    }),
  ]).finally(() => pool.end());
  expect([stopped.message, allowed]).toEqual([expect.stringContaining("statement timeout"), 1]);
  expect(explainOutage(stopped)).toMatchObject({ status: 503 });
});

test("a prepared statement survives a migration that adds a column", async () => {
  const { pool } = openDatabase({ ...ctx.settings, databasePoolSize: 1 }, ctx.log, () => undefined);
  const read = () => runStatement(pool, { name: "notes", text: "SELECT * FROM notes" }, []);
  await query(database.url, "CREATE TABLE notes AS SELECT 1 AS old");
  expect(await read()).toEqual([{ old: 1 }]);
  await query(database.url, "ALTER TABLE notes ADD COLUMN new int");
  expect(await read().finally(() => pool.end())).toEqual([{ old: 1, new: null }]);
});
