// npm's `prepare`: builds what the package carries, for `npm pack` and for an install from a git URL.
import { join, resolve } from "node:path";
import { exitWith } from "../cli/system/failure.js";
import { ROOT } from "./lib/paths.js";
import { buildApp } from "./steps/next-build.js";
import { buildLibrary } from "./steps/library.js";
import { listBuildLinks } from "./steps/build-links.js";
import { prepareCheckout } from "./steps/prepare.js";

// npm also runs `prepare` after a plain install in the checkout, which should not wait for a build.
const { npm_command: command = "", npm_config_local_prefix: project = "/" } = process.env;
const isPlainInstall = ["install", "ci"].includes(command) && resolve(project) === resolve(ROOT);

if (!isPlainInstall) {
  // `npm pack` prints the file's name on standard output, and scripts rely on that being all.
  console.log = console.error;
  process.env.TANDEM_BUILD_DIR = ".next";
  await prepareCheckout()
    .then(buildApp)
    .then(listBuildLinks)
    .then(() => buildLibrary(join(ROOT, "dist/library")))
    .catch(exitWith);
}
