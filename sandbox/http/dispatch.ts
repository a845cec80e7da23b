import type { IncomingMessage, ServerResponse } from "node:http";
import { type Handler, HttpError } from "./handler";
import { sendJson } from "./reply";

/** Offers a request to each handler in turn, and answers for them when none takes it or one throws. */
export async function dispatch(handlers: Handler[], request: IncomingMessage, response: ServerResponse): Promise<void> {
  try {
    const url = requestUrl(request);
    for (const handler of handlers) {
      if (await handler(request, response, url)) return;
    }
    throw new HttpError(404, `The sandbox has nothing at ${request.method} ${url.pathname}.`);
  } catch (error) {
    sendFailure(response, error);
  }
}

function requestUrl(request: IncomingMessage): URL {
  try {
    return new URL(`http://${request.headers.host ?? "localhost"}${request.url}`);
  } catch {
    throw new HttpError(400, "The request's address is not a valid URL.");
  }
}

function sendFailure(response: ServerResponse, error: unknown): void {
  const isRefusal = error instanceof HttpError;
  if (!isRefusal) console.error("The sandbox failed to answer a request:", error);
  if (response.headersSent) response.destroy();
  else if (isRefusal) sendJson(response, error.status, { error: { message: error.message } });
  else sendJson(response, 500, { error: { type: "api_error", message: "The sandbox failed; see its output." } });
}
