// The `prepack` of packages/client: builds what that package carries.
import { join } from "node:path";
import { exitWith } from "../cli/system/failure.js";
import { ROOT } from "./lib/paths.js";
import { installPackages } from "./steps/install.js";
import { buildLibrary, copyAsCommonJs } from "./steps/library.js";

const DIST = join(ROOT, "packages/client/dist");

// `npm pack` prints the file's name on standard output, and scripts rely on that being all.
console.log = console.error;
try {
  await installPackages();
  await buildLibrary(join(DIST, "esm"));
  await copyAsCommonJs(join(DIST, "esm"), join(DIST, "cjs"));
} catch (error) {
  exitWith(error);
}
