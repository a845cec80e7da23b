import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readIfPresent } from "../../cli/system/files.js";
import { Failure } from "../../cli/system/failure.js";
import { withLock } from "../../cli/system/lock.js";
import { ROOT } from "../lib/paths.js";
import { run } from "../lib/run.js";

const MODULES = join(ROOT, "node_modules");
const UNFINISHED = join(MODULES, ".cache/tandem/first-install-unfinished");

/** @typedef {{ version?: string, optional?: boolean, devOptional?: boolean }} LockedPackage */

/** @returns {boolean} Whether each package that the lock file requires is there, at its version. */
function satisfiesLockFile() {
  /** @type {Record<string, LockedPackage>} */
  const locked = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8")).packages;
  return Object.entries(locked).every(([path, { version, optional }]) => {
    if (path === "") return true;
    const manifest = readIfPresent(join(ROOT, path, "package.json"));
    return manifest === undefined ? optional : JSON.parse(manifest).version?.replace(/^v/, "") === version;
  });
}

/** @returns {void} */
function checkNodeVersion() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    throw new Failure(`Node 20.19 or later is needed, and this is ${process.version}.`);
}

/** @returns {Promise<void>} */
export async function installPackages() {
  checkNodeVersion();
  const isInstalled = () => !existsSync(UNFINISHED) && satisfiesLockFile();
  if (isInstalled()) return;
  await withLock(join(MODULES, ".cache/tandem/install.lock"), async () => {
    if (isInstalled()) return;
    console.log("Installing packages…");
    const present = readdirSync(MODULES).filter((name) => name !== ".cache");
    // npm would take a half-unpacked package for a whole one.
    if (existsSync(UNFINISHED)) for (const name of present) rmSync(join(MODULES, name), { recursive: true });
    if (present.length === 0) writeFileSync(UNFINISHED, "");
    // No package needs its install script here, and Prisma's would download an engine that is never used.
    const flags = ["--no-save", "--include=dev", "--include=optional", "--ignore-scripts", "--no-audit"];
    await run("npm", ["install", ...flags, "--prefer-offline"]);
    rmSync(UNFINISHED, { force: true });
  });
}
