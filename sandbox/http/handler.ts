import type { IncomingMessage, ServerResponse } from "node:http";

/** One part of the sandbox. It resolves to true when the request was its own and has been answered. */
export type Handler = (request: IncomingMessage, response: ServerResponse, url: URL) => Promise<boolean>;

/** Thrown by a handler to refuse a request; the server answers `{ error: { message } }` with this status. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}
