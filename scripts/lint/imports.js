import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { ROOT } from "../lib/paths.js";

const SOURCE_FILE = /\.[jt]sx?$/;
const EXEMPT_FILE = /\.(test|spec|check)\.[jt]sx?$|^[^/]+\.config\.[jt]s$/;
const ENDINGS = ["", ".ts", ".tsx", ".js", "/index.ts", "/index.tsx", "/index.js"];

/**
 * Tests, and the configuration files at the root, may import anything.
 * @param {string} file A path from the repository's root, as are all paths here.
 * @returns {boolean}
 */
export function isExempt(file) {
  return EXEMPT_FILE.test(file);
}

/**
 * @param {string} file
 * @param {string} specifier What the file's import names.
 * @returns {string | undefined} The imported file, or nothing for a package.
 */
export function resolveImport(file, specifier) {
  if (!/^(@\/|\.\.?(\/|$))/.test(specifier)) return undefined;
  const path = specifier.startsWith("@/")
    ? posix.normalize(specifier.slice(2))
    : posix.join(posix.dirname(file), specifier);
  const candidates = ENDINGS.map((ending) => posix.normalize(path + ending));
  return candidates.find((each) => statSync(join(ROOT, each), { throwIfNoEntry: false })?.isFile()) ?? path;
}

/**
 * Every import in a folder's source, at any depth. Type imports, re-exports and dynamic imports count.
 * @param {string} folder
 * @returns {{ file: string, imported: string }[]}
 */
export function importsUnder(folder) {
  return readdirSync(join(ROOT, folder), { withFileTypes: true }).flatMap((entry) => {
    const file = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return file === "prisma/generated" ? [] : importsUnder(file);
    if (!SOURCE_FILE.test(file) || isExempt(file)) return [];
    return ts
      .preProcessFile(readFileSync(join(ROOT, file), "utf8"))
      .importedFiles.flatMap(({ fileName }) => resolveImport(file, fileName) ?? [])
      .map((imported) => ({ file, imported }));
  });
}
