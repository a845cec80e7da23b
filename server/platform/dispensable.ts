import { z } from "zod";

const dispensableFields = z.registry();

/**
 * Marks a field that version 0.1.0 ignored and that a request can do without. A bad value there is still ignored, unless
 * the caller asks for strict handling. Call it last, since `describe` and the like give a new schema without the mark.
 */
export function dispensable<Field extends z.ZodOptional>(field: Field): Field {
  dispensableFields.add(field);
  return field;
}

/** A copy of `value` that lacks each dispensable field with a bad value. The innermost go first, so good neighbours stay. */
export function withoutBadDispensables(schema: z.core.$ZodType, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodPrefault)
    return withoutBadDispensables(schema.unwrap(), value);
  if (schema instanceof z.ZodPipe) return withoutBadDispensables(schema.in, value);
  if (!(schema instanceof z.ZodObject)) return value;
  const entries = Object.entries(value).flatMap(([name, given]) => {
    if (!Object.hasOwn(schema.shape, name)) return [[name, given]];
    const field = schema.shape[name];
    const kept = withoutBadDispensables(field, given);
    return dispensableFields.has(field) && !z.safeParse(field, kept).success ? [] : [[name, kept]];
  });
  return Object.fromEntries(entries);
}
