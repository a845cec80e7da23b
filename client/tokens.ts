import { ConnectionError, hasCode } from "./errors";
import { sendRequest } from "./send-request";
import type { Settings } from "./options";

/** A token is renewed once this fraction of its life has passed. */
const RENEW_AT_FRACTION = 0.9;

/** A 404 from the token route means a wrong `baseUrl`, but a caller would take it for "no such payment". */
function explainMissingTokenRoute(error: unknown): never {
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
    const { body } = await sendRequest(this.#settings, { headers }, (api) =>
      api.POST("/oauth2/token", {
        body: { grant_type: "client_credentials", client_id: clientId, client_secret: clientSecret },
        bodySerializer: (form) => new URLSearchParams(form).toString(),
      }),
    ).catch(explainMissingTokenRoute);
    this.#held = { token: body.access_token, renewAtMs: Date.now() + body.expires_in * 1000 * RENEW_AT_FRACTION };
    return body.access_token;
  }
}
