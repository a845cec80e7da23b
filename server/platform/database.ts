import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Logger } from "pino";
import { Prisma, PrismaClient } from "@/prisma/generated/client";
import { SECOND_MS } from "./clock";
import { unavailable } from "./problems";
import type { Settings } from "./settings";

export type Database = PrismaClient;
/** The database, or a transaction on it. */
export type Transaction = Prisma.TransactionClient;

const CONNECTION_WAIT_MS = 10 * SECOND_MS;

const SESSION_SETTINGS = [
  // Prisma's adapter reads and writes times without their offset.
  "TimeZone=UTC",
  // The planner assumes a hundred rows for each batch, a cost at which JIT could compile the statement on every run.
  "jit=off",
  // Frees the locks of a process that froze or lost its host inside a transaction.
  "idle_in_transaction_session_timeout=60s",
];

export function openDatabase(
  settings: Settings,
  log: Logger,
  onStatement: () => void,
): { db: Database; pool: pg.Pool } {
  const pool = new pg.Pool({
    connectionString: settings.databaseUrl,
    max: settings.databasePoolSize,
    connectionTimeoutMillis: CONNECTION_WAIT_MS,
    idleTimeoutMillis: 60 * SECOND_MS,
    options: SESSION_SETTINGS.map((setting) => `-c ${setting}`).join(" "),
    // The system's own first probe of a silent server would come after two hours.
    keepAlive: true,
    keepAliveInitialDelayMillis: 10 * SECOND_MS,
  });
  // Without a listener, the error of a connection that the server closed would end the process.
  pool.on("error", (error) => log.warn({ err: error }, "A database connection was lost"));
  pool.on("connect", (client) => {
    client.on("error", () => undefined);
    client.query = new Proxy(client.query.bind(client), {
      apply: (query, _, args) => (onStatement(), Reflect.apply(query, client, args)),
    });
  });
  const db = new PrismaClient({
    adapter: new PrismaPg(pool),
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
  return (await on.query({ ...statement, values })).rows;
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

const OUTAGE_CODE =
  /^(ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|08...|57P0[123]|53300|P10(01|02|08|17)|P20(24|28|37))$/;
const OUTAGE_MESSAGE =
  /terminating connection|connection terminated|connection error|timeout exceeded when trying to connect|database system is|reach database server|closed the connection|ECONNRE/i;

/** Tells an outage, which is worth a retry, from an error in the query itself. */
export function isDatabaseUnavailable(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  return OUTAGE_CODE.test(String(Reflect.get(error, "code"))) || OUTAGE_MESSAGE.test(error.message);
}

/** For pages: an outage becomes a 503 with a message for a person. Any other error is returned as it is. */
export function explainOutage(error: unknown): unknown {
  return isDatabaseUnavailable(error)
    ? unavailable("The database can't be reached at the moment. Try again shortly")
    : error;
}
