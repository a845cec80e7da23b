import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Environment } from "../../launch-settings";
import { Failure } from "../../system/failure.js";
import { type Download, runInstaller } from "./cache";
import { onPath } from "./machine";

/** In a shell these are often functions, which leave the program's path in a variable. */
export function findConda(env: Environment): string | undefined {
  const programs = ["micromamba", "mamba", "conda"].flatMap((name) => onPath(name, env.PATH));
  return programs[0] ?? (env.MAMBA_EXE || env.CONDA_EXE || undefined);
}

export function condaDownload(major: number, env: Environment): Download {
  return {
    source: "conda-forge",
    name: `conda-forge-${major}`,
    bin: "env/bin",
    async install(folder) {
      const conda = findConda(env);
      if (!conda) throw new Failure("there is no micromamba, mamba or conda");
      // Files are linked from the package cache, and those in the user's own may be closed to PostgreSQL's account.
      const packages = join(folder, "packages");
      const flags = ["--yes", "--quiet", "--prefix", join(folder, "env"), "--override-channels"];
      await runInstaller([conda, "create", ...flags, "--channel", "conda-forge", `postgresql=${major}`], folder, {
        ...env,
        CONDA_PKGS_DIRS: packages,
      });
      rmSync(packages, { recursive: true, force: true });
    },
  };
}
