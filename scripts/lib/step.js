import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { readIfPresent, writeWhole } from "../../cli/system/files.js";
import { withLock } from "../../cli/system/lock.js";
import { ROOT } from "./paths.js";

const TEST_FILE = /\.test\.[jt]sx?$/;

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  const stats = statSync(resolve(ROOT, path), { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats && !TEST_FILE.test(path) ? [path] : [];
  return readdirSync(resolve(ROOT, path))
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

/**
 * A digest of the names and contents of files and folders, tests aside.
 * @param {string[]} paths
 * @returns {string}
 */
export function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesUnder)) hash.update(`\0${file}\0`).update(readFileSync(resolve(ROOT, file)));
  return hash.digest("hex");
}

/**
 * Does a build step unless its outputs exist and were made from the same inputs. The stamp that records this is
 * written last, so a step that was cut short is done again.
 * @param {{ title: string, inputs: string[], outputs: string[], stamp: string }} step
 * @param {() => Promise<unknown>} work
 * @returns {Promise<void>}
 */
export async function whenStale({ title, inputs, outputs, stamp }, work) {
  const stampFile = resolve(ROOT, stamp);
  const isFresh = () =>
    outputs.every((path) => existsSync(resolve(ROOT, path))) && readIfPresent(stampFile) === fingerprint(inputs);
  if (isFresh()) return;
  const lockName = `${basename(resolve(stampFile, ".."))}.lock`;
  await withLock(join(ROOT, "node_modules/.cache/tandem", lockName), async () => {
    if (isFresh()) return;
    console.log(`${title}…`);
    const madeFrom = fingerprint(inputs);
    rmSync(stampFile, { force: true });
    await work();
    writeWhole(stampFile, madeFrom);
  });
}
