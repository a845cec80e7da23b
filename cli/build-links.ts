import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative } from "node:path";
import { codeOf, Failure } from "./system/failure.js";
import { readIfPresent } from "./system/files.js";
import { PACKAGE_ROOT } from "./package-root";

/**
 * A Next.js build reaches packages such as `pg` through links of its own, and npm packs no links. The package carries
 * their list instead, and they are made again here, to wherever npm has put those packages.
 */
export function restoreBuildLinks(): void {
  const list = readIfPresent(join(PACKAGE_ROOT, ".next/links.json")) ?? "{}";
  for (const [alias, name] of Object.entries(JSON.parse(list) as Record<string, string>)) {
    const link = join(PACKAGE_ROOT, ".next/node_modules", alias);
    if (existsSync(link)) continue;
    const folders = createRequire(import.meta.url).resolve.paths(name) ?? [];
    const target = folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
    if (!target) throw new Failure(`The package ${name} is missing. Install tandem-checkout again.`);
    try {
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(relative(dirname(link), target), link);
    } catch (error) {
      if (codeOf(error) !== "EEXIST")
        throw new Failure(
          `Cannot create ${link} (${codeOf(error)}). Run "tandem finish-install" as the user who installed Tandem.`,
        );
    }
  }
}
