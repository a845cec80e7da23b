import { isDatabaseUnavailable, sqlStateOf } from "./postgres/errors";

/**
 * PostgreSQL's codes for what its operator has to mend: a login, a missing database or right, a server that is
 * read-only, out of room or cancelling queries. The last are Prisma's codes for the first three.
 */
const DATABASE_FAULT = /^(28...|3D000|42501|25006|5[378]...|P10(00|03|10))$/;

/** The service whose outage or refusal this is. Every other client turns its network errors into a result. */
export function serviceOf(error: unknown): "PROCESSOR" | "DATABASE" | undefined {
  if (!(error instanceof Error)) return undefined;
  if (error.name === "ProcessorError") return "PROCESSOR";
  const isRefused = DATABASE_FAULT.test(sqlStateOf(error));
  return isRefused || isDatabaseUnavailable(error) ? "DATABASE" : undefined;
}

/** Its message says all that there is to know, as for an outage or a full disk. Any other error is a bug. */
export function isExpected(error: Error): boolean {
  return serviceOf(error) !== undefined || error.name === "Problem" || "syscall" in error;
}
