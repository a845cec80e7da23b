import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";

/** Chromium must not call home: on a closed network its background requests fail many at a time. */
export const OFFLINE_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** The gateway's scripts that the page has loaded so far, with their gzipped size. */
export async function scriptsOf(page: Page, baseUrl: string) {
  const names = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
  const urls = [...new Set(names)].filter((url) => url.startsWith(baseUrl) && new URL(url).pathname.endsWith(".js"));
  const bodies = await Promise.all(urls.map(async (url) => (await page.request.get(url)).body()));
  return { bytes: bodies.reduce((sum, body) => sum + gzipSync(body).length, 0), source: bodies.join("") };
}
