export interface ClientOptions {
  /** The gateway's address, such as `https://pay.example.com`. */
  baseUrl: string;
  clientId: string;
  clientSecret: string;
  merchantId: string;
  /** Your system's name, echoed as `source` in webhooks. */
  source?: string;
  /** Tries after the first. The default is 4. */
  maxRetries?: number;
  /** The pause before the first retry, which then doubles. The default is 500. */
  retryDelayMs?: number;
  /** The limit of each try. The default is 40,000, which outlasts the gateway's longest wait. */
  timeoutMs?: number;
  fetch?: (request: Request) => Promise<Response>;
}

export interface CallOptions {
  /** Stops the call and its retries. A request that has already left can still take effect. */
  signal?: AbortSignal;
  /** The limit of each try, in place of the client's. */
  timeoutMs?: number;
  /** How long the gateway waits for an outcome before it answers PENDING: 0 to 30, and 10 by default. */
  waitSeconds?: number;
  /** For a call that creates something: a repeat within 24 hours gets the first reply. Each call has its own by default. */
  idempotencyKey?: string;
  /** Your id for the call, which the gateway logs. */
  requestId?: string;
  /** A W3C trace context, which the gateway logs. */
  traceparent?: string;
}

export type Settings = Required<Omit<ClientOptions, "source">> & Pick<ClientOptions, "source">;

const REQUIRED = ["baseUrl", "clientId", "clientSecret", "merchantId"] as const;

export function settingsOf(options: ClientOptions): Settings {
  const missing = REQUIRED.filter((name) => !options[name]);
  if (missing.length > 0) throw new TypeError(`The Tandem client needs ${missing.join(", ")}`);
  if (!/^https?:\/\/\S+$/i.test(options.baseUrl)) throw new TypeError("baseUrl must start with https:// or http://");
  const { maxRetries = 4, retryDelayMs = 500, timeoutMs = 40_000 } = options;
  for (const [name, value] of Object.entries({ maxRetries, retryDelayMs, timeoutMs }))
    if (!Number.isInteger(value) || value < 0) throw new TypeError(`${name} must be a whole number, 0 or more`);
  return {
    ...options,
    baseUrl: options.baseUrl.replace(/\/+$/, ""),
    maxRetries,
    retryDelayMs,
    timeoutMs,
    fetch: options.fetch ?? ((request) => fetch(request)),
  };
}

/** An empty id would turn a resource's path into its list's. */
export function pathId(id: string): string {
  if (typeof id === "string" && /^[\w-]+$/.test(id)) return id;
  throw new TypeError("The id must be a UUID that the API gave");
}
