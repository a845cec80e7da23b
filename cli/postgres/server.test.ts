import { once } from "node:events";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { query } from "@/testing/sql";
import { startPostgres, type Postgres } from "./server";

test("under a private folder, data outlives a kill, a server left behind and the loss of its port", async () => {
  const parent = mkdtempSync(join(tmpdir(), "tandem private-"));
  const folder = join(parent, "postgres");
  let postgres: Postgres = await startPostgres({ folder });
  onTestFinished(() => postgres.stop().then(() => rmSync(parent, { recursive: true })));
  const { url } = postgres;
  await query(url, "CREATE TABLE notes AS SELECT 'Zoë' AS body");
  const notes = () => query(postgres.url, "SELECT body FROM notes");

  process.kill(postgres.pid, "SIGKILL");
  await postgres.ended;
  postgres = await startPostgres({ folder });
  expect(postgres.url).toBe(url);
  expect(await notes()).toEqual([{ body: "Zoë" }]);

  const leftBehind = postgres;
  postgres = await startPostgres({ folder });
  expect(await leftBehind.ended).toBeUndefined();

  await postgres.stop();
  const squatter = createServer().listen(Number(new URL(url).port), "127.0.0.1");
  await once(squatter, "listening");
  postgres = await startPostgres({ folder }).finally(() => squatter.close());
  expect(postgres.url).not.toBe(url);
  expect(await notes()).toEqual([{ body: "Zoë" }]);

  expect(statSync(parent).mode & 0o777).toBe(0o700);
  expect(await query(postgres.url, "SELECT current_setting('fsync') AS fsync")).toEqual([{ fsync: "on" }]);
});
