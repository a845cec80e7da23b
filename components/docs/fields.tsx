import { Fragment, type ReactNode } from "react";
import type { JsonSchema } from "@/server/rest/openapi/types";
import { limitsOf, type Schemas, resolveSchema, typeNameOf, valuesOf } from "./json-schema";
import { Code, Text } from "./text";

interface SchemaProps {
  schema: JsonSchema;
  schemas: Schemas;
  /** A request's objects unfold where they are. A reply's named ones are links. */
  side: "request" | "reply";
}

export const objectAnchor = (name: string): string => `${name}-object`;

export function TypeName({ schema: given, schemas, side }: SchemaProps): ReactNode {
  const { schema, name } = resolveSchema(given, schemas);
  if (name && side === "reply")
    return (
      <a href={`/docs#${objectAnchor(name)}`} className="link">
        {name}
      </a>
    );
  if (schema.items)
    return (
      <>
        array of <TypeName schema={schema.items} schemas={schemas} side={side} />
      </>
    );
  return (
    schema.anyOf?.map((choice, index) => (
      <Fragment key={index}>
        {index > 0 && " or "}
        <TypeName schema={choice} schemas={schemas} side={side} />
      </Fragment>
    )) ?? typeNameOf(schema)
  );
}

function Field({ name, isRequired, ...props }: SchemaProps & { name: string; isRequired: boolean }): ReactNode {
  const { schemas, side } = props;
  const isRequest = side === "request";
  const whole = resolveSchema(props.schema, schemas);
  const { schema } = whole;
  const inner = schema.items ? resolveSchema(schema.items, schemas) : whole;
  const values = valuesOf(inner.schema);
  const notes = isRequest ? limitsOf(schema) : [whole.isNullable && "or null", !isRequired && "may be absent"];
  const unfolds = inner.schema.properties && (isRequest || !inner.name);
  return (
    <li className="field-row">
      <p>
        <code>{name}</code>{" "}
        <small>
          <TypeName {...props} />
          {["", ...notes.filter(Boolean)].join(", ")}
        </small>{" "}
        {isRequest && isRequired && <strong>required</strong>}
      </p>
      {schema.description && (
        <p>
          <Text>{schema.description}</Text>
        </p>
      )}
      {isRequest && schema.pattern && !schema.description && (
        <p>
          Matches <Code>{schema.pattern}</Code>
        </p>
      )}
      {values.length > 0 && (
        <p className="flex flex-wrap gap-1">
          {values.map((value) => (
            <Code key={value}>{value}</Code>
          ))}
        </p>
      )}
      {unfolds && (
        <details>
          <summary>Fields of {name}</summary>
          <Fields {...props} schema={inner.schema} />
        </details>
      )}
    </li>
  );
}

export function Fields(props: SchemaProps): ReactNode {
  const { properties = {}, required = [] } = resolveSchema(props.schema, props.schemas).schema;
  const fields = Object.entries(properties).map(([name, schema]) => ({
    name,
    schema,
    isRequired: required.includes(name),
  }));
  const ordered =
    props.side === "request" ? fields.toSorted((a, b) => Number(b.isRequired) - Number(a.isRequired)) : fields;
  return (
    <ul>
      {ordered.map((field) => (
        <Field key={field.name} {...props} {...field} />
      ))}
    </ul>
  );
}
