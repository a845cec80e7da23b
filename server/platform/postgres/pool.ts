import pg from "pg";
import { SECOND_MS } from "../clock";
import { NO_CONNECTION } from "./errors";
import { type Session, startSession } from "./session";
import { isRefusedWay, NO_TLS, readTls, type Tls } from "./tls";

export const CONNECTION_WAIT_MS = 10 * SECOND_MS;

export interface PoolOptions extends Pick<pg.PoolConfig, "max" | "connectionTimeoutMillis" | "allowExitOnIdle"> {
  queryLimitMs: number;
}

type Connected = Parameters<pg.Pool["connect"]>[0];

/** Every connection that Tandem makes comes from one of these, and so has the same TLS, settings and time limits. */
export class DatabasePool extends pg.Pool {
  readonly #sessions: WeakMap<pg.ClientBase, Session>;
  readonly #ways: Tls[];
  #lastOutageMs = -Infinity;

  constructor(url: string, { queryLimitMs, ...options }: PoolOptions) {
    const { connectionString, ways } = readTls(url);
    const sessions = new WeakMap<pg.ClientBase, Session>();
    const onConnect: unknown = async (client: pg.Client) =>
      sessions.set(client, await startSession(client, queryLimitMs, () => this.#noteOutage()));
    super({
      connectionString,
      connectionTimeoutMillis: CONNECTION_WAIT_MS,
      idleTimeoutMillis: 60 * SECOND_MS,
      // The system's own first probe of a silent server would come after two hours.
      keepAlive: true,
      keepAliveInitialDelayMillis: 10 * SECOND_MS,
      // The pool awaits this hook, though its type does not say so.
      onConnect: onConnect as () => void,
      ...options,
    });
    this.#sessions = sessions;
    this.#ways = ways;
    this.options.ssl = ways[0];
    // An idle connection that breaks is dropped. Without a listener, its error would end the process.
    this.on("error", () => undefined);
    this.on("release", (error, client) => {
      if (!error && sessions.get(client)?.wasReadOnly) void client.end();
    });
  }

  override connect(): Promise<pg.PoolClient>;
  override connect(done: Connected): void;
  override connect(done?: Connected): Promise<pg.PoolClient> | void {
    const connected = this.#connect().catch((error: Error) => {
      this.#noteOutage();
      const reason = error.message || String(Reflect.get(error, "code"));
      throw this.ending ? error : new Error(`${NO_CONNECTION}: ${reason}`, { cause: error });
    });
    if (!done) return connected;
    connected.then(
      (client) => done(undefined, client, client.release.bind(client)),
      (error: Error) => done(error, undefined, () => undefined),
    );
  }

  /** Whether a pooler such as PgBouncer stands between Tandem and the server. */
  async isPooled(): Promise<boolean> {
    const client = await this.connect();
    client.release();
    return this.#sessions.get(client)?.isPooled ?? false;
  }

  /** Whether a query or a connection has met an outage within the last second. */
  hasJustFailed(): boolean {
    return performance.now() - this.#lastOutageMs < SECOND_MS;
  }

  #noteOutage(): void {
    this.#lastOutageMs = performance.now();
  }

  /** `prefer` and `allow` have a second way to connect. The one that works is kept until it is refused. */
  async #connect(): Promise<pg.PoolClient> {
    const tried = this.options.ssl;
    try {
      return await super.connect();
    } catch (error) {
      const other = this.#ways.find((way) => way !== tried);
      if (other === undefined || !isRefusedWay(error as Error)) throw error;
      this.options.ssl = other;
      return super.connect().catch((second: Error) => {
        this.options.ssl = this.#ways[0];
        throw second.message === NO_TLS ? error : second;
      });
    }
  }
}
