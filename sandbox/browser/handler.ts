import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Handler } from "../http/handler";
import { sendHtml, sendText } from "../http/reply";
import { bundleBrowserScripts } from "./build";
import { FRAME_PATH } from "./protocol";

const PREBUILT_DIR = fileURLToPath(new URL("browser", import.meta.url));

const FRAME_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tandem sandbox</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/js/frame.css">
<script src="/js/frame.js" defer></script>
<body></body>
</html>`;

const FRAME_POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:";

async function loadBundles(): Promise<Map<string, string>> {
  if (!existsSync(PREBUILT_DIR)) return bundleBrowserScripts();
  const bundles = new Map<string, string>();
  for (const name of await readdir(PREBUILT_DIR)) bundles.set(name, await readFile(join(PREBUILT_DIR, name), "utf8"));
  return bundles;
}

let bundles: Map<string, string> | undefined;

/** Serves the stand-in for Stripe.js, and the page that its frames show. */
export const serveBrowserFiles: Handler = async (request, response, url) => {
  if (request.method !== "GET" || !url.pathname.startsWith("/js/")) return false;
  if (url.pathname === FRAME_PATH) {
    sendHtml(response, 200, FRAME_PAGE, { "Content-Security-Policy": FRAME_POLICY });
    return true;
  }
  bundles ??= await loadBundles();
  const text = bundles.get(url.pathname.slice("/js/".length));
  if (text === undefined) return false;
  const type = url.pathname.endsWith(".css") ? "text/css" : "text/javascript";
  sendText(response, 200, type, text, { "Access-Control-Allow-Origin": "*" });
  return true;
};
