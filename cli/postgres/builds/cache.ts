import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { isAbsolute, join } from "node:path";
import { text } from "node:stream/consumers";
import { MINUTE_MS } from "@/server/platform/clock";
import { spawnChild, waitForExit } from "../../system/child-process.js";
import { Failure } from "../../system/failure.js";
import { withLock } from "../../system/lock.js";
import type { Environment } from "../../launch-settings";
import { type Build, buildIn } from "./build";

/** A build that has to be fetched is fetched once for each user, whatever the install or the data folder. */

const FETCH_LIMIT_MS = 10 * MINUTE_MS;
const STAMP = "fetched";

/** Programs are run from here, and anyone can create names in /tmp. So only a real folder that is ours alone will do. */
function claimFolder(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o755 });
    const stats = fs.lstatSync(folder);
    if (!stats.isDirectory() || stats.uid !== process.getuid?.() || (stats.mode & 0o022) !== 0) return false;
    if ((stats.mode & 0o777) !== 0o755) fs.chmodSync(folder, 0o755);
    return true;
  } catch {
    return false;
  }
}

/** Root's is not in its home, which PostgreSQL's account cannot enter. */
export function cacheFolder({ XDG_CACHE_HOME, HOME }: Environment): string {
  const uid = process.getuid?.();
  const usual = uid === 0 ? "/var/cache" : XDG_CACHE_HOME || join(HOME ?? "", ".cache");
  const spare = [...new Set(["/var/tmp", "/tmp", tmpdir()])].map((parent) => join(parent, `tandem-postgres-${uid}`));
  const folders = [join(usual, "tandem-postgres"), ...spare].filter((folder) => isAbsolute(folder));
  const found = folders.find(claimFolder);
  if (!found) throw new Failure(`none of ${folders.join(", ")} can be written to`);
  return found;
}

/** Runs a package manager, with a mask that lets PostgreSQL's account read what it unpacks. */
export async function runInstaller(command: string[], cwd: string, env: Environment): Promise<void> {
  const child = spawnChild("/bin/sh", ["-c", 'umask 022; exec "$@"', "sh", ...command], {
    cwd,
    env: env as NodeJS.ProcessEnv,
    stdio: ["ignore", "ignore", "pipe"],
    timeout: FETCH_LIMIT_MS,
  });
  const [fault, said] = await Promise.all([waitForExit(child), child.stderr ? text(child.stderr) : ""]);
  const lines = said.split("\n").filter((line) => line.trim());
  if (fault) throw new Failure(`${command[0]} failed (${lines[0]?.trim() ?? fault})`);
}

export interface Download {
  source: Build["source"];
  /** Its name in the cache. */
  name: string;
  /** Where in its folder the programs are. */
  bin: string;
  /** Fills the folder, which is empty. It is never moved afterwards, because a build may have its own path compiled in. */
  install(folder: string): Promise<void>;
}

export function cachedBuild(cache: string, { name, bin, source }: Download): Build | undefined {
  return fs.existsSync(join(cache, name, STAMP)) ? buildIn(join(cache, name, bin), source) : undefined;
}

/** Safe to run from many processes. What a fetch that was cut short left behind has no stamp, and is replaced. */
export function fetchBuild(cache: string, download: Download): Promise<Build> {
  const folder = join(cache, download.name);
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true });
  return withLock(`${folder}.lock`, async () => {
    const cached = cachedBuild(cache, download);
    if (cached) return cached;
    console.log(`Fetching PostgreSQL from ${download.source} into ${folder}…`);
    try {
      remove();
      claimFolder(folder);
      await download.install(folder);
      const build = buildIn(join(folder, download.bin), download.source);
      if (!build) throw new Failure("its programs do not run here");
      fs.writeFileSync(join(folder, STAMP), "");
      return build;
    } catch (error) {
      remove();
      throw error;
    }
  });
}
