import { type OpenApiDocument, type Operation, referredName } from "@/server/rest/openapi/types";
import { type Schemas, resolveSchema } from "./json-schema";

/** Arranges the OpenAPI document for reading. */

export interface Endpoint {
  method: string;
  path: string;
  operation: Operation;
}

export interface Entry extends Endpoint {
  /** Other methods and paths that do the same. */
  aliases: Endpoint[];
}

export interface Chapter {
  id: string;
  title: string;
  description: string;
  entries: Entry[];
}

export function endpointsOf(paths: OpenApiDocument["paths"]): Endpoint[] {
  return Object.entries(paths).flatMap(([path, item]) =>
    Object.entries(item).map(([method, operation]) => ({ method: method.toUpperCase(), path, operation })),
  );
}

export function entriesOf({ paths }: OpenApiDocument): Entry[] {
  const alike = new Map<string, Endpoint[]>();
  for (const endpoint of endpointsOf(paths)) {
    const { summary } = endpoint.operation;
    alike.set(summary, [...(alike.get(summary) ?? []), endpoint]);
  }
  return [...alike.values()].flatMap((endpoints) => {
    // The longest path says best what the call does.
    const [main, ...aliases] = endpoints.toSorted((a, b) => b.path.length - a.path.length);
    return main ? { ...main, aliases } : [];
  });
}

export function chaptersOf(document: OpenApiDocument): Chapter[] {
  const all = entriesOf(document);
  return document.tags.flatMap(({ name, description }) => {
    const entries = all.filter(({ operation }) => operation.tags.includes(name));
    return entries.length > 0 ? { id: name.toLowerCase().replaceAll(" ", "-"), title: name, description, entries } : [];
  });
}

export function scopesOf({ security }: Operation): string[] {
  return security.flatMap((choice) => Object.values(choice).flat());
}

export function problemCodesOf({ responses }: Operation): string[] {
  return Object.values(responses).flatMap(({ content }) =>
    Object.keys(content?.["application/problem+json"]?.examples ?? {}),
  );
}

/** What a successful call gives: the schema of `data`, or of the whole body if it has no envelope. */
export function resultsOf({ responses }: Operation, schemas: Schemas): { isPage: boolean; data: Schemas[string] }[] {
  const schema = (responses[200] ?? responses[202])?.content?.["application/json"]?.schema;
  return (schema?.anyOf ?? (schema ? [schema] : [])).map((each) => {
    const { data, next } = resolveSchema(each, schemas).schema.properties ?? {};
    return { isPage: Boolean(next), data: (next ? data?.items : data) ?? each };
  });
}

/** The named schemas that replies and webhooks hold, at any depth. */
export function objectNamesOf(document: OpenApiDocument): string[] {
  const { schemas } = document.components;
  const names = new Set<string>();
  const addNamesIn = (value: unknown): void => {
    for (const [$ref] of JSON.stringify(value).matchAll(/#\/components\/schemas\/\w+/g))
      names.add(referredName({ $ref }));
  };
  addNamesIn(entriesOf(document).map(({ operation }) => resultsOf(operation, schemas)));
  names.add("Problem");
  for (const name of names) addNamesIn(schemas[name]);
  return [...names].toSorted();
}
