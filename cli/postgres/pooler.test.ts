import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { findPgBouncer } from "@/scripts/test/pgbouncer.js";
import { addJob } from "@/server/platform/jobs";
import { createTestDatabase, type TestDatabase } from "@/testing/database";
import { startPgBouncer } from "@/testing/pgbouncer";
import { query } from "@/testing/sql";
import { startGateway } from "@/testing/start-gateway";
import { migrate } from "../migrate";
import { prepareDatabase } from "../prepare-database";

describe.skipIf(!findPgBouncer())("through PgBouncer in transaction mode", () => {
  let database: TestDatabase;
  let pooler: Awaited<ReturnType<typeof startPgBouncer>>;
  let applied: string[];
  const here = "(SELECT oid FROM pg_database WHERE datname = current_database())";

  beforeAll(async () => {
    database = await createTestDatabase({ migrated: false });
    pooler = await startPgBouncer(database.url);
    applied = (await Promise.all([1, 2, 3].map(() => migrate(pooler.url)))).flat();
  });
  afterAll(() => pooler.stop().then(database.drop));

  test("copies apply each migration once, and leave no lock", async () => {
    const history = await query(database.url, "SELECT migration_name AS name FROM _prisma_migrations");
    expect(applied.toSorted()).toEqual(history.map(({ name }) => name).toSorted());
    expect(applied).toContain("20261221000000_payments");
    expect(
      await query(database.url, `SELECT FROM pg_locks WHERE locktype = 'advisory' AND database = ${here}`),
    ).toEqual([]);
  });

  test("the start says when the direct URL is missing, and refuses a wrong one", async () => {
    const log = vi.spyOn(console, "log").mockReturnValue();
    onTestFinished(() => log.mockRestore());
    await prepareDatabase(pooler.url, "sandbox", database.url);
    await prepareDatabase(database.url, "sandbox");
    expect(log).not.toHaveBeenCalled();
    await prepareDatabase(pooler.url, "sandbox");
    expect(log.mock.calls).toEqual([[expect.stringContaining("TANDEM_DATABASE_DIRECT_URL is not set")]]);

    await expect(prepareDatabase(pooler.url, "sandbox", pooler.url)).rejects.toThrow("leads to a pooler");
    const other = await createTestDatabase({ migrated: false });
    await expect(prepareDatabase(pooler.url, "sandbox", other.url)).rejects.toThrow("two databases");
    expect(await query(other.url, "SELECT FROM pg_tables WHERE schemaname = 'public'")).toEqual([]);
  });

  test.each([
    ["without", 0],
    ["with", 1],
  ])("%s a direct URL, 40 payments at once, a refund, webhooks and a job all go through", async (_how, listening) => {
    const own = await createTestDatabase();
    const path = new URL(own.url).pathname;
    await query(own.url, `ALTER DATABASE ${path.slice(1)} SET TimeZone = 'Asia/Tokyo'`);
    const env = { TANDEM_DATABASE_DIRECT_URL: listening ? own.url : undefined };
    const gateway = await startGateway(new URL(path, pooler.url).href, { env });
    onTestFinished(() => gateway.close().then(own.drop));
    const { merchant, ctx } = gateway;
    const wallet = await merchant.wallet("pm_card_visa", "pm_card_mastercard");

    const replies = await Promise.all(
      Array.from({ length: 40 }, () => merchant.pay(wallet, [600, 400], {}, { Prefer: "wait=30" })),
    );
    expect(new Set(replies.map(({ status }) => status < 300))).toEqual(new Set([true]));
    await expect.poll(() => ctx.db.payment.count({ where: { status: "COMPLETED" } })).toBe(40);
    const paymentId = replies[0]!.data.id;
    expect((await merchant.refund({ paymentId })).status).toBeLessThan(300);
    expect(await gateway.webhooks(paymentId)).not.toEqual([]);
    expect(
      await query(own.url, `SELECT FROM refunds WHERE abs(extract(epoch FROM now() - "createdAt")) < 900`),
    ).toHaveLength(1);

    await addJob(ctx.db, "prune", {});
    await expect
      .poll(() => query(own.url, "SELECT FROM graphile_worker.jobs WHERE task_identifier = 'prune'"))
      .toEqual([]);
    expect(
      await query(own.url, `SELECT FROM pg_stat_activity WHERE datid = ${here} AND query LIKE 'LISTEN%'`),
    ).toHaveLength(listening);
    // Another client of the pooler meets none of our settings.
    const settings = "SELECT current_setting('statement_timeout') AS time, current_setting('TimeZone') AS zone";
    expect(await query(ctx.settings.databaseUrl, settings)).toEqual([{ time: "0", zone: "Asia/Tokyo" }]);
    expect(gateway.logLines.filter((line) => line.includes('"level":"error"'))).toEqual([]);
  });
});
