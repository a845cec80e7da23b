import { z } from "zod";
import { invalidField } from "./problems";

/** A filter's value. One value stays bare, since a cursor is tied to its filters and must outlast an upgrade. */
export type OneOrMore<Value> = Value | Value[];

const MAX_VALUES = 100;

const listFields = z.registry();

function splitValues(given: unknown): unknown {
  const texts = [given].flat();
  if (!texts.every((each) => typeof each === "string")) return given;
  const values = [...new Set(texts.flatMap((each) => each.split(",")).map((each) => each.trim()))].toSorted();
  return values.length === 1 ? values[0] : values;
}

/** A filter that takes several values, repeated or with commas, and matches any of them. */
export function oneOrMore<Value extends string>(
  value: z.ZodType<Value, string>,
  message?: string,
): z.ZodOptional<z.ZodType<OneOrMore<Value>, OneOrMore<string>>> {
  const values = z.union([value, z.array(value).min(1).max(MAX_VALUES)], message);
  const field = z
    .preprocess((given: OneOrMore<string>) => splitValues(given), values)
    .optional()
    .describe("One value, or several: repeated, or with commas.");
  listFields.add(field);
  return field;
}

export function oneOrMoreOf<const Value extends string>(
  values: readonly Value[],
  message: string,
): ReturnType<typeof oneOrMore<Value>> {
  return oneOrMore(z.enum(values, message) as z.ZodType<Value, Value>, message);
}

export function valuesOf<Value extends string>(filter: OneOrMore<Value> | undefined): Value[] {
  return filter === undefined ? [] : Array.isArray(filter) ? filter : [filter];
}

/** A filter as a Prisma condition. */
export function among<Value extends string>(filter: OneOrMore<Value> | undefined): Value | { in: Value[] } | undefined {
  return Array.isArray(filter) ? { in: filter } : filter;
}

/** What `Status`, `status[]` and `statuses` share with `status`, and `from` with `createdFrom`. */
function stemOf(name: string): string {
  return name
    .slice(0, 100)
    .toLowerCase()
    .replace(/[^a-z]/g, "")
    .replace(/^(filter|created)|[es]+$/g, "");
}

/** A filter that was ignored would list every record, and the caller would take them for the ones asked for. */
function refuseMisspelt(schema: z.ZodObject, query: URLSearchParams): void {
  const absent = Object.keys(schema.shape).filter((name) => !query.has(name));
  for (const [name, value] of query) {
    if (value === "" || Object.hasOwn(schema.shape, name)) continue;
    const meant = absent.find((each) => stemOf(each) === stemOf(name));
    if (meant)
      throw invalidField(
        `/query/${meant}`,
        `${name.slice(0, 100)} is not a known parameter. Send ${meant}`,
        "unknown_field",
      );
  }
}

/** A query string as the input of `schema`. A parameter that takes one value, and is given two, is refused. */
export function readQuery(schema: z.ZodObject, query: URLSearchParams): Record<string, OneOrMore<string>> {
  refuseMisspelt(schema, query);
  const entries = [...new Set(query.keys())].map((name): [string, OneOrMore<string>] => {
    const [first = "", ...others] = new Set(query.getAll(name));
    if (others.length === 0 || !Object.hasOwn(schema.shape, name)) return [name, first];
    if (!listFields.has(schema.shape[name])) throw invalidField(`/query/${name}`, `${name} must be given only once`);
    return [name, [first, ...others]];
  });
  return Object.fromEntries(entries);
}
