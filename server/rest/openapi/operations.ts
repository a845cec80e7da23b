import type { Route } from "../route";
import { REQUEST_EXAMPLES } from "./examples";
import { routeParameters } from "./parameters";
import { problemResponses, problemsOf } from "./problems";
import { successResponses } from "./responses";
import type { SchemaRegistry } from "./schemas";
import { securityFor } from "./token";
import type { Operation, PathItem } from "./types";

/** Routes that share a method and path, and differ by scope. OpenAPI has one operation for them all. */
type RouteVariants = [Route, ...Route[]];

function requestBodyOf(registry: SchemaRegistry, variants: RouteVariants): Operation["requestBody"] {
  const { upload } = variants[0];
  if (upload) {
    const content = upload.mediaTypes.map((type) => [type, { schema: { type: "string", contentMediaType: type } }]);
    return { required: true, content: Object.fromEntries(content) };
  }
  const bodies = [...new Set(variants.flatMap(({ body }) => body ?? []))];
  const [only, second] = bodies;
  if (!only) return undefined;
  const schema = second ? { anyOf: bodies.map((body) => registry.request(body)) } : registry.request(only);
  const examples = Object.fromEntries(bodies.flatMap((body) => Object.entries(REQUEST_EXAMPLES.get(body) ?? {})));
  // A missing body is read as an empty object.
  const required = !bodies.some((body) => body.safeParse({}).success);
  return { required, content: { "application/json": { schema, examples } } };
}

function operationOf(registry: SchemaRegistry, variants: RouteVariants): Operation {
  const [route] = variants;
  const scopes = variants.flatMap((variant) => variant.scopes);
  return {
    operationId: route.operationId,
    tags: [route.tag],
    summary: route.summary,
    description: [...new Set(variants.flatMap(({ description }) => description ?? []))].join("\n\n") || undefined,
    deprecated: route.path.startsWith("/v1/") || undefined,
    security: scopes.map(securityFor),
    parameters: routeParameters(registry, route, scopes),
    requestBody: requestBodyOf(registry, variants),
    responses: { ...successResponses(registry, route), ...problemResponses(variants.flatMap(problemsOf)) },
  };
}

export function describeRoutes(registry: SchemaRegistry, routes: Route[]): Record<string, PathItem> {
  const paths: Record<string, PathItem> = {};
  for (const route of routes) {
    const variants = routes.filter(
      (other) => other !== route && other.method === route.method && other.path === route.path,
    );
    (paths[route.path] ??= {})[route.method.toLowerCase()] ??= operationOf(registry, [route, ...variants]);
  }
  return paths;
}
