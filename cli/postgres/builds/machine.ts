import { existsSync, readdirSync, realpathSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join } from "node:path";
import { type Build, buildIn } from "./build";

/** Each holds a folder for each version: Debian's, Homebrew's three, and the PostgreSQL project's RPMs. */
export const USUAL_PLACES = [
  "/usr/lib/postgresql",
  "/opt/homebrew/opt",
  "/usr/local/opt",
  "/home/linuxbrew/.linuxbrew/opt",
  "/usr",
];
const VERSION_FOLDER = /^(\d+|postgresql(@\d+)?|pgsql-\d+)$/;

export function onPath(name: string, path = ""): string[] {
  const files = path.split(delimiter).map((folder) => join(folder, name));
  return files.filter((file) => isAbsolute(file) && existsSync(file));
}

function versionsIn(place: string): string[] {
  try {
    const names = readdirSync(place).filter((name) => VERSION_FOLDER.test(name));
    return names.map((name) => join(place, name, "bin"));
  } catch {
    return [];
  }
}

/** Those on the PATH in its order, then those in the usual places, newest first. */
export function machineBuilds(path: string | undefined, places: string[]): Build[] {
  const inspect = (bins: string[]): Build[] => bins.flatMap((bin) => buildIn(bin, "this machine") ?? []);
  const chosen = onPath("postgres", path).map((file) => dirname(realpathSync(file)));
  const others = places.flatMap(versionsIn).filter((bin) => !chosen.includes(bin));
  return [...inspect(chosen), ...inspect(others).toSorted((a, b) => b.major - a.major)];
}
