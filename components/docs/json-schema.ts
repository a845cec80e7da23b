import { type JsonSchema, referredName } from "@/server/rest/openapi/types";

/** Reads a JSON Schema the way a person would describe it. */

export type Schemas = Record<string, JsonSchema>;

export interface ResolvedSchema {
  /** Without its null, and with a reference followed. */
  schema: JsonSchema;
  /** The component that it refers to. */
  name?: string;
  isNullable: boolean;
}

export function resolveSchema(given: JsonSchema, schemas: Schemas): ResolvedSchema {
  const { anyOf, $ref, ...own } = given;
  const choices = anyOf?.filter(({ type }) => type !== "null");
  const isNullable = choices?.length !== anyOf?.length || [own.type].flat().includes("null");
  const name = $ref && referredName({ $ref });
  const only = name ? schemas[name] : choices?.length === 1 ? choices[0] : undefined;
  if (!only) return { schema: { ...own, anyOf: choices }, isNullable };
  const inner = resolveSchema(only, schemas);
  return { schema: { ...inner.schema, ...own }, name: name ?? inner.name, isNullable: isNullable || inner.isNullable };
}

const FORMATS: Record<string, string> = { uuid: "UUID", uri: "URL", "date-time": "time", ipv4: "IPv4", ipv6: "IPv6" };

export function typeNameOf({ type, format, additionalProperties, properties }: JsonSchema): string {
  if (format) return FORMATS[format] ?? format;
  if (!properties && typeof additionalProperties === "object") return "map of strings";
  return [type ?? []]
    .flat()
    .filter((each) => each !== "null")
    .join(" or ");
}

export function valuesOf(schema: JsonSchema): string[] {
  const values = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  return values.filter((value) => typeof value === "string");
}

function range(min: number | undefined, max: number | undefined, unit = ""): string[] {
  const number = (value: number): string => value.toLocaleString("en-US", { useGrouping: "min2" });
  if (max === undefined) return min === undefined ? [] : [`at least ${number(min)}${unit}`];
  if (min === max) return [`exactly ${number(max)}`];
  return [`${min === undefined ? "up" : number(min)} to ${number(max)}${unit}`];
}

export function limitsOf(schema: JsonSchema): string[] {
  const usual = JSON.stringify(schema.default);
  return [
    ...range(schema.minimum, schema.maximum),
    ...range(schema.minLength, schema.maxLength, " characters"),
    ...range(schema.minItems, schema.maxItems, " items"),
    ...range(undefined, schema.maxProperties, " pairs"),
    ...(usual && usual !== "{}" ? [`default ${usual.replace(/["[\]]/g, "")}`] : []),
  ];
}
