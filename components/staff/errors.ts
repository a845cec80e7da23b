import { isTRPCClientError } from "@trpc/client";
import type { ProblemCode } from "@/server/platform/problems";
import type { StaffRouter } from "@/server/trpc/staff/router";

export type FieldErrors = Partial<Record<string, string>>;

const UNREACHABLE = "Tandem could not be reached. Check your connection, then try again.";

const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`);

/** What a form's action throws for a field that it cannot read. It shows like a refusal by the server. */
export class InvalidFieldError extends Error {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super(message);
  }
}

/** The HTTP status of a failed call, or null when no reply came. */
export function errorStatus(error: unknown): number | null {
  return (isTRPCClientError<StaffRouter>(error) && error.data?.httpStatus) || null;
}

export function errorProblem(error: unknown): ProblemCode | null {
  return (isTRPCClientError<StaffRouter>(error) && error.data?.problem) || null;
}

export function errorMessage(error: unknown): string {
  if (error instanceof InvalidFieldError) return error.message;
  if (!isTRPCClientError<StaffRouter>(error)) return "Something went wrong. Reload the page, then try again.";
  return error.data ? sentence(error.message) : UNREACHABLE;
}

/** Error messages by input path. An error in a list's item is also filed under the list's name. */
export function fieldErrors(error: unknown): FieldErrors {
  if (error instanceof InvalidFieldError) return { [error.field]: error.message };
  const fields = Object.entries((isTRPCClientError<StaffRouter>(error) && error.data?.fields) || {});
  return Object.fromEntries(
    fields.flatMap(([path, text]) => [path.replace(/\.\d+$/, ""), path].map((name) => [name, sentence(text)])),
  );
}
