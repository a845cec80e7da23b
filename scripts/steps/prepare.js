import { buildBundles } from "./bundles.js";
import { installPackages } from "./install.js";
import { generatePrismaClient } from "./prisma-client.js";

/**
 * Everything short of the app's own build, which is slow and which `npm run dev` does without.
 * @returns {Promise<void>}
 */
export async function prepareCheckout() {
  await installPackages();
  await generatePrismaClient();
  await buildBundles();
}
