import type { ChildProcess } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { Failure } from "../system/failure.js";
import { readIfPresent, writeWhole } from "../system/files.js";
import { describeProcess } from "../system/process-table.js";
import { waitForExit, spawnChild } from "../system/child-process.js";
import { waitUntil } from "../processes/wait";
import { postgresAccount, type Account } from "./account";
import type { Build } from "./builds/build";

export const SUPERUSER = "tandem";

/** The files of one embedded PostgreSQL: its data, password, last port and log, all in one folder. */
export class Cluster {
  readonly #account = postgresAccount();
  readonly build: Build;
  readonly #folder: string;
  /** Appears in the server's command line, and so tells it from any other process. */
  readonly name: string;

  constructor(folder: string, build: Build) {
    this.build = build;
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    chownTree(folder, this.#account);
    this.#folder = fs.realpathSync(folder);
    this.name = `tandem-${createHash("sha256").update(this.#folder).digest("hex").slice(0, 12)}`;
  }

  file(name: string): string {
    return join(this.#folder, name);
  }

  /** The folder as PostgreSQL's account sees it: through a handle that we open, past parents closed to it. */
  pathForServer(name: string): string {
    return this.#account && process.platform === "linux" ? `/proc/self/fd/3/${name}` : this.file(name);
  }

  spawn(program: "initdb" | "postgres", args: string[]): ChildProcess {
    const log = fs.openSync(this.file("log"), "a", 0o600);
    const folder = fs.openSync(this.#folder, "r");
    try {
      const env = { PATH: process.env.PATH, NODE_ENV: process.env.NODE_ENV, LC_ALL: "C", TZ: "UTC" };
      const options = { ...this.#account, env, cwd: "/", stdio: ["ignore" as const, log, log, folder] };
      return spawnChild(join(this.build.bin, program), args, options, "INT");
    } finally {
      fs.closeSync(log);
      fs.closeSync(folder);
    }
  }

  failure(what: string): Failure {
    const lastLines = (readIfPresent(this.file("log")) ?? "").trim().split("\n").slice(-8).join("\n");
    return new Failure(`${what}. The end of ${this.file("log")}:\n${lastLines}`);
  }

  /** Creates the data under another name first, so that a start cut short leaves nothing half made. */
  async createIfMissing(durable: boolean): Promise<void> {
    if (fs.existsSync(this.file("data"))) return;
    for (const name of fs.readdirSync(this.#folder).filter((entry) => entry.startsWith("draft-")))
      fs.rmSync(this.file(name), { recursive: true, force: true, maxRetries: 5 });
    writeWhole(this.file("password"), randomBytes(24).toString("hex"), 0o600);
    chownTree(this.file("password"), this.#account);
    const draft = `draft-${process.pid}`;
    const initdb = this.spawn("initdb", [
      `--pgdata=${this.pathForServer(draft)}`,
      `--pwfile=${this.pathForServer("password")}`,
      `--username=${SUPERUSER}`,
      "--auth=scram-sha-256",
      "--encoding=UTF8",
      "--locale=C",
      ...caseFolding(this.build),
      "--no-instructions",
      ...(durable ? [] : ["--no-sync"]),
    ]);
    if (await waitForExit(initdb)) throw this.failure("PostgreSQL could not create its data");
    fs.renameSync(this.file(draft), this.file("data"));
  }

  /** Stops a server that an earlier run left behind, and removes the pid file of one that was killed. */
  async clearEarlierRun(): Promise<void> {
    const pidFile = this.file("data/postmaster.pid");
    const pid = Number.parseInt(readIfPresent(pidFile) ?? "");
    const isGone = (): boolean => !describeProcess(pid)?.command.includes(this.name);
    if (!isGone()) {
      try {
        process.kill(pid, "SIGINT");
      } catch {
        // It was already stopping; the wait below tells.
      }
      if (!(await waitUntil(isGone, 30_000)))
        throw new Failure(`PostgreSQL from an earlier start (process ${pid}) does not stop.`);
    }
    fs.rmSync(pidFile, { force: true });
  }
}

/** The major version of PostgreSQL that made the data in this folder, if there is any. */
export function majorOf(folder: string): number | undefined {
  return Number.parseInt(readIfPresent(join(folder, "data/PG_VERSION")) ?? "") || undefined;
}

/** Search needs the case of every alphabet folded. From version 17, that takes none of the system's locales. */
function caseFolding({ major }: Build): string[] {
  if (major >= 17) return ["--locale-provider=builtin", "--builtin-locale=C.UTF-8"];
  return [`--lc-ctype=${process.platform === "darwin" ? "en_US" : "C"}.UTF-8`];
}

/** Gives the files to PostgreSQL's account, even if another user made them or root restored them from a backup. */
function chownTree(path: string, account: Account | undefined): void {
  const stats = fs.lstatSync(path);
  if (!account || stats.uid === account.uid) return;
  if (stats.isDirectory()) for (const name of fs.readdirSync(path)) chownTree(join(path, name), account);
  fs.lchownSync(path, account.uid, account.gid);
}
