import { fileURLToPath } from "node:url";

/** The package's top folder: one above this file, and one above the bundles in dist/ that contain it. */
export const PACKAGE_ROOT = fileURLToPath(new URL("..", import.meta.url));
