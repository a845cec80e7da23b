import { existsSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { writeWhole } from "../../cli/system/files.js";
import { ROOT } from "../lib/paths.js";
import { runTool } from "../lib/run.js";

const LIBRARY = join(ROOT, "dist/library");
const EXPORTS = ["client/index.ts", "widget/embed/index.ts", "widget/embed/react.tsx"];

/** Builds what merchants import, with its type declarations. */
export async function buildLibrary() {
  console.log("Building the client and the embed…");
  rmSync(LIBRARY, { recursive: true, force: true });
  const { build } = await import("esbuild");
  await build({
    absWorkingDir: ROOT,
    entryPoints: EXPORTS,
    outdir: LIBRARY,
    outbase: ".",
    bundle: true,
    packages: "external",
    format: "esm",
    target: "es2022",
  });
  await runTool("tsc", ["--project", "tsconfig.library.json"], { quiet: true });
  for (const name of readdirSync(LIBRARY, { recursive: true, encoding: "utf8" }))
    if (name.endsWith(".d.ts")) addExtensions(join(LIBRARY, name));
}

/**
 * Our sources import without extensions, which a project that resolves modules as Node does cannot follow.
 * @param {string} file
 * @returns {void}
 */
function addExtensions(file) {
  writeWhole(file, readFileSync(file, "utf8").replace(/(from |import\()"(\.[^"]*)"/g, '$1"$2.js"'));
}

/**
 * Lists the build's links to packages, which npm does not pack. cli/build-links.ts makes them again.
 * @returns {void}
 */
export function listBuildLinks() {
  const folder = join(ROOT, ".next/node_modules");
  /** @type {(name: string) => string[]} */
  const aliasesIn = (name) =>
    name.startsWith("@") ? readdirSync(join(folder, name)).map((inner) => `${name}/${inner}`) : [name];
  const aliases = existsSync(folder) ? readdirSync(folder).flatMap(aliasesIn) : [];
  const modules = realpathSync(join(ROOT, "node_modules"));
  const links = aliases.map((alias) => [alias, relative(modules, realpathSync(join(folder, alias)))]);
  writeWhole(join(ROOT, ".next/links.json"), JSON.stringify(Object.fromEntries(links)));
}
