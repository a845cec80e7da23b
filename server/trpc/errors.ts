import { type TRPC_ERROR_CODE_KEY, TRPCError } from "@trpc/server";
import { ZodError } from "zod";
import type { Context } from "@/server/platform/context";
import { explainOutage } from "@/server/platform/database";
import { Problem, type ProblemCode } from "@/server/platform/problems";

const CODES: Record<number, TRPC_ERROR_CODE_KEY> = {
  400: "BAD_REQUEST",
  401: "UNAUTHORIZED",
  403: "FORBIDDEN",
  404: "NOT_FOUND",
  409: "CONFLICT",
  410: "CONFLICT",
  422: "UNPROCESSABLE_CONTENT",
  429: "TOO_MANY_REQUESTS",
  503: "SERVICE_UNAVAILABLE",
};

const INTERNAL = "Something went wrong on our side. Reload the page to see where things stand, then try again";

export interface Explanation {
  message: string;
  problem: ProblemCode | null;
  /** By the input's path, such as "customer.email". */
  fields: Record<string, string>;
}

/** Gives a service's error its HTTP status. One that is not a `Problem` is logged here and never shown. */
function translateError(ctx: Context, error: TRPCError, path: string): TRPCError {
  if (error.code !== "INTERNAL_SERVER_ERROR") return error;
  const cause = explainOutage(error.cause);
  if (cause instanceof Problem) return new TRPCError({ code: CODES[cause.status] ?? error.code, cause });
  ctx.log.error({ err: cause ?? error, procedure: path }, "A procedure failed");
  return error;
}

/** The first middleware of every procedure, so that it sees the errors of all the others. */
export async function translateErrors<Result extends { ok: true } | { ok: false; error: TRPCError }>(
  ctx: Context,
  path: string,
  running: Promise<Result>,
): Promise<Result> {
  const result = await running;
  if (!result.ok) throw translateError(ctx, result.error, path);
  return result;
}

/** "embedOrigins" is "Embed origins". */
function fieldName(path: PropertyKey[]): string {
  const name = path.findLast((step) => typeof step === "string") ?? "input";
  return name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/^./, (first) => first.toUpperCase());
}

export function explain({ cause, code, message }: TRPCError): Explanation {
  if (cause instanceof Problem) {
    const fieldErrors = (cause.extras.errors ?? []).map(({ instance, detail }) => [
      instance.slice(1).replaceAll("/", "."),
      detail,
    ]);
    return { message: cause.message, problem: cause.code, fields: Object.fromEntries(fieldErrors.toReversed()) };
  }
  if (code === "BAD_REQUEST" && cause instanceof ZodError) {
    // Our own messages continue the field's name; zod's are sentences.
    const fieldErrors = cause.issues.map(({ path, message: text }): [string, string] => [
      path.join("."),
      /^[a-z]/.test(text) ? `${fieldName(path)} ${text}` : text,
    ]);
    return {
      message: fieldErrors[0]?.[1] ?? message,
      problem: "invalid-request",
      fields: Object.fromEntries(fieldErrors.toReversed()),
    };
  }
  return { message: code === "INTERNAL_SERVER_ERROR" ? INTERNAL : message, problem: null, fields: {} };
}
