import type { ServerResponse } from "node:http";
import { sendHtml } from "./reply";

const POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:";

/** Sends an empty page that the bundle `/js/<bundle>.js` fills, styled by the sheet of the same name. */
export function sendScriptedPage(response: ServerResponse, title: string, bundle: string): void {
  const html = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · Tandem sandbox</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/js/${bundle}.css">
<script src="/js/${bundle}.js" defer></script>
<body></body>
</html>`;
  sendHtml(response, 200, html, { "Content-Security-Policy": POLICY, "Referrer-Policy": "no-referrer" });
}
