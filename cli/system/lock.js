import { linkSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf } from "./failure.js";
import { readIfPresent } from "./files.js";
import { describeProcess } from "./process-table.js";

/**
 * @param {string} file
 * @returns {number | undefined} The id of the process that holds the lock, if it is still alive.
 */
export function holderOf(file) {
  const [pid, startedAt] = readIfPresent(file)?.split("\n") ?? [];
  const holder = describeProcess(Number(pid));
  return holder && holder.startedAt === startedAt ? Number(pid) : undefined;
}

/**
 * Takes a lock file for this process. A lock whose holder has died is taken over.
 * @param {string} file
 * @returns {number | undefined} The id of the live process that holds it, or nothing once it is ours.
 */
export function tryLock(file) {
  const draft = `${file}.${process.pid}`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, `${process.pid}\n${describeProcess(process.pid)?.startedAt}\n`);
  try {
    while (!link(draft, file)) {
      const claim = readIfPresent(file);
      const holder = holderOf(file);
      if (holder) return holder;
      if (claim !== undefined && readIfPresent(file) === claim) rmSync(file, { force: true });
    }
    return undefined;
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * A link appears with its content, or fails because the name is taken.
 * @param {string} from
 * @param {string} to
 * @returns {boolean}
 */
function link(from, to) {
  try {
    linkSync(from, to);
    return true;
  } catch (error) {
    if (codeOf(error) === "EEXIST") return false;
    throw error;
  }
}

/**
 * Runs `work` once no other live process holds the lock.
 * @template T
 * @param {string} file
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function withLock(file, work) {
  let holder = tryLock(file);
  if (holder) console.log(`Waiting for process ${holder}, which is preparing the same files…`);
  for (; holder; holder = tryLock(file)) await sleep(200);
  try {
    return await work();
  } finally {
    rmSync(file, { force: true });
  }
}
