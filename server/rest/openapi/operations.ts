import type { Route } from "../route";
import { REQUEST_EXAMPLES } from "./examples";
import { routeParameters } from "./parameters";
import { problemResponses, problemsOf } from "./problems";
import { successResponses } from "./responses";
import type { SchemaBook } from "./schemas";
import { securityFor } from "./token";
import type { Operation, PathItem } from "./types";

/** Routes that share a method and path, and differ by scope. OpenAPI has one operation for them all. */
type Twins = [Route, ...Route[]];

function requestBodyOf(book: SchemaBook, twins: Twins): Operation["requestBody"] {
  const bodies = [...new Set(twins.flatMap(({ body }) => body ?? []))];
  const [only, second] = bodies;
  if (!only) return undefined;
  const schema = second ? { anyOf: bodies.map((body) => book.request(body)) } : book.request(only);
  const examples = Object.fromEntries(bodies.flatMap((body) => Object.entries(REQUEST_EXAMPLES.get(body) ?? {})));
  // A missing body is read as an empty object.
  const required = !bodies.some((body) => body.safeParse({}).success);
  return { required, content: { "application/json": { schema, examples } } };
}

function operationOf(book: SchemaBook, twins: Twins): Operation {
  const [route] = twins;
  const scopes = twins.flatMap((twin) => twin.scopes);
  return {
    operationId: route.operationId,
    tags: [route.tag],
    summary: route.summary,
    description: [...new Set(twins.flatMap(({ description }) => description ?? []))].join("\n\n") || undefined,
    security: scopes.map(securityFor),
    parameters: routeParameters(book, route, scopes),
    requestBody: requestBodyOf(book, twins),
    responses: { ...successResponses(book, route), ...problemResponses(twins.flatMap(problemsOf)) },
  };
}

export function describeRoutes(book: SchemaBook, routes: Route[]): Record<string, PathItem> {
  const paths: Record<string, PathItem> = {};
  for (const route of routes) {
    const twins = routes.filter(
      (other) => other !== route && other.method === route.method && other.path === route.path,
    );
    (paths[route.path] ??= {})[route.method.toLowerCase()] ??= operationOf(book, [route, ...twins]);
  }
  return paths;
}
