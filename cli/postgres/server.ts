import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { readIfPresent, writeWhole } from "../system/files.js";
import { waitForExit } from "../system/child-process.js";
import { freePort, LOOPBACK } from "../processes/ports";
import { waitUntil } from "../processes/wait";
import type { Build } from "./builds/build";
import { chooseBuild } from "./builds/choose";
import { Cluster, majorOf, SUPERUSER } from "./cluster";

export interface PostgresOptions {
  /** Created on first use. A later start on the same folder has the same data and, if it is free, the same port. */
  folder: string;
  /** Tests turn this off: commits then do not wait for the disk. */
  durable?: boolean;
  /** Told which programs will run, before they do. */
  onBuild?: (build: Build) => void;
}

export interface Postgres {
  url: string;
  pid: number;
  /** Settles when the server has ended, for whatever reason. */
  ended: Promise<string | undefined>;
  stop(): Promise<void>;
}

const START_TIMEOUT_MS = 120_000;
const START_TRIES = 5;
const NON_DURABLE_PARAMETERS = {
  fsync: "off",
  synchronous_commit: "off",
  full_page_writes: "off",
  max_connections: 400,
};

/** Starts the embedded PostgreSQL, on loopback only. It stops by itself if this process dies. */
export async function startPostgres({ folder, durable = true, onBuild }: PostgresOptions): Promise<Postgres> {
  const cluster = new Cluster(folder, await chooseBuild(majorOf(folder)));
  onBuild?.(cluster.build);
  await cluster.createIfMissing(durable);
  // A try fails if another program takes the port first, or while a killed server's children are still leaving.
  for (let tries = 1; tries <= START_TRIES; tries++) {
    await cluster.clearEarlierRun();
    const postgres = await launch(cluster, durable);
    if (postgres) return postgres;
    await sleep(200 * tries);
  }
  throw cluster.failure("PostgreSQL did not start");
}

async function launch(cluster: Cluster, durable: boolean): Promise<Postgres | undefined> {
  const port = await freePort(Number(readIfPresent(cluster.file("port"))) || 0);
  const parameters = {
    cluster_name: cluster.name,
    port,
    listen_addresses: LOOPBACK,
    unix_socket_directories: "",
    // Files in the data folder: a kill leaves nothing in /dev/shm, which is also small in containers.
    dynamic_shared_memory_type: "mmap",
    // An error's details and statement can quote a row, and so a checkout session id.
    log_error_verbosity: "terse",
    log_min_error_statement: "panic",
    log_checkpoints: "off",
    ...(durable ? {} : NON_DURABLE_PARAMETERS),
  };
  const flags = Object.entries(parameters).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  const child = cluster.spawn("postgres", ["-D", cluster.pathForServer("data"), ...flags]);
  let hasEnded = false;
  const ended = waitForExit(child).finally(() => (hasEnded = true));
  const stop = async (): Promise<void> => {
    child.kill("SIGINT");
    await ended;
  };

  const isReady = (): boolean => /^ready\s*$/m.test(readIfPresent(cluster.file("data/postmaster.pid")) ?? "");
  if (!(await waitUntil(() => hasEnded || isReady(), START_TIMEOUT_MS))) {
    await stop();
    throw cluster.failure("PostgreSQL took too long to start");
  }
  if (hasEnded || child.pid === undefined) return undefined;
  writeWhole(cluster.file("port"), String(port));
  const password = readFileSync(cluster.file("password"), "utf8");
  return { url: `postgres://${SUPERUSER}:${password}@${LOOPBACK}:${port}/postgres`, pid: child.pid, ended, stop };
}
