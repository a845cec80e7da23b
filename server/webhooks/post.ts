import http from "node:http";
import https from "node:https";
import type { Context } from "@/server/platform/context";
import { checkEndpointUrl, httpAgentFor } from "./destination";

export interface Post {
  url: string;
  headers: Record<string, string>;
  body: string;
  /** Ends the call, with its reason as the error. */
  signal: AbortSignal;
  /** How much of the reply's body is read, and for how long. It may never end. */
  reading: { maxBytes: number; waitMs: number };
}

export interface Answer {
  status: number;
  headers: http.IncomingHttpHeaders;
  text: string;
}

function readStartOf(response: http.IncomingMessage, { maxBytes, waitMs }: Post["reading"]): Promise<string> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => response.destroy(), waitMs);
    let received = Buffer.alloc(0);
    response.on("data", (chunk: Buffer) => {
      received = Buffer.concat([received, chunk]);
      if (received.length > maxBytes) response.destroy();
    });
    response.on("error", () => undefined);
    response.on("close", () => {
      clearTimeout(timer);
      resolve(received.toString("utf8", 0, maxBytes).replaceAll("\0", ""));
    });
  });
}

/** The one way to call an address that a merchant gave. Node's client follows no redirect, so a 3xx is just an answer. */
export function post(ctx: Context, { url: address, headers, body, signal, reading }: Post): Promise<Answer> {
  return new Promise((resolve, reject) => {
    const url = checkEndpointUrl(ctx, address);
    const request = (url.protocol === "https:" ? https : http).request(url, {
      method: "POST",
      headers: { ...headers, "content-length": Buffer.byteLength(body), "user-agent": "Tandem-Webhooks" },
      agent: httpAgentFor(ctx, url),
      signal,
    });
    request.on("error", (error) => reject(signal.aborted ? signal.reason : error));
    // Without a listener, a 101 would close the request with neither a response nor an error.
    request.on("upgrade", (_, socket) => {
      socket.destroy();
      resolve({ status: 101, headers: {}, text: "" });
    });
    // Resolved at once, so that an error in the body cannot undo the status.
    request.on("response", (response) =>
      resolve(
        readStartOf(response, reading).then((text) => ({
          status: response.statusCode ?? 0,
          headers: response.headers,
          text,
        })),
      ),
    );
    request.end(body);
  });
}

/** Gives `work` a signal that ends its calls after `limitMs`. */
export async function withinLimit<T>(limitMs: number, work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(new Error(`No reply within ${limitMs / 1000} s`)), limitMs);
  return work(controller.signal).finally(() => clearTimeout(timer));
}

/** An error for several addresses of one host has a code and no message. */
export function reasonOf(error: NodeJS.ErrnoException): string {
  return error.message || (error.code ?? "");
}
