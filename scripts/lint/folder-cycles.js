import { importsUnder } from "./imports.js";

/** @typedef {Map<string, Map<string, string>>} Graph For each folder, the siblings that it imports, each with a file that does. */

/** An editor keeps the linter running while files change, so a graph is read again once it is this old. */
const MAX_GRAPH_AGE_MS = 5000;

/** @type {Map<string, { graph: Graph, readAtMs: number }>} */
const graphs = new Map();

/**
 * The two sibling folders that an import leads from and to. Those at the root are left to the table of layers, which
 * also orders parts of them: `widget` imports `components/ui`, and the rest of `components` imports `widget`.
 * @param {string} file
 * @param {string} imported
 * @returns {[string, string] | undefined}
 */
function siblingsOf(file, imported) {
  const [from, to] = [file.split("/").slice(0, -1), imported.split("/").slice(0, -1)];
  const depth = from.findIndex((name, index) => name !== to[index]);
  if (depth < 1 || depth >= to.length) return undefined;
  return [from.slice(0, depth + 1).join("/"), to.slice(0, depth + 1).join("/")];
}

/**
 * @param {string} topFolder
 * @returns {Graph}
 */
function graphOf(topFolder) {
  const known = graphs.get(topFolder);
  if (known && Date.now() - known.readAtMs < MAX_GRAPH_AGE_MS) return known.graph;
  /** @type {Graph} */
  const graph = new Map();
  for (const { file, imported } of importsUnder(topFolder)) {
    const [from, to] = siblingsOf(file, imported) ?? [];
    if (from && to) graph.set(from, (graph.get(from) ?? new Map()).set(to, file));
  }
  graphs.set(topFolder, { graph, readAtMs: Date.now() });
  return graph;
}

/**
 * @param {Graph} graph
 * @param {string} start
 * @param {string} end
 * @returns {{ folder: string, file: string }[] | undefined} Each folder after `start`, with the file that imports it.
 */
function shortestPath(graph, start, end) {
  /** @type {Map<string, { folder: string, file: string }[]>} */
  const paths = new Map([[start, []]]);
  // A map's iterator also visits the entries added on the way, which makes this a breadth-first search.
  for (const [reached, path] of paths)
    for (const [folder, file] of graph.get(reached) ?? [])
      if (!paths.has(folder)) paths.set(folder, [...path, { folder, file }]);
  return paths.get(end);
}

/**
 * @param {string} file
 * @param {string} imported
 * @returns {string | undefined} The circle of sibling folders that this import is part of.
 */
export function checkFolderCycle(file, imported) {
  const [from, to] = siblingsOf(file, imported) ?? [];
  const pathBack = from && to && shortestPath(graphOf(file.slice(0, file.indexOf("/"))), to, from);
  if (!pathBack) return undefined;
  const circle = [from, to, ...pathBack.map((step) => step.folder)].join(" → ");
  const files = pathBack.map((step) => step.file).join(" and ");
  return `Folders import each other in a circle: ${circle}, through ${files}. Move what they share into one of them, or into a new folder.`;
}
