import type { Archive, Place } from "../../storage/archive";
import type { Table } from "../../storage/table";
import type { Account } from "../core/account";
import { DAY_SECONDS } from "../core/clock";
import { fingerprint } from "../core/ids";
import { invalidRequest, StripeFailure } from "../errors";

const MAX_KEY_LENGTH = 255;

export interface Reply {
  status: number;
  body: string;
}

interface UsedKey {
  created: number;
  /** A fingerprint of the path and the parameters. */
  request: string;
  requestId: string;
  status: number;
  body: Place;
}

/** The replies of the last 24 hours by idempotency key, and the keys whose first request is still running. */
export class IdempotencyKeys {
  private readonly used: Table<UsedKey>;
  private readonly bodies: Archive;
  private readonly inFlight = new Set<string>();

  constructor(private readonly account: Account) {
    this.used = account.store.table("keys");
    this.bodies = account.store.archive("replies");
  }

  /** Requests with the same parameters, in any order, get the same fingerprint. */
  describe(path: string, form: string): string {
    return fingerprint(this.account.secretKey, `${path}?${form.split("&").sort().join("&")}`);
  }

  /** The stored reply, if the key has one. Throws when the key cannot be used for this request. */
  recall(key: string, request: string): (Reply & { requestId: string }) | undefined {
    if (key.length > MAX_KEY_LENGTH)
      throw invalidRequest(`An idempotency key has at most ${MAX_KEY_LENGTH} characters.`);
    if (this.inFlight.has(key)) throw keyInUse();
    const used = this.find(key);
    if (!used) return undefined;
    if (used.request !== request) throw keyReused(key);
    return { status: used.status, body: this.bodies.read(used.body).toString(), requestId: used.requestId };
  }

  remember(key: string, request: string, requestId: string, { status, body }: Reply): void {
    const created = this.account.clock.now();
    this.used.put(key, { created, request, requestId, status, body: this.bodies.append(body) });
  }

  /** Marks a new key as in flight until the returned function is called. */
  reserve(key: string): () => void {
    if (this.inFlight.has(key) || this.find(key)) return () => {};
    this.inFlight.add(key);
    return () => void this.inFlight.delete(key);
  }

  prune(): void {
    this.forgetWhile((used) => this.hasExpired(used));
  }

  /** Returns how many keys there were. */
  forgetAll(): number {
    const count = this.used.size;
    this.forgetWhile(() => true);
    return count;
  }

  private forgetWhile(isForgotten: (used: UsedKey) => boolean): void {
    for (const [key, used] of this.used.entries()) {
      if (!isForgotten(used)) break;
      this.used.delete(key);
    }
    this.account.store.commit();
    const [oldest] = this.used.values();
    this.bodies.discardBefore(oldest?.body);
  }

  private find(key: string): UsedKey | undefined {
    const used = this.used.get(key);
    if (used && this.hasExpired(used)) this.prune();
    return this.used.get(key);
  }

  private hasExpired(used: UsedKey): boolean {
    return this.account.clock.now() >= used.created + DAY_SECONDS;
  }
}

function keyInUse(): StripeFailure {
  return new StripeFailure(409, {
    type: "invalid_request_error",
    code: "idempotency_key_in_use",
    message: "Another request with this idempotency key is still in progress. Try again later.",
  });
}

function keyReused(key: string): StripeFailure {
  return new StripeFailure(400, {
    type: "idempotency_error",
    message: `Keys for idempotent requests can only be used with the same endpoint and parameters they were first used with. Use a key other than '${key}' for a different request.`,
  });
}
