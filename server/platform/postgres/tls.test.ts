import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, chownSync, mkdirSync, mkdtempSync, rmSync, writeFileSync, copyFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { postgresAccount } from "@/cli/postgres/account";
import { withConnection } from "@/cli/postgres/connection";
import { startPostgres } from "@/cli/postgres/server";
import { createTestDatabase } from "@/testing/database";
import { query } from "@/testing/sql";
import { databaseUrlFault } from "../setting-urls";
import { readTls } from "./tls";

const home = mkdtempSync(join(tmpdir(), "tandem-tls-"));
const folder = join(home, "postgres");
const first = await startPostgres({ folder, durable: false });
for (const name of ["tls_only", "plain_only", "by_certificate"]) await query(first.url, `CREATE DATABASE ${name}`);
await first.stop();

/** Signed by itself, as the certificate of a server in a private network often is. */
function certificate(name: string, commonName: string) {
  const [crt, key] = [join(folder, `data/${name}.crt`), join(folder, `data/${name}.key`)];
  const flags = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${commonName}`.split(" ");
  execFileSync("openssl", [...flags, "-out", crt, "-keyout", key], { stdio: "pipe" });
  chmodSync(key, 0o600);
  const account = postgresAccount();
  if (account && name === "server") for (const file of [crt, key]) chownSync(file, account.uid, account.gid);
  if (name === "client") chmodSync(crt, 0o644);
  return { crt, key };
}
const [server, client] = [certificate("server", "127.0.0.1"), certificate("client", "tandem")];
writeFileSync(join(folder, "data/postgresql.auto.conf"), "ssl = on\nssl_ca_file = 'client.crt'\n");
writeFileSync(
  join(folder, "data/pg_hba.conf"),
  `hostnossl tls_only all all reject
   hostssl plain_only all all reject
   hostssl by_certificate all all cert
   host all all all scram-sha-256\n`,
);
const postgres = await startPostgres({ folder, durable: false });
afterAll(() => postgres.stop().then(() => rmSync(home, { recursive: true })));
const withoutTls = (await createTestDatabase({ migrated: false })).url;

const IS_ENCRYPTED =
  "SELECT CASE WHEN ssl THEN 'encrypted' ELSE 'plain' END AS how FROM pg_stat_ssl WHERE pid = pg_backend_pid()";
const outcome = (url: string) =>
  withConnection(url, async (connection) => (await connection.query(IS_ENCRYPTED)).rows[0].how).catch(
    (error) => error.message,
  );
const at = (path: string) => new URL(path, postgres.url).href;
const byName = (url: string) => url.replace("@127.0.0.1", "@localhost");

test.each<[string, string, string | RegExp]>([
  ["no sslmode", at("/postgres"), "encrypted"],
  ["no sslmode, to a server without TLS", withoutTls, "plain"],
  ["disable", at("/postgres?sslmode=disable"), "plain"],
  ["disable, where TLS is a must", at("/tls_only?sslmode=disable"), /pg_hba/],
  ["allow", at("/postgres?sslmode=allow"), "plain"],
  ["allow, where TLS is a must", at("/tls_only?sslmode=allow"), "encrypted"],
  ["prefer, where TLS is refused", at("/plain_only?sslmode=prefer"), "plain"],
  ["require", byName(at("/postgres?sslmode=require")), "encrypted"],
  ["require, to a server without TLS", `${withoutTls}?sslmode=require`, /does not support SSL.*Turn on TLS/],
  ["require, with another authority", at(`/postgres?sslmode=require&sslrootcert=${client.crt}`), /self.signed/],
  ["verify-ca", byName(at(`/postgres?sslmode=verify-ca&sslrootcert=${server.crt}`)), "encrypted"],
  ["verify-ca, with no authority", at("/postgres?sslmode=verify-ca"), /self.signed.*sslrootcert/],
  ["verify-full", at(`/postgres?sslmode=verify-full&sslrootcert=${server.crt}`), "encrypted"],
  ["verify-full, by another name", byName(at(`/postgres?sslmode=verify-full&sslrootcert=${server.crt}`)), /host name/],
  ["verify-full, with no authority", at("/postgres?sslmode=verify-full"), /self.signed/],
  [
    "a client's certificate",
    at(`/by_certificate?sslmode=require&sslcert=${client.crt}&sslkey=${client.key}`),
    "encrypted",
  ],
  ["no client's certificate", at("/by_certificate?sslmode=require"), /client certificate/],
])("%s", async (_name, url, expected) => {
  expect(await outcome(url)).toMatch(expected);
  // Where psql is installed, it vouches for the table.
  const env = { PATH: process.env.PATH, HOME: home, NODE_ENV: "test" as const };
  const psql = spawnSync("psql", ["-XAtc", IS_ENCRYPTED, url], { env, encoding: "utf8" });
  if (psql.error) return;
  expect(psql.stdout.trim()).toBe(typeof expected === "string" ? expected : "");
});

test("the spellings of pg itself keep their meaning", async () => {
  expect(await outcome(at("/postgres?sslmode=no-verify"))).toBe("encrypted");
  expect(await outcome(at("/postgres?sslmode=require&uselibpqcompat=true"))).toBe("encrypted");
  expect(await outcome(at("/postgres?ssl=true"))).toMatch(/self.signed/);
});

test("the environment and ~/.postgresql count, and a Unix socket has no TLS", () => {
  const HOME = join(home, "user");
  mkdirSync(join(HOME, ".postgresql"), { recursive: true });
  copyFileSync(server.crt, join(HOME, ".postgresql/root.crt"));
  const ways = (url: string) => readTls(url, { HOME, PGSSLMODE: "require" }).ways;
  expect(ways("postgres://db/tandem")).toMatchObject([{ rejectUnauthorized: true, ca: expect.any(Buffer) }]);
  expect(ways("postgres://db/tandem?sslmode=disable")).toEqual([false]);
  expect(ways("postgres://me@/tandem?host=/var/run/postgresql")).toEqual([false]);
});

test.each([
  ["sslmode=requir", "sslmode must be one of"],
  ["sslrootcert=/no/such.crt", "sslrootcert names a file that cannot be read"],
  ["sslmode=require&sslrootcert=system", "needs sslmode=verify-full"],
])("%s stops the start", (parameters, fault) => {
  expect(databaseUrlFault(`postgres://db/tandem?${parameters}`)).toContain(fault);
});
