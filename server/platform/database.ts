import type pg from "pg";
import type { Logger } from "pino";
import { Prisma, PrismaClient } from "@/prisma/generated/client";
import { SECOND_MS } from "./clock";
import { isDatabaseUnavailable, isReadOnly, sqlStateOf } from "./postgres/errors";
import { CONNECTION_WAIT_MS, DatabasePool } from "./postgres/pool";
import { PrismaAdapter, withTimeParser } from "./postgres/prisma-adapter";
import { timeLimitSql } from "./postgres/session";
import { unavailable } from "./problems";
import type { Settings } from "./settings";

export type Database = PrismaClient;
/** The database, or a transaction on it. */
export type Transaction = Prisma.TransactionClient;

export { isDatabaseUnavailable };

export function openDatabase(
  settings: Settings,
  log: Logger,
  onStatement: () => void,
): { db: Database; pool: DatabasePool } {
  const pool = new DatabasePool(settings.databaseUrl, {
    max: settings.databasePoolSize,
    queryLimitMs: settings.queryLimitMs,
  });
  pool.on("error", (error) => log.warn({ err: error }, "A database connection was lost"));
  pool.on("connect", (client) => {
    client.query = new Proxy(client.query.bind(client), {
      apply: (send, _, [query, ...rest]) => (
        onStatement(),
        Reflect.apply(send, client, [withTimeParser(query), ...rest])
      ),
    });
  });
  const db = new PrismaClient({
    adapter: new PrismaAdapter(pool),
    errorFormat: "minimal",
    transactionOptions: { maxWait: CONNECTION_WAIT_MS, timeout: 30 * SECOND_MS },
  });
  return { db, pool };
}

/** SQL that is parsed and planned once per connection. */
export interface Statement {
  name: string;
  text: string;
}

export async function runStatement<Row>(
  on: pg.Pool | Transaction,
  statement: Statement,
  values: unknown[],
): Promise<Row[]> {
  if ("$queryRawUnsafe" in on) return on.$queryRawUnsafe<Row[]>(statement.text, ...values);
  const result = await on.query({ ...statement, values }).catch((error: unknown) => {
    // In a rolling upgrade, a new column spoils each statement that was prepared to return whole rows. It has not run.
    if (sqlStateOf(error) === "0A000") return on.query(statement.text, values);
    throw error;
  });
  return result.rows;
}

/** For a row that was selected as JSON, which has no dates. Each column that holds one has a name ending in "At". */
export function withDates<Row>(row: Record<string, unknown>): Row {
  for (const [column, value] of Object.entries(row)) {
    if (column.endsWith("At") && typeof value === "string") row[column] = new Date(value);
  }
  return row as Row;
}

/** Holds a lock on each name until the transaction ends. Names are sorted, so that two transactions cannot deadlock. */
export async function lockNames(tx: Transaction, names: string[]): Promise<void> {
  for (const name of names.toSorted()) await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

/** Gives the rest of a transaction's queries more time than the usual limit. */
export async function allowLongQueries(tx: Transaction, limitMs: number): Promise<void> {
  await tx.$executeRawUnsafe(timeLimitSql(limitMs));
}

/** Prisma leaves Json columns untyped. These two mark each place where we vouch for what one holds. */
export function fromJson<T>(column: Prisma.JsonValue): T {
  return column as T;
}

export function toJson(value: object): Prisma.InputJsonObject;
export function toJson(value: object | null | undefined): Prisma.InputJsonObject | typeof Prisma.DbNull;
export function toJson(value: object | null | undefined): Prisma.InputJsonObject | typeof Prisma.DbNull {
  return value ? (value as Prisma.InputJsonObject) : Prisma.DbNull;
}

export function isUniqueViolation(error: unknown): boolean {
  return error instanceof Error && Reflect.get(error, "code") === "P2002";
}

/** An outage becomes a 503 with a message for a person. Any other error is returned as it is. */
export function explainOutage(error: unknown): unknown {
  if (isReadOnly(error)) return unavailable("The database is read-only at the moment. Try again shortly");
  return isDatabaseUnavailable(error)
    ? unavailable("The database can't be reached at the moment. Try again shortly")
    : error;
}
