import { posix } from "node:path";
import { LAYERS } from "./layers.js";

/** @typedef {import("./layers.js").Layer & { folder: string, rank: number }} Place */

const TABLE = "scripts/lint/layers.js";

/** @type {Map<string, Place>} */
const PLACES = new Map(
  LAYERS.flatMap((layer, rank) => layer.folders.map((folder) => [folder, { ...layer, folder, rank }])),
);

/**
 * @param {string} file A path from the repository's root, as are all paths here.
 * @returns {Place | undefined}
 */
function placeOf(file) {
  let folder = posix.dirname(file);
  const directlyInside = PLACES.get(posix.join(folder, "*"));
  if (directlyInside) return directlyInside;
  while (folder !== "." && !PLACES.has(folder)) folder = posix.dirname(folder);
  return PLACES.get(folder);
}

/**
 * @param {string} file
 * @returns {string | undefined} What to do about a file that is in no layer.
 */
export function checkFile(file) {
  if (placeOf(file)) return undefined;
  const [top, second] = file.split("/");
  const folder = PLACES.has(`${top}/*`) ? `${top}/${second}` : top;
  return `${folder} is in no layer. Move it into one, or add it to ${TABLE} after the layers that it imports.`;
}

/**
 * @param {string} file
 * @param {string} imported
 * @returns {string | undefined} Why the one may not import the other.
 */
export function checkImport(file, imported) {
  const [from, to] = [placeOf(file), placeOf(imported)];
  if (!from || !to || from === to) return undefined;
  const refusal = `${from.folder} may not import ${to.folder}`;
  if (from.only && !from.only.includes(to.folder)) return `${refusal}. ${from.why}`;
  if (to.rank < from.rank) return undefined;
  const relation = to.rank === from.rank ? "stands beside it" : "comes after it";
  return `${refusal}, which ${relation} in ${TABLE}. Move what both need to an earlier layer.`;
}

/**
 * @param {string} file
 * @param {boolean} isTypeOnly
 * @returns {string | undefined} Why the file may not import the `stripe` package.
 */
export function checkStripeImport(file, isTypeOnly) {
  const allowed = placeOf(file)?.stripe;
  if (allowed === "all" || (allowed === "types" && isTypeOnly)) return undefined;
  return "Only server/outside/processor/stripe imports stripe. Use the types of server/outside/processor.";
}
