import { accessSync, constants } from "node:fs";
import { delimiter, join } from "node:path";
import { Failure } from "../../cli/system/failure.js";
import { runTool } from "../lib/run.js";
import { installFromApt } from "./apt.js";

/** The headless shell comes first, since it opens a page for a third of the work. */
const NAMES = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";

/**
 * @param {string} path
 * @returns {boolean}
 */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** @returns {Promise<string | undefined>} The browser that CHROMIUM_PATH names, one on the PATH, or Playwright's own. */
export async function findBrowser() {
  const named = process.env.CHROMIUM_PATH;
  if (named && !isExecutable(named)) throw new Failure(`CHROMIUM_PATH names no program: ${named}`);
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = named || [...onPath, MAC_CHROME].find(isExecutable);
  if (found) return found;
  const { chromium } = await import("@playwright/test");
  return [chromium.executablePath()].find(isExecutable);
}

/** @returns {Promise<void>} */
function installFromPlaywright() {
  const env = { PLAYWRIGHT_DOWNLOAD_CONNECTION_TIMEOUT: "5000" };
  return runTool("playwright", ["install", "--no-shell", "chromium"], { env, quiet: true, timeoutMs: 300_000 });
}

/** @returns {Promise<void>} */
export async function ensureBrowser() {
  if (await findBrowser()) return;
  // Root tries the system's package first: it brings the libraries that Playwright's download lacks on a bare machine.
  const fromApt = () => installFromApt(["chromium-headless-shell", "fonts-liberation"]);
  const ways = process.getuid?.() === 0 ? [fromApt, installFromPlaywright] : [installFromPlaywright];
  console.log("Installing a browser…");
  const faults = [];
  for (const install of ways) {
    faults.push(await install().catch((error) => error.message));
    if (await findBrowser()) return;
  }
  throw new Failure(`${faults.join("\n")}\nNo browser could be installed. Install Chromium, or set CHROMIUM_PATH.`);
}
