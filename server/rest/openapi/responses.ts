import { z } from "zod";
import type { Route } from "../route";
import type { SchemaBook } from "./schemas";
import { type JsonSchema, reference, referredName, type ResponseDescription } from "./types";

const link = (description: string): JsonSchema => ({ type: "string", format: "uri", description });

export function jsonResponse(description: string, schema: JsonSchema): ResponseDescription {
  const headers = { "X-Request-Id": reference("headers", "X-Request-Id") };
  return { description, headers, content: { "application/json": { schema } } };
}

function envelopeOf(book: SchemaBook, data: JsonSchema): JsonSchema {
  const properties = { url: link("Where the resource is read."), data };
  const envelope = { type: "object", properties, required: ["url", "data"] };
  return data.$ref ? book.define(`${referredName({ $ref: data.$ref })}Reply`, envelope) : envelope;
}

function listOf(book: SchemaBook, items: JsonSchema): JsonSchema {
  const properties = {
    url: link("The same as self."),
    data: { type: "array", items, description: "Newest first." },
    self: link("This page."),
    first: link("The newest page."),
    prev: link("The newer page, if there is one."),
    next: link("The older page, if there is one."),
    totalCount: { type: "integer", description: "Only with `Prefer: return=total-count`." },
  };
  const list = { type: "object", properties, required: ["url", "data", "self", "first"] };
  return items.$ref ? book.define(`${referredName({ $ref: items.$ref })}List`, list) : list;
}

function canBePending(reply: z.ZodType): boolean {
  const status: unknown = reply instanceof z.ZodObject ? reply.shape.status : undefined;
  return status instanceof z.ZodEnum && status.options.includes("PENDING");
}

export function successResponses(
  book: SchemaBook,
  { method, reply, answers }: Route,
): Record<string, ResponseDescription> {
  const data = book.reply(reply);
  if (answers === "list") return { 200: jsonResponse("One page.", listOf(book, data)) };
  const one = envelopeOf(book, data);
  if (method === "POST" || method === "PATCH") return { 202: jsonResponse("The resource as it now stands.", one) };
  return {
    200: answers
      ? jsonResponse("One page, or the one that merchantTransactionId names.", { anyOf: [listOf(book, data), one] })
      : jsonResponse("The resource.", one),
    ...(canBePending(reply) && { 202: jsonResponse("The resource, which is still in progress.", one) }),
  };
}
