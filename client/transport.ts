import { hasCode, OutcomeUnknownError } from "./errors";
import { type Api, sendRequest, type Received, type Sent } from "./send-request";
import type { CallOptions, Settings } from "./options";
import { isInconclusive, mayHaveTakenEffect, pause, retryPauseMs } from "./retries";
import { Tokens } from "./tokens";

export type Send<Body> = (api: Api, header: { "X-Merchant-Id": string }) => Sent<Body>;

/** A try at a call that changes something. */
export interface Try {
  /** An earlier try may have been carried out, though no reply said so. */
  inDoubt: boolean;
  /** Sends one request, with no retry. */
  send<Body>(request: Send<Body>): Promise<Received<Body>>;
  /** Whether a time in a reply, by the gateway's clock, is from before this call began. */
  isBeforeCall(time: string, reply: Pick<Received<unknown>, "headers">): boolean;
}

/** Allows for copies of the gateway whose clocks differ a little. */
const CLOCK_MARGIN_MS = 1000;

/** Adds the token and the retries to each request. */
export class Transport {
  readonly #settings: Settings;
  readonly #tokens: Tokens;

  constructor(settings: Settings) {
    this.#settings = settings;
    this.#tokens = new Tokens(settings);
  }

  async read<Body>(request: Send<Body>, options: CallOptions = {}): Promise<Body> {
    // A wallet is searched with POST, and must not be answered from an earlier reply.
    const unkeyed = { ...options, idempotencyKey: undefined };
    return (await this.#retrying(options, () => this.#send(request, unkeyed))).body;
  }

  /** For a request that the gateway carries out once, however often it comes. */
  repeatable<Body>(request: Send<Body>, options?: CallOptions): Promise<Body> {
    return this.write(async ({ send }) => (await send(request)).body, options);
  }

  async write<Result>(attempt: (state: Try) => Promise<Result>, options: CallOptions = {}): Promise<Result> {
    const beganMs = performance.now();
    const keyed = { ...options, idempotencyKey: options.idempotencyKey ?? crypto.randomUUID() };
    const state: Try = {
      inDoubt: false,
      send: (request) => this.#send(request, keyed, () => (state.inDoubt = true)),
      isBeforeCall(time, { headers }) {
        // Ages are compared, and not times, because this machine's clock may differ from the gateway's.
        const ageMs = Date.parse(headers.get("date") ?? "") - Date.parse(time);
        return ageMs > performance.now() - beganMs + CLOCK_MARGIN_MS;
      },
    };
    try {
      return await this.#retrying(options, () => attempt({ ...state }));
    } catch (error) {
      throw state.inDoubt && isInconclusive(error) ? new OutcomeUnknownError(error) : error;
    }
  }

  async #retrying<Result>({ signal }: CallOptions, attempt: () => Promise<Result>): Promise<Result> {
    for (let retries = 0; ; retries++) {
      try {
        return await attempt();
      } catch (error) {
        const pauseMs = retryPauseMs(this.#settings, retries, error);
        if (pauseMs === null) throw error;
        await pause(pauseMs, signal);
      }
    }
  }

  async #send<Body>(request: Send<Body>, options: CallOptions, onDoubt?: () => void): Promise<Received<Body>> {
    const { merchantId, source } = this.#settings;
    const {
      signal,
      waitSeconds,
      idempotencyKey,
      requestId,
      traceparent,
      timeoutMs = this.#settings.timeoutMs,
    } = options;
    const prefer = waitSeconds === undefined ? undefined : `wait=${Math.ceil(waitSeconds)}`;
    for (let isRenewed = false; ; isRenewed = true) {
      const token = await this.#tokens.get();
      const headers = {
        Authorization: `Bearer ${token}`,
        "X-Source": source,
        Prefer: prefer,
        "Idempotency-Key": idempotencyKey,
        "X-Request-Id": requestId,
        traceparent,
      };
      try {
        return await sendRequest({ ...this.#settings, timeoutMs }, { headers, signal }, (api) =>
          request(api, { "X-Merchant-Id": merchantId }),
        );
      } catch (error) {
        if (mayHaveTakenEffect(error)) onDoubt?.();
        if (isRenewed || !hasCode(error, "unauthorized")) throw error;
        this.#tokens.discard(token);
      }
    }
  }
}
