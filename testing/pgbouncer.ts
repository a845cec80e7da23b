import { chmodSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { postgresAccount } from "@/cli/postgres/account";
import { freePort } from "@/cli/processes/ports";
import { waitUntil } from "@/cli/processes/wait";
import { spawnChild, waitForExit } from "@/cli/system/child-process.js";
import { findPgBouncer } from "@/scripts/test/pgbouncer.js";

/** PgBouncer in transaction mode before the URL's server. It gives each transaction another connection if it can. */
export async function startPgBouncer(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const port = await freePort();
  const folder = mkdtempSync("/tmp/tandem-pgbouncer-");
  const files = {
    users: `"${url.username}" "${url.password}"\n`,
    "pgbouncer.ini": `[databases]
* = host=${url.hostname} port=${url.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = ${port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = ${join(folder, "users")}
pool_mode = transaction
default_pool_size = 4
server_round_robin = 1
`,
  };
  // Like PostgreSQL, it refuses to run as root.
  const account = postgresAccount();
  if (account) chmodSync(folder, 0o755);
  for (const [name, text] of Object.entries(files)) {
    writeFileSync(join(folder, name), text);
    chmodSync(join(folder, name), 0o644);
  }
  const child = spawnChild(findPgBouncer()!, [join(folder, "pgbouncer.ini")], { ...account, cwd: "/" });
  let said = "";
  child.stderr!.on("data", (chunk) => (said += chunk));
  const ended = waitForExit(child);
  await waitUntil(() => said.includes("process up") || child.exitCode !== null, 60_000);
  rmSync(folder, { recursive: true });
  if (!said.includes("process up")) throw new Error(`PgBouncer did not start:\n${said}`);
  url.port = String(port);
  return { url: url.href, stop: () => (child.kill("SIGKILL"), ended) };
}
