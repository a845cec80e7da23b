import createClient, { type Client } from "openapi-fetch";
import { ApiError, ConnectionError, CredentialsError, type TandemError } from "./errors";
import type { Settings } from "./options";
import type { paths } from "./schema.generated";
import type { Problem, ProblemCode, Schemas } from "./types";

/** One request and its reply, with no retry. */

export type Api = Client<paths>;
export type Sent<Body> = Promise<{ data?: Body; error?: unknown; response: Response }>;

export interface Received<Body> {
  body: Body;
  headers: Headers;
}

const NEVER_CONNECTED = ["ECONNREFUSED", "ENOTFOUND", "EAI_AGAIN", "UND_ERR_CONNECT_TIMEOUT"];

function retryAfterMsOf(headers: Headers): number | undefined {
  const value = headers.get("retry-after") ?? "";
  const ms = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(0, ms);
}

function errorOf({ status, headers }: Response, body: unknown): TandemError {
  const retryAfterMs = retryAfterMsOf(headers);
  const said = Object(body) as Partial<Problem & Schemas["TokenError"]>;
  if (said.type && said.logref)
    return new ApiError(said.type.split("/").at(-1) as ProblemCode, body as Problem, retryAfterMs);
  if (said.error_description) return new CredentialsError(said.error_description);
  const message = `A reply with status ${status} came from something other than the gateway. Check baseUrl.`;
  return new ConnectionError(message, { status, retryAfterMs, neverSent: status < 500 && status !== 408 });
}

function noReply(error: unknown): ConnectionError {
  const { message, cause } = Object(error) as { message?: string; cause?: { code?: string; message?: string } };
  return new ConnectionError(`No usable reply came from the gateway: ${cause?.message || cause?.code || message}`, {
    cause: error,
    neverSent: NEVER_CONNECTED.includes(cause?.code ?? ""),
  });
}

export async function sendRequest<Body>(
  { baseUrl, fetch, timeoutMs }: Settings,
  { headers, signal }: { headers?: Record<string, string | undefined>; signal?: AbortSignal },
  send: (api: Api) => Sent<Body>,
): Promise<Received<Body>> {
  signal?.throwIfAborted();
  const stop = new AbortController();
  const abort = (): void => stop.abort();
  const timer = setTimeout(() => stop.abort(new Error(`it took more than ${timeoutMs} ms`)), timeoutMs);
  signal?.addEventListener("abort", abort);
  let wasSent = false;
  const api = createClient<paths>({
    baseUrl,
    headers,
    fetch(request) {
      wasSent = true;
      // A redirect could carry the secret or the token elsewhere.
      return fetch(new Request(request, { signal: stop.signal, redirect: "manual" }));
    },
  });
  const { data, error, response } = await send(api)
    .catch((failure: unknown) => Promise.reject(signal?.aborted ? signal.reason : wasSent ? noReply(failure) : failure))
    .finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
    });
  if (!response.ok) throw errorOf(response, error);
  if (!data) throw noReply(new Error("its body was empty"));
  return { body: data, headers: response.headers };
}
