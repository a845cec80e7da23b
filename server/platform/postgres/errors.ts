export const NO_ANSWER = "The database did not answer";
export const NO_CONNECTION = "No connection";

/** A connection that failed, a server that is stopping, full or read-only, and a query that ran out of time. */
const OUTAGE_CODE =
  /^(ECONN\w+|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|EHOSTUNREACH|08...|25006|25P03|53[123]00|57014|57P0[1235]|P10(01|02|08|17)|P20(24|28|37))$/;
const OUTAGE_MESSAGE = new RegExp(
  `${NO_ANSWER}|${NO_CONNECTION}: |terminating connection|connection terminated|connection error|timeout exceeded when trying to connect|database system is|reach database server|closed the connection|ECONNRE`,
  "i",
);

interface Wrapped {
  code?: unknown;
  cause?: { originalCode?: unknown };
  meta?: { driverAdapterError?: Wrapped };
}

/** PostgreSQL's own code for an error, also where Prisma has wrapped it. Failing that, the error's. */
export function sqlStateOf(error: unknown): string {
  const { code, cause, meta } = Object(error) as Wrapped;
  return String((meta?.driverAdapterError?.cause ?? cause)?.originalCode ?? code);
}

export function isReadOnly(error: unknown): boolean {
  return sqlStateOf(error) === "25006";
}

/** Tells an outage, which is worth a retry, from an error in the query itself. */
export function isDatabaseUnavailable(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const codes = [sqlStateOf(error), String(Reflect.get(error, "code"))];
  return codes.some((code) => OUTAGE_CODE.test(code)) || OUTAGE_MESSAGE.test(error.message);
}
