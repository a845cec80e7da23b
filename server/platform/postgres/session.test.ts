import { randomUUID } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { createTestDatabase } from "@/testing/database";
import { query } from "@/testing/sql";
import { openDatabase } from "../database";
import { createLogger } from "../log";
import type { Settings } from "../settings";

const { url } = await createTestDatabase();
const name = new URL(url).pathname.slice(1);
await query(
  url,
  `ALTER DATABASE ${name} SET TimeZone = 'Asia/Kathmandu'; ALTER DATABASE ${name} SET DateStyle = 'SQL, DMY'`,
);

function open(options: string) {
  const settings = { databaseUrl: url + options, databasePoolSize: 1, queryLimitMs: 60_000 } as Settings;
  const opened = openDatabase(settings, createLogger("silent"), () => undefined);
  onTestFinished(() => opened.pool.end());
  return opened;
}

test.each([
  ["", "1min", "off"],
  ["?options=-c statement_timeout=30000", "30s", "off"],
  ["?options=-c%20TimeZone%3DAsia/Tokyo%20-c%20statement_timeout%3D2h&sslmode=disable", "1min", "off"],
])("the URL's options %j go with ours, and the shorter time limit holds", async (options, limit, jit) => {
  const names = ["TimeZone", "statement_timeout", "jit"];
  const { rows } = await open(options).pool.query("SELECT current_setting(unnest($1::text[])) AS value", [names]);
  expect(rows.map(({ value }) => value)).toEqual(["UTC", limit, jit]);
});

test.each(["UTC", "America/Los_Angeles", "Asia/Kathmandu"])(
  "a session in %s stores and reads true times",
  async (zone) => {
    const { db, pool } = open("");
    await pool.query(`SET TimeZone = '${zone}'`);
    const at = new Date("2026-11-01T08:30:00.123Z");
    const ids = [randomUUID(), randomUUID(), randomUUID(), randomUUID()] as const;
    await db.workerHeartbeat.create({ data: { id: ids[0], seenAt: at } });
    await db.$transaction((tx) => tx.workerHeartbeat.createMany({ data: { id: ids[1], seenAt: at.toISOString() } }));
    await db.$executeRaw`INSERT INTO worker_heartbeats VALUES (${ids[2]}::uuid, ${at}::timestamptz)`;
    await pool.query("INSERT INTO worker_heartbeats VALUES ($1, $2)", [ids[3], at]);

    const stored = `SELECT (extract(epoch FROM "seenAt") * 1000)::float8 AS ms FROM worker_heartbeats WHERE id = ANY($1)`;
    expect(await query(url, stored, [ids])).toEqual(ids.map(() => ({ ms: at.getTime() })));
    const found = await db.workerHeartbeat.findMany({ where: { id: { in: [...ids] }, seenAt: { in: [at] } } });
    expect(found.map(({ seenAt }) => seenAt)).toEqual([at, at, at, at]);
    expect(await db.$queryRaw`SELECT max("seenAt") AS at FROM worker_heartbeats`).toEqual([{ at }]);
  },
);
