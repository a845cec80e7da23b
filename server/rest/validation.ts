import { z } from "zod";
import { withoutBadDispensables } from "@/server/platform/dispensable";
import { type FieldCode, type FieldError, invalidFields } from "@/server/platform/problems";

/** Bounds the reply to a body that is one long list of bad fields. */
export const MAX_FIELD_ERRORS = 100;

const TYPE_NAMES: Record<string, string> = {
  string: "text",
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  object: "an object",
  record: "an object",
  array: "a list",
};

/** Messages for the checks that have none of their own. Each is shown after the field's name. */
const describeIssue: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case "invalid_type":
      return issue.input === undefined ? "is required" : `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return issue.input === undefined ? "is required" : `must be one of ${issue.values.join(", ")}`;
    case "too_small":
      return issue.origin === "array"
        ? `must have at least ${issue.minimum} item`
        : `must be at least ${issue.minimum}`;
    case "too_big":
      return issue.origin === "array"
        ? `must have at most ${issue.maximum} item(s)`
        : `must be at most ${issue.maximum}`;
    case "invalid_key":
      return `is not a valid key: a key ${issue.issues[0]?.message}`;
    case "invalid_union":
      return issue.errors[0]?.[0]?.message ?? "is not valid";
    default:
      return "is not valid";
  }
};

/** A check of our own names its code in `params`. */
function codeOf(issue: z.core.$ZodIssue, input: unknown): FieldCode {
  if (issue.path.reduce((parent, name) => Reflect.get(Object(parent), name), input) === undefined) return "required";
  switch (issue.code) {
    case "invalid_type":
      return "wrong_type";
    case "too_small":
    case "too_big":
      return issue.origin === "array" || issue.origin === "string" ? "wrong_length" : "out_of_range";
    case "custom":
      return issue.params?.code ?? "invalid_value";
    default:
      return "invalid_value";
  }
}

export function fieldErrorAt(root: string, path: PropertyKey[], message: string, code: FieldCode): FieldError {
  const parts = path.map((part) => String(part).slice(0, 100).toWellFormed());
  const name = parts.reduce(
    (sofar, part, at) => (typeof path[at] === "number" ? `${sofar}[${part}]` : sofar ? `${sofar}.${part}` : part),
    "",
  );
  return {
    instance: root + parts.map((part) => `/${part.replaceAll("~", "~0").replaceAll("/", "~1")}`).join(""),
    detail: message.startsWith("!") ? message.slice(1) : `${name || "The body"} ${message}`,
    code,
  };
}

export interface UnknownField {
  path: PropertyKey[];
  value: unknown;
  /** It lies inside another unknown field. */
  isNested: boolean;
}

function fieldsWithin(value: unknown, path: PropertyKey[]): UnknownField[] {
  if (typeof value !== "object" || value === null) return [];
  if (Array.isArray(value)) return value.flatMap((item, index) => fieldsWithin(item, [...path, index]));
  return Object.entries(value).flatMap(([name, item]) => [
    { path: [...path, name], value: item, isNested: true },
    ...fieldsWithin(item, [...path, name]),
  ]);
}

/** Each field of `value` that the schema does not read. */
export function unknownFields(schema: z.core.$ZodType, value: unknown, path: PropertyKey[] = []): UnknownField[] {
  if (typeof value !== "object" || value === null) return [];
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault || schema instanceof z.ZodPrefault) {
    return unknownFields(schema.unwrap(), value, path);
  }
  if (schema instanceof z.ZodPipe)
    return unknownFields(schema.in instanceof z.ZodTransform ? schema.out : schema.in, value, path);
  if (schema instanceof z.ZodArray && Array.isArray(value)) {
    return value.flatMap((item, index) => unknownFields(schema.element, item, [...path, index]));
  }
  if (!(schema instanceof z.ZodObject) || Array.isArray(value)) return [];
  return Object.entries(value).flatMap(([name, item]) =>
    Object.hasOwn(schema.shape, name)
      ? unknownFields(schema.shape[name], item, [...path, name])
      : [{ path: [...path, name], value: item, isNested: false }, ...fieldsWithin(item, [...path, name])],
  );
}

export interface Input {
  /** Where the pointers start: "" for the body. */
  root: "" | "/query" | "/headers";
  schema: z.ZodType | undefined;
  value: unknown;
  /** Refuse fields that the schema does not know, and bad values of dispensable ones. */
  strict?: boolean;
}

/** Checks all the inputs, and throws one problem that lists every bad field of any of them. */
export function validate(inputs: Input[]): unknown[] {
  const errors: FieldError[] = [];
  const outputs = inputs.map(({ root, schema, value, strict }) => {
    let result = schema?.safeParse(value, { error: describeIssue });
    if (schema && result?.error && !strict)
      result = schema.safeParse(withoutBadDispensables(schema, value), { error: describeIssue });
    const issues = result?.error?.issues ?? [];
    const unknown = strict && schema ? unknownFields(schema, value).filter(({ isNested }) => !isNested) : [];
    errors.push(
      ...issues
        .slice(0, MAX_FIELD_ERRORS)
        .map((issue) => fieldErrorAt(root, issue.path, issue.message, codeOf(issue, value))),
    );
    errors.push(
      ...unknown
        .slice(0, MAX_FIELD_ERRORS)
        .map(({ path }) => fieldErrorAt(root, path, "is not a known field", "unknown_field")),
    );
    return result?.data;
  });
  if (errors.length === 0) return outputs;
  throw invalidFields(
    errors.filter((error, at) => errors.findIndex(({ instance }) => instance === error.instance) === at),
  );
}
