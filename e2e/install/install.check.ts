import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { build } from "esbuild";
import { ROOT } from "@/scripts/lib/paths.js";
import { run, runTool } from "@/scripts/lib/run.js";
import { processTree, stillAlive } from "../launch/processes";
import { payWithStoryCards } from "../demo/story";
import { launch, newCopy } from "../support/launch";
import { stack } from "../support/stack";

/** Each gives what to pass to `npm install`. The git URL installs the last commit, and the file the working tree. */
const SOURCES = {
  "npm pack's file": async (folder: string) => {
    await run("npm", ["pack", "--pack-destination", folder], { quiet: true });
    return `./${readdirSync(folder).find((name) => name.endsWith(".tgz"))}`;
  },
  "a git URL": async () => `git+${pathToFileURL(ROOT).href}`,
};

const MERCHANT_CODE = `
export * as client from "tandem-checkout/client";
export { checkout, type CheckoutOptions } from "tandem-checkout/embed";
export { TandemCheckout } from "tandem-checkout/react";
`;

const SERVER_CODE = /node_modules\/(next|pg|stripe|zod|@prisma)\/|tandem-checkout\/(?!dist\/library\/)/;

/** What merchants import has types that Node's rules resolve, and bundles for a browser without server code. */
async function expectLibrary(folder: string) {
  writeFileSync(join(folder, "merchant.ts"), MERCHANT_CODE);
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022", "--types", "react"];
  await runTool("tsc", [...flags, "merchant.ts"], { cwd: folder, quiet: true });
  const { metafile } = await build({
    absWorkingDir: folder,
    entryPoints: ["merchant.ts"],
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
  });
  const files = Object.keys(metafile.inputs);
  expect(files.filter((path) => path.includes("tandem-checkout/dist/library/"))).toHaveLength(3);
  expect(files.filter((path) => SERVER_CODE.test(path))).toEqual([]);
}

for (const [name, source] of Object.entries(SOURCES))
  test(`installed from ${name} in an empty folder, it takes a two-card payment`, async ({ page }) => {
    const { TANDEM_DATA_DIR: folder, ...env } = await newCopy();
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    const packages = [await source(folder), "@types/react"];
    await run("npm", ["install", "--prefer-offline", "--no-audit", ...packages], { cwd: folder, quiet: true });

    const version = launch(["npx", "tandem", "--version"], { cwd: folder, env, log: "version.log" });
    await version.ended;
    expect(version.printed().trim()).toBe(JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version);

    // An image's install is read-only, so all that a start would write to it must be there beforehand.
    await run("npx", ["tandem", "finish-install"], { cwd: folder, quiet: true });
    const installed = () => readdirSync(join(folder, "node_modules/tandem-checkout"), { recursive: true });
    const before = installed();

    const tandem = launch(["npx", "tandem", "start"], { cwd: folder, env });
    await tandem.ready();
    await page.goto(stack(join(folder, ".tandem")).baseUrl);
    await page.getByRole("button", { name: "Pay a $180.00 demo bill" }).click();
    await payWithStoryCards(page);
    await page.getByRole("link", { name: /^Return to/ }).click();
    await expect(page.getByRole("region", { name: "Webhooks" })).toContainText(
      /PAYMENT_SUCCEEDED\s*Signature verified/,
    );

    const tree = processTree(tandem.pid);
    await tandem.stop();
    await expect.poll(() => stillAlive(tree)).toEqual([]);
    expect(installed()).toEqual(before);
    await expectLibrary(folder);
    rmSync(folder, { recursive: true });
  });
