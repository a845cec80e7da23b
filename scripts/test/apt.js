import { run } from "../lib/run.js";

/**
 * Needs root.
 * @param {string[]} packages
 * @returns {Promise<void>}
 */
export async function installFromApt(packages) {
  const options = { env: { DEBIAN_FRONTEND: "noninteractive" }, quiet: true };
  await run("apt-get", ["update"], options);
  await run("apt-get", ["install", "--yes", "--no-install-recommends", ...packages], options);
}
