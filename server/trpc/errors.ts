import { type TRPC_ERROR_CODE_KEY, TRPCError } from "@trpc/server";
import { ZodError } from "zod";
import type { Context } from "@/server/platform/context";
import { isDatabaseUnavailable } from "@/server/platform/database";
import { Problem, type ProblemCode, unavailable } from "@/server/platform/problems";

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

/** Gives a service's error its status. One that is no `Problem` is logged here and never shown. */
export function translate(ctx: Context, error: TRPCError, path: string): TRPCError {
  if (error.code !== "INTERNAL_SERVER_ERROR") return error;
  const cause = isDatabaseUnavailable(error.cause)
    ? unavailable("The database can't be reached at the moment. Try again shortly")
    : error.cause;
  if (cause instanceof Problem) return new TRPCError({ code: CODES[cause.status] ?? error.code, cause });
  ctx.log.error({ err: cause ?? error, procedure: path }, "A procedure failed");
  return error;
}

/** "embedOrigins" is "Embed origins". */
function fieldName(path: PropertyKey[]): string {
  const name = path.findLast((step) => typeof step === "string") ?? "input";
  return name.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replace(/^./, (first) => first.toUpperCase());
}

export function explain({ cause, code, message }: TRPCError): Explanation {
  if (cause instanceof Problem) {
    const faults = (cause.extras.errors ?? []).map(({ instance, detail }) => [
      instance.slice(1).replaceAll("/", "."),
      detail,
    ]);
    return { message: cause.message, problem: cause.code, fields: Object.fromEntries(faults.toReversed()) };
  }
  if (code === "BAD_REQUEST" && cause instanceof ZodError) {
    // Our own messages continue the field's name; zod's are sentences.
    const faults = cause.issues.map(({ path, message: text }): [string, string] => [
      path.join("."),
      /^[a-z]/.test(text) ? `${fieldName(path)} ${text}` : text,
    ]);
    return {
      message: faults[0]?.[1] ?? message,
      problem: "invalid-request",
      fields: Object.fromEntries(faults.toReversed()),
    };
  }
  return { message: code === "INTERNAL_SERVER_ERROR" ? INTERNAL : message, problem: null, fields: {} };
}
