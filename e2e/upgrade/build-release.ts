import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { ROOT } from "@/scripts/lib/paths.js";
import { run } from "@/scripts/lib/run.js";

/** Outside the checkout, where no compiler, linter or test runner would take a release's files for today's. */
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "tandem/releases");

/** Hard links, because Next refuses a node_modules that is a symbolic link to somewhere outside the project. */
function linkTree(from: string, to: string) {
  mkdirSync(to);
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isSymbolicLink()) symlinkSync(readlinkSync(source), target);
    else if (!entry.isDirectory()) linkSync(source, target);
    else if (entry.name !== ".cache") linkTree(source, target);
  }
}

/** Where packages cannot be shared, the release's own build installs them. */
function sharePackages(folder: string) {
  const lockFileOf = (root: string) => readFileSync(join(root, "package-lock.json"), "utf8");
  if (lockFileOf(folder) !== lockFileOf(ROOT)) return;
  try {
    linkTree(join(ROOT, "node_modules"), join(folder, "node_modules"));
  } catch {
    rmSync(join(folder, "node_modules"), { recursive: true, force: true });
  }
}

/** Checks a commit out and builds its package, unless an earlier run has. Returns its folder. */
export async function buildRelease(commit: string) {
  const folder = join(CACHE, commit);
  const stamp = join(folder, ".built");
  if (existsSync(stamp)) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = join(folder, "source.tar");
  await run("git", ["archive", "--output", archive, commit], { quiet: true }).catch((cause) => {
    throw new Error(`This clone lacks release ${commit}. If it is shallow, run "git fetch --unshallow".`, { cause });
  });
  await run("tar", ["-xf", archive], { cwd: folder });
  rmSync(archive);
  sharePackages(folder);
  await run(process.execPath, ["scripts/package.js"], { cwd: folder });
  writeFileSync(stamp, "");
  return folder;
}
