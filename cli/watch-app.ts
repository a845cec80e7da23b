import type { Server } from "node:http";
import { format, stripVTControlCharacters } from "node:util";
import type { Context } from "@/server/platform/context";
import { doorOf } from "@/server/platform/doors";

/** The app makes its context at the first request that needs one. */
type FindContext = () => Pick<Context, "log" | "metrics"> | undefined;

/** Counts at the server itself, which also sees the pages, and the errors that Next.js answers for us. */
export function countServerErrors(server: Server, findContext: FindContext): void {
  server.prependListener("request", ({ url = "" }, response) => {
    response.once("close", () => {
      if (response.statusCode >= 500) findContext()?.metrics.serverErrors.inc({ door: doorOf(url) });
    });
  });
}

/** Next.js answers 500 for any page that throws, and does not say why. During an outage the true answer is 503. */
export function answerOutagesWith503(server: Server, isOutage: () => boolean | undefined): void {
  server.prependListener("request", (_request, response) => {
    response.writeHead = new Proxy(response.writeHead.bind(response), {
      apply(writeHead, _, [status, ...rest]) {
        if (status !== 500 || !isOutage()) return Reflect.apply(writeHead, response, [status, ...rest]);
        response.setHeader("Retry-After", "2");
        return Reflect.apply(writeHead, response, [
          503,
          "Service Unavailable",
          rest.find((part) => typeof part === "object"),
        ]);
      },
    });
  });
}

/** Node's error for a client that went away while it was sending its request. */
const isAborted = (error: unknown): boolean => error instanceof Error && error.message === "aborted";

/**
 * Next.js and Better Auth print a failure to the console, whole. Through the log it is one JSON line, with no secret,
 * and collapsed when it repeats.
 */
export function logConsoleErrors(target: Pick<Console, "error" | "warn">, findContext: FindContext): void {
  const print = target.error.bind(target);
  target.error = (...parts: unknown[]) => {
    if (parts.some(isAborted)) return;
    const log = findContext()?.log;
    if (!log) return print(...parts);
    const err = parts.find((part) => part instanceof Error) ?? stripVTControlCharacters(format(...parts));
    log.error({ err }, "The app reported an error");
  };
  // Any stray form that is posted to a page causes a warning, so none is a bug whose stack would help.
  target.warn = (...parts: unknown[]) => {
    const text = stripVTControlCharacters(
      format(...parts.map((part) => (part instanceof Error ? part.message : part))),
    );
    const log = findContext()?.log;
    if (log) log.warn({ err: text }, "The app reported a warning");
    else print(text);
  };
}
