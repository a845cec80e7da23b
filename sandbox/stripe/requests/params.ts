// Schemas for form values, which all arrive as text, and Stripe's errors for those that do not fit.
import { z } from "zod";
import { invalidRequest, missingParameter, type StripeFailure } from "../errors";
import type { Form } from "./form";

const MAX_AMOUNT = 99_999_999;

export const text = z.string().min(1).max(5000);
/** Text that an empty value unsets; see `updated`. */
export const clearableText = z.string().max(5000).optional();
export const flag = z.enum(["true", "false"]).transform((value) => value === "true");
export const integer = z
  .string()
  .regex(/^-?\d{1,15}$/, "must be an integer")
  .transform(Number);
export const currency = z.string().regex(/^usd$/i, "the sandbox's account takes usd only");
export const connectedAccount = z.string().regex(/^acct_\w+$/, "no such account; its id starts with acct_");
export const webAddress = z.url("must be an absolute URL");

export function listOf<Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> {
  return z.preprocess((value) => (isNumbered(value) ? Object.values(value) : value), z.array(item));
}

export function orEmpty<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema> | undefined> {
  return z.preprocess((value) => (value === "" ? undefined : value), schema.optional());
}

/** A field after an update: kept when the parameter is absent, unset when it is empty. */
export function updated<Value>(current: Value | undefined, sent: Value | "" | undefined): Value | undefined {
  return sent === "" ? undefined : (sent ?? current);
}

export function checkAmount(amount: number, min: number, param = "amount"): number {
  if (amount < min) {
    throw invalidRequest(`Amount must be at least $${(min / 100).toFixed(2)} usd.`, {
      code: "amount_too_small",
      param,
    });
  }
  if (amount > MAX_AMOUNT) {
    throw invalidRequest("Amount must be no more than $999,999.99 usd.", { code: "amount_too_large", param });
  }
  return amount;
}

export function parseParams<Schema extends z.ZodType>(schema: Schema, form: Form): z.output<Schema> {
  const result = schema.safeParse(form);
  if (result.success) return result.data;
  const { issues } = result.error;
  throw explain(issues.find((issue) => issue.code === "unrecognized_keys") ?? (issues[0] as z.core.$ZodIssue), form);
}

function explain(issue: z.core.$ZodIssue, form: Form): StripeFailure {
  if (issue.code === "unrecognized_keys") return unknownParameter(nameOf([...issue.path, issue.keys[0] ?? ""]));
  const param = nameOf(issue.path);
  const sent = issue.path.reduce<unknown>((value, key) => (value as Form | undefined)?.[String(key)], form);
  if (sent === undefined) return missingParameter(param);
  if (sent === "") {
    return invalidRequest(`You passed an empty string for '${param}', which cannot be unset.`, {
      code: "parameter_invalid_empty",
      param,
    });
  }
  const code = issue.message === "must be an integer" ? "parameter_invalid_integer" : undefined;
  const reason = issue.code === "invalid_value" ? `must be one of ${issue.values.join(", ")}` : issue.message;
  return invalidRequest(`Invalid ${param}: ${reason}.`, { code, param });
}

export function unknownParameter(param: string): StripeFailure {
  if (param === "payment_method_types") {
    return invalidRequest("`payment_method_types` is no longer supported. Use `allowed_payment_method_types`.", {
      code: "payment_method_types_no_longer_supported",
      param,
    });
  }
  return invalidRequest(`Received unknown parameter: ${param}`, { code: "parameter_unknown", param });
}

function nameOf(path: PropertyKey[]): string {
  return path.map((key, depth) => (depth === 0 ? String(key) : `[${String(key)}]`)).join("");
}

function isNumbered(value: unknown): value is Form {
  return typeof value === "object" && value !== null && Object.keys(value).every((key) => /^\d+$/.test(key));
}
