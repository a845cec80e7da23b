import type { ServerResponse } from "node:http";
import { escapeHtml } from "../../http/html";
import { sendHtml } from "../../http/reply";
import type { Account } from "../core/account";
import type { IntentRecord } from "../core/records";
import { clientSecretOf, findIntent } from "../intents/client-secret";

const STYLE = `
  body { margin: 0; padding: 16px; background: #f4f5f7; color: #1a1f2b; font: 16px/1.5 system-ui, sans-serif }
  main { box-sizing: border-box; max-width: 440px; margin: 8vh auto 0; padding: 28px; background: #fff;
    border: 1px solid #d9dde5; border-radius: 12px }
  h1 { margin: 12px 0 8px; font-size: 22px; line-height: 1.3 }
  label { display: block; margin-bottom: 4px; font-weight: 600 }
  input, button { box-sizing: border-box; width: 100%; min-height: 44px; margin-bottom: 12px; padding: 8px 12px;
    border: 1px solid #6b7385; border-radius: 8px; background: #fff; color: inherit; font: inherit }
  button { font-weight: 600; cursor: pointer }
  button.primary { border-color: #2a4bc7; background: #2a4bc7; color: #fff }
  .badge { padding: 2px 10px; border-radius: 99px; background: #fdeec8; color: #664400; font-size: 13px; font-weight: 600 }
  .hint { margin-bottom: 0; color: #525a6b; font-size: 14px }
  [role=alert] { color: #b3261e }`;

/** `content` is HTML; the title is text. */
export function sendPage(response: ServerResponse, status: number, title: string, content: string): void {
  const heading = escapeHtml(title);
  const html = `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${heading}</title><style>${STYLE}</style></head>
<body><main><span class="badge">Test mode</span><h1>${heading}</h1>${content}</main></body>
</html>`;
  sendHtml(response, status, html, {
    "Content-Security-Policy": "default-src 'none'; style-src 'unsafe-inline'",
    "Referrer-Policy": "no-referrer",
  });
}

/** The intent that a page's link names. When the link is wrong, this answers the request and gives nothing. */
export function linkedIntent(account: Account, url: URL, response: ServerResponse): IntentRecord | undefined {
  const intent = findIntent(account, url.pathname.split("/")[2] ?? "");
  if (intent && clientSecretOf(intent) === url.searchParams.get("client_secret")) return intent;
  sendPage(response, 404, "This link is not valid", "<p>Check that you copied all of it.</p>");
  return undefined;
}
