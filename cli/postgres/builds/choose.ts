import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "../../launch-settings";
import { Failure } from "../../system/failure.js";
import type { Build } from "./build";
import { cachedBuild, cacheFolder, fetchBuild } from "./cache";
import { condaDownload, findConda } from "./conda";
import { machineBuilds, USUAL_PLACES } from "./machine";
import { NPM_MAJOR, npmDownload } from "./npm";

const MIN_MAJOR = 15;

/** Where to look. Tests give their own. */
export interface Search {
  env?: Environment;
  places?: string[];
  cache?: string;
}

/**
 * The machine's own PostgreSQL, else conda-forge's, else npm's. `major` is that of the data, if there is any yet: no
 * other version can read it.
 */
export async function chooseBuild(major: number | undefined, search: Search = {}): Promise<Build> {
  const { env = process.env, places = USUAL_PLACES } = search;
  const fits = (build: Build): boolean => (major ? build.major === major : build.major >= MIN_MAJOR);
  const own = machineBuilds(env.PATH, places).find(fits);
  if (own) return own;
  try {
    return await downloadBuild(major ?? NPM_MAJOR, env, search.cache ?? cacheFolder(env));
  } catch (error) {
    const wanted = major ? `PostgreSQL ${major}, which made this data folder,` : `PostgreSQL ${MIN_MAJOR} or later`;
    throw new Failure(
      `${wanted} is not on this machine and could not be fetched: ${(error as Error).message}. Install it, or set DATABASE_URL.`,
    );
  }
}

async function downloadBuild(major: number, env: Environment, cache: string): Promise<Build> {
  const conda = condaDownload(major, env);
  const npm = major === NPM_MAJOR ? npmDownload(env) : undefined;
  // Where conda-forge is out of reach, only the first start waits to find that out.
  const failedBefore = join(cache, `${conda.name}.failed`);
  const canSkip = existsSync(failedBefore) || !findConda(env);
  const cached = cachedBuild(cache, conda) ?? (npm && canSkip ? cachedBuild(cache, npm) : undefined);
  if (cached) return cached;
  const faults = [];
  for (const download of [...(findConda(env) ? [conda] : []), ...(npm ? [npm] : [])]) {
    try {
      return await fetchBuild(cache, download);
    } catch (error) {
      faults.push(`from ${download.source}, ${(error as Error).message}`);
      if (download === conda) writeFileSync(failedBefore, (error as Error).message);
    }
  }
  throw new Failure(faults.join("; ") || "there is no micromamba, mamba or conda");
}
