import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { codeOf } from "./failure.js";

/**
 * @param {string} file
 * @returns {string | undefined}
 */
export function readIfPresent(file) {
  try {
    return readFileSync(file, "utf8");
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw error;
  }
}

/**
 * Replaces a file in one step, so that neither a reader nor a crash meets half of it.
 * @param {string} file
 * @param {string | Uint8Array} content
 * @param {number} [mode]
 * @returns {void}
 */
export function writeWhole(file, content, mode) {
  const draft = `${file}.${process.pid}.draft`;
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(draft, content, { mode, flush: true });
  renameSync(draft, file);
}
