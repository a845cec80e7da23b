import { z } from "zod";
import type { Route } from "../route";
import type { SchemaRegistry } from "./schemas";
import { type JsonSchema, reference, referredName, type ResponseDescription } from "./types";

const link = (description: string): JsonSchema => ({ type: "string", format: "uri", description });

export function jsonResponse(description: string, schema: JsonSchema): ResponseDescription {
  const headers = { "X-Request-Id": reference("headers", "X-Request-Id") };
  return { description, headers, content: { "application/json": { schema } } };
}

function envelopeOf(registry: SchemaRegistry, data: JsonSchema): JsonSchema {
  const properties = { url: link("Where the resource is read."), data };
  const envelope = { type: "object", properties, required: ["url", "data"] };
  return data.$ref ? registry.define(`${referredName({ $ref: data.$ref })}Reply`, envelope) : envelope;
}

function listOf(registry: SchemaRegistry, items: JsonSchema): JsonSchema {
  const properties = {
    url: link("The same as self."),
    data: { type: "array", items, description: "Newest first, unless `sort` says otherwise." },
    self: link("This page."),
    first: link("The first page."),
    prev: link("The page before, if there is one."),
    next: link("The page after, if there is one."),
    totalCount: { type: "integer", description: "Only with `Prefer: return=total-count`." },
  };
  const list = { type: "object", properties, required: ["url", "data", "self", "first"] };
  return items.$ref ? registry.define(`${referredName({ $ref: items.$ref })}List`, list) : list;
}

function canBePending(reply: z.ZodType): boolean {
  const status: unknown = reply instanceof z.ZodObject ? reply.shape.status : undefined;
  return status instanceof z.ZodEnum && status.options.includes("PENDING");
}

export function successResponses(
  registry: SchemaRegistry,
  { method, reply, returns }: Route,
): Record<string, ResponseDescription> {
  const data = registry.reply(reply);
  if (returns === "list") return { 200: jsonResponse("One page.", listOf(registry, data)) };
  const one = envelopeOf(registry, data);
  if (method === "POST" || method === "PATCH") return { 202: jsonResponse("The resource as it now stands.", one) };
  return {
    200: returns
      ? jsonResponse("One page, or the one that merchantTransactionId names.", { anyOf: [listOf(registry, data), one] })
      : jsonResponse("The resource.", one),
    ...(canBePending(reply) && { 202: jsonResponse("The resource, which is still in progress.", one) }),
  };
}
