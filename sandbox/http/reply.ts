import type { ServerResponse } from "node:http";

export type ReplyHeaders = Record<string, string>;

export function sendText(
  response: ServerResponse,
  status: number,
  contentType: string,
  body: string,
  headers: ReplyHeaders = {},
): void {
  response.writeHead(status, {
    "Content-Type": `${contentType}; charset=utf-8`,
    "Content-Length": Buffer.byteLength(body),
    "Cache-Control": "no-store",
    ...headers,
  });
  response.end(body);
}

export function sendJson(response: ServerResponse, status: number, body: unknown, headers?: ReplyHeaders): void {
  sendText(response, status, "application/json", JSON.stringify(body), headers);
}

export function sendHtml(response: ServerResponse, status: number, html: string, headers?: ReplyHeaders): void {
  sendText(response, status, "text/html", html, headers);
}

export function redirect(response: ServerResponse, location: string): void {
  response.writeHead(303, { Location: location, "Content-Length": 0 });
  response.end();
}
