import { z } from "zod";
import { type JsonSchema, reference, referredName } from "./types";

/** Turns zod schemas into JSON Schema. One with an `id` in its metadata becomes a named component. */

type Change = (schema: JsonSchema) => JsonSchema;
type Named = Record<string, JsonSchema>;

export function mapValues<From, To>(
  record: Record<string, From>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** Applies `change` to a schema and to each one inside it, innermost first. */
export function rewrite(schema: JsonSchema, change: Change): JsonSchema {
  const { properties, items, anyOf, additionalProperties } = schema;
  const inner = (each: JsonSchema): JsonSchema => rewrite(each, change);
  return change({
    ...schema,
    ...(properties && { properties: mapValues(properties, inner) }),
    ...(items && { items: inner(items) }),
    ...(anyOf && { anyOf: anyOf.map(inner) }),
    ...(typeof additionalProperties === "object" && { additionalProperties: inner(additionalProperties) }),
  });
}

/** Drops what says nothing to a reader, and leaves objects open, so that a new field in a reply breaks no client. */
function tidy(given: JsonSchema): JsonSchema {
  const schema = { ...given };
  if (schema.format) delete schema.pattern;
  if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
  if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
  if (schema.additionalProperties === false) delete schema.additionalProperties;
  return schema;
}

function orNull(schema: JsonSchema): JsonSchema {
  const { type, enum: values, description, ...rest } = schema;
  if (type) return { ...schema, type: [type, "null"].flat(), ...(values && { enum: [...values, null] }) };
  return { ...(description && { description }), anyOf: [...(rest.anyOf ?? [rest]), { type: "null" }] };
}

/** In a body, the API reads null as absent. */
function allowNulls(schema: JsonSchema): JsonSchema {
  const { properties, required = [], additionalProperties } = schema;
  if (typeof additionalProperties === "object")
    return { ...schema, additionalProperties: orNull(additionalProperties) };
  if (!properties) return schema;
  return {
    ...schema,
    properties: mapValues(properties, (each, name) => (required.includes(name) ? each : orNull(each))),
  };
}

/** Collects the named schemas that the converted ones refer to. */
export class SchemaRegistry {
  private readonly replies: Named = {};
  private readonly requests: Named = {};

  /** Convert every reply first: a schema that both sides use is named `…Input` in requests, where it allows more. */
  request(schema: z.ZodType): JsonSchema {
    const nameOf = (id: string): string => (id in this.replies ? `${id}Input` : id);
    return this.convert(schema, "input", this.requests, nameOf, allowNulls);
  }

  reply(schema: z.ZodType): JsonSchema {
    return this.convert(schema, "output", this.replies, String);
  }

  /** For query parameters and headers, which cannot be null. */
  parameters(schema: z.ZodObject): JsonSchema {
    return this.convert(schema, "input", this.requests, String);
  }

  define(name: string, schema: JsonSchema): JsonSchema {
    this.replies[name] = schema;
    return reference("schemas", name);
  }

  components(): Named {
    const all = Object.entries({ ...this.replies, ...this.requests });
    return Object.fromEntries(all.toSorted(([a], [b]) => a.localeCompare(b, "en")));
  }

  private convert(
    schema: z.ZodType,
    io: "input" | "output",
    into: Named,
    nameOf: (id: string) => string,
    adjust: Change = (same) => same,
  ): JsonSchema {
    // The wrapper makes a named schema come out as a reference, like any other that has a name.
    const converted = z.toJSONSchema(z.object({ value: schema }), { io }) as { properties: Named; $defs?: Named };
    const finish = (whole: JsonSchema): JsonSchema =>
      rewrite(whole, ({ $ref, ...rest }) =>
        adjust(tidy({ ...($ref && reference("schemas", nameOf(referredName({ $ref })))), ...rest })),
      );
    for (const [id, named] of Object.entries(converted.$defs ?? {})) into[nameOf(id)] ??= finish(named);
    return finish(converted.properties.value ?? {});
  }
}
