import { ConnectionError, hasCode } from "./errors";
import { exchange } from "./exchange";
import type { Settings } from "./options";

/** A token is renewed once this share of its life has passed. */
const USABLE_SHARE = 0.9;

/** Left as it is, this 404 would read as "no such payment". */
function blameBaseUrl(error: unknown): never {
  if (!hasCode(error, "not-found")) throw error;
  const message = "There is no token route under baseUrl, which must be the gateway's address without /v2";
  throw new ConnectionError(message, { cause: error, status: 404, neverSent: true });
}

/** Keeps one access token. Calls that need a new one at the same time share its request. */
export class Tokens {
  readonly #settings: Settings;
  #held?: { token: string; renewAtMs: number };
  #fetching?: Promise<string>;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  async get(): Promise<string> {
    if (this.#held && Date.now() < this.#held.renewAtMs) return this.#held.token;
    return (this.#fetching ??= this.#fetch().finally(() => (this.#fetching = undefined)));
  }

  /** Does nothing if another call has already replaced this token. */
  discard(token: string): void {
    if (this.#held?.token === token) this.#held = undefined;
  }

  async #fetch(): Promise<string> {
    const { clientId, clientSecret } = this.#settings;
    const headers = { "Content-Type": "application/x-www-form-urlencoded" };
    const { body } = await exchange(this.#settings, { headers }, (api) =>
      api.POST("/oauth2/token", {
        body: { grant_type: "client_credentials", client_id: clientId, client_secret: clientSecret },
        bodySerializer: (form) => new URLSearchParams(form).toString(),
      }),
    ).catch(blameBaseUrl);
    this.#held = { token: body.access_token, renewAtMs: Date.now() + body.expires_in * 1000 * USABLE_SHARE };
    return body.access_token;
  }
}
