import { existsSync, readdirSync, realpathSync } from "node:fs";
import { join, relative } from "node:path";
import { writeWhole } from "../../cli/system/files.js";
import { ROOT } from "../lib/paths.js";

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
