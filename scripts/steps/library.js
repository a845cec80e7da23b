import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { writeWhole } from "../../cli/system/files.js";
import { ROOT } from "../lib/paths.js";
import { runTool } from "../lib/run.js";

const EXPORTS = ["client/index.ts", "widget/embed/index.ts", "widget/embed/react.tsx"];

/**
 * Builds what merchants import as ES modules, with its type declarations.
 * @param {string} folder
 * @returns {Promise<void>}
 */
export async function buildLibrary(folder) {
  console.log("Building the client and the embed…");
  rmSync(folder, { recursive: true, force: true });
  const { build } = await import("esbuild");
  await build({
    absWorkingDir: ROOT,
    entryPoints: EXPORTS,
    outdir: folder,
    outbase: ".",
    bundle: true,
    packages: "external",
    format: "esm",
    target: "es2022",
  });
  await runTool("tsc", ["--project", "tsconfig.library.json", "--outDir", folder], { quiet: true });
  // Our sources import without extensions, which a project that resolves modules as Node does cannot follow.
  rewrite(folder, ".d.ts", (text) => text.replace(/(from |import\()"(\.[^"]*)"/g, '$1"$2.js"'));
}

/**
 * Converts the built modules. Built straight to CommonJS, they would take a dependency's whole exports for its default.
 * @param {string} library
 * @param {string} folder
 * @returns {Promise<void>}
 */
export async function copyAsCommonJs(library, folder) {
  const { transformSync } = await import("esbuild");
  rmSync(folder, { recursive: true, force: true });
  cpSync(library, folder, { recursive: true });
  writeWhole(join(folder, "package.json"), '{ "type": "commonjs" }\n');
  rewrite(folder, ".js", (text) => transformSync(text, { format: "cjs" }).code);
}

/**
 * @param {string} folder
 * @param {string} ending
 * @param {(text: string) => string} change
 * @returns {void}
 */
function rewrite(folder, ending, change) {
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }))
    if (name.endsWith(ending)) writeWhole(join(folder, name), change(readFileSync(join(folder, name), "utf8")));
}
