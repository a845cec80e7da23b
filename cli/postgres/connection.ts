import type pg from "pg";
import { SECOND_MS } from "@/server/platform/clock";
import { DatabasePool } from "@/server/platform/postgres/pool";
import { databaseUrlFault } from "@/server/platform/setting-urls";
import { codeOf, Failure } from "../system/failure.js";

export const DIRECT_URL = "TANDEM_DATABASE_DIRECT_URL";

const QUERY_LIMIT_MS = 30 * SECOND_MS;

const REMEDIES: [RegExp, string][] = [
  [/unsupported startup parameter/, "The pooler refuses that part of the URL. Remove it, and set it with ALTER ROLE."],
  [/does not support SSL/, "Turn on TLS at the server, or use sslmode=prefer."],
  [/altnames|common name/i, "Use the host name that the certificate has, or sslmode=verify-ca."],
  [/self.signed|unable to (verify|get)/, "Name the certificate of the server's authority with sslrootcert."],
];

export interface Connection {
  client: pg.Client;
  /** Has room for one more connection. */
  pool: DatabasePool;
  isPooled: boolean;
  /** Rolls back whatever was not committed. */
  close(): Promise<void>;
}

/** `setting` is the name under which the operator gave the URL. */
export async function openConnection(url: string, setting = "DATABASE_URL"): Promise<Connection> {
  const fault = databaseUrlFault(url);
  if (fault) throw new Failure(`${setting} ${fault}.`);
  const pool = new DatabasePool(url, { max: 2, queryLimitMs: QUERY_LIMIT_MS, connectionTimeoutMillis: 20 * SECOND_MS });
  try {
    const isPooled = await pool.isPooled();
    const client = await pool.connect();
    return { client, pool, isPooled, close: () => (client.release(true), pool.end()) };
  } catch (error) {
    await pool.end();
    const cause = (error as Error).cause ?? error;
    const reason = (cause as Error).message || (codeOf(cause) ?? "");
    const remedy = REMEDIES.find(([sign]) => sign.test(reason))?.[1];
    throw new Failure(`Cannot connect to the database at ${setting}: ${reason}${remedy ? `. ${remedy}` : ""}`);
  }
}

/** The URL may be a pooler's, so `work` must keep no lock or setting beyond a transaction. */
export async function withConnection<T>(databaseUrl: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const connection = await openConnection(databaseUrl);
  try {
    return await work(connection.client);
  } finally {
    await connection.close();
  }
}
