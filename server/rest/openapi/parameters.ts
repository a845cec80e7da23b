import type { z } from "zod";
import { checkoutHeaders, commonHeaders } from "../headers";
import type { Route } from "../route";
import type { SchemaRegistry } from "./schemas";
import { type OpenApiDocument, type Parameter, reference, type Reference } from "./types";

const PREFER: Parameter = {
  name: "Prefer",
  in: "header",
  required: false,
  description:
    "Preferences, separated by commas. `wait=N` waits up to N seconds for an outcome (10 if left out, 30 at most). " +
    "`respond-async` answers once the request is stored. `handling=strict` refuses unknown fields. " +
    "`return=total-count` adds `totalCount` to a list. Any other is ignored.",
  schema: { type: "string" },
};

const optionalHeader = (name: string, description: string): Parameter => ({
  name,
  in: "header",
  required: false,
  description,
  schema: { type: "string" },
});

const IDEMPOTENCY_KEY = optionalHeader(
  "Idempotency-Key",
  "A repeat with the same key and body within 24 hours gets the first 2xx reply, with `Idempotent-Replayed: true`. " +
    "With another body it is a new request, or is refused under `Prefer: handling=strict`.",
);

const TRACE_HEADERS = [
  optionalHeader("X-Request-Id", "Your id for this request. It is logged, and echoed as `X-Correlation-Id`."),
  optionalHeader("traceparent", "A W3C trace context, which is logged with the request."),
];

export const REPLY_HEADERS: OpenApiDocument["components"]["headers"] = {
  "X-Request-Id": {
    description: "Names this request in the gateway's log. A problem's `logref` is the same.",
    schema: { type: "string", format: "uuid" },
  },
  "Retry-After": { description: "Seconds to wait before the next try.", schema: { type: "integer" } },
};

function parametersOf(registry: SchemaRegistry, place: Parameter["in"], fields: z.ZodObject): Parameter[] {
  const { properties = {}, required = [] } = registry.parameters(fields);
  return Object.entries(properties).map(([name, { description, ...schema }]) => ({
    name,
    in: place,
    required: required.includes(name),
    description,
    schema,
  }));
}

export function sharedParameters(registry: SchemaRegistry): Record<string, Parameter> {
  // These go with a `user` token alone, which OpenAPI cannot say.
  const withUserToken = parametersOf(registry, "header", checkoutHeaders).map((each) => ({ ...each, required: false }));
  const all = [
    ...parametersOf(registry, "header", commonHeaders),
    ...withUserToken,
    PREFER,
    IDEMPOTENCY_KEY,
    ...TRACE_HEADERS,
  ];
  return Object.fromEntries(all.map((parameter) => [parameter.name, parameter]));
}

export function routeParameters(
  registry: SchemaRegistry,
  { method, path, query, upload }: Route,
  scopes: string[],
): (Parameter | Reference)[] {
  const inPath = [...path.matchAll(/\{(\w+)\}/g)].map(([, name = ""]): Parameter => ({
    name,
    in: "path",
    required: true,
    schema: { type: "string", format: "uuid" },
  }));
  const headers = [
    ...(scopes.length > 0 ? [...Object.keys(commonHeaders.shape), PREFER.name] : []),
    ...(scopes.includes("user") ? Object.keys(checkoutHeaders.shape) : []),
    ...(method === "POST" && !upload ? [IDEMPOTENCY_KEY.name] : []),
    ...TRACE_HEADERS.map(({ name }) => name),
  ];
  return [
    ...inPath,
    ...(query ? parametersOf(registry, "query", query) : []),
    ...headers.map((name) => reference("parameters", name)),
  ];
}
