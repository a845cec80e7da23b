import type pg from "pg";
import { SECOND_MS } from "../clock";
import { isDatabaseUnavailable, isReadOnly, NO_ANSWER } from "./errors";

/** Lets the server's own limit come first, since that also stops the work. */
const GRACE_MS = 2 * SECOND_MS;
const OWN_LIMIT = /^SET LOCAL statement_timeout = (\d+)$/;

/** SQL that gives the rest of a transaction another time limit, on the server and here. Zero lifts it. */
export function timeLimitSql(limitMs: number): string {
  return `SET LOCAL statement_timeout = ${limitMs}`;
}

/**
 * A pooler makes up the process id that it announces, which tells it from the server. It keeps the zone and the date
 * style for each client, but would pass any other setting on to strangers. None of this is sent as `options`, which
 * PgBouncer refuses and which those of the URL would replace.
 */
const SET_UP = `
  SELECT set_config('TimeZone', 'UTC', false), set_config('DateStyle', 'ISO, MDY', false), (
    SELECT count(set_config(name, value, false)) FROM (VALUES
      -- The planner assumes a hundred rows for each batch, a cost at which JIT could compile the statement on every run.
      ('jit', 'off'),
      -- Frees the locks of a process that froze or lost its host inside a transaction.
      ('idle_in_transaction_session_timeout', '60s'),
      ('statement_timeout',
        least($2::int, nullif(extract(epoch FROM current_setting('statement_timeout')::interval) * 1000, 0)::int)::text)
    ) AS settings (name, value) WHERE pg_backend_pid() = $1::bigint
  ) = 0 AS "isPooled"`;

export interface Session {
  isPooled: boolean;
  /** After a failover this connection may lead to the old primary, where a new one would not. */
  wasReadOnly: boolean;
}

type Query = string | pg.QueryConfig;
type Done = (error: Error | null, result?: pg.QueryResult) => void;

/** Readies a new connection. From then on it is cut if a query goes unanswered, since a frozen server keeps no limit. */
export async function startSession(client: pg.Client, limitMs: number, onOutage: () => void): Promise<Session> {
  const session = { isPooled: false, wasReadOnly: false };
  const send = client.query.bind(client) as (query: Query, values?: unknown) => Promise<pg.QueryResult>;
  let currentLimitMs = limitMs;

  async function sendWithin(query: Query, values: unknown): Promise<pg.QueryResult> {
    const text = typeof query === "string" ? query : query.text;
    if (client.getTransactionStatus() === "I") currentLimitMs = limitMs;
    const waitMs = currentLimitMs && currentLimitMs + GRACE_MS;
    const cut = (): void => void client.connection.stream.destroy(new Error(`${NO_ANSWER} in ${waitMs / SECOND_MS} s`));
    const timer = waitMs ? setTimeout(cut, waitMs) : undefined;
    try {
      // Behind a pooler, the next transaction may run where a named statement was never prepared.
      const isNamed = session.isPooled && typeof query !== "string";
      const result = await send(isNamed ? { ...query, name: undefined } : query, values);
      currentLimitMs = Number(OWN_LIMIT.exec(text)?.[1] ?? currentLimitMs);
      return result;
    } catch (error) {
      session.wasReadOnly ||= isReadOnly(error);
      if (isDatabaseUnavailable(error)) onOutage();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  client.query = ((query: Query, values?: unknown, done?: Done) => {
    const result = sendWithin(query, values);
    if (!done) return result;
    return void result.then((rows) => done(null, rows), done);
  }) as pg.Client["query"];
  // A lost connection also fails the query in hand, which reports it. Without a listener it would end the process.
  client.on("error", () => undefined);
  const { rows } = await client.query<{ isPooled: boolean }>(SET_UP, [Reflect.get(client, "processID"), limitMs]);
  session.isPooled = rows[0]?.isPooled ?? false;
  return session;
}
