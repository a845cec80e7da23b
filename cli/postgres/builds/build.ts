import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { postgresAccount } from "../account";

/** One set of PostgreSQL's programs. */
export interface Build {
  /** The folder with `initdb` and `postgres`. */
  bin: string;
  version: string;
  major: number;
  source: "this machine" | "conda-forge" | "npm";
}

/** The build in this folder, if it is whole and PostgreSQL's account can run it. */
export function buildIn(bin: string, source: Build["source"]): Build | undefined {
  if (!existsSync(join(bin, "initdb"))) return undefined;
  const options = { ...postgresAccount(), cwd: "/", encoding: "utf8" as const };
  const { status, stdout } = spawnSync(join(bin, "postgres"), ["--version"], options);
  const version = status === 0 ? /\(PostgreSQL\) (\d\S*)/.exec(stdout)?.[1] : undefined;
  return version ? { bin, version, major: Number.parseInt(version), source } : undefined;
}

export function describeBuild({ version, source, bin }: Build): string {
  return `PostgreSQL ${version} from ${source} (${bin})`;
}
