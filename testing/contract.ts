import { Ajv2020, type ErrorObject } from "ajv/dist/2020";
import addFormats from "ajv-formats";
import { type ApiVersion, openApiDocument } from "@/server/rest/openapi/document";
import { mapValues, rewrite } from "@/server/rest/openapi/schemas";
import type { JsonSchema, Operation, ResponseDescription } from "@/server/rest/openapi/types";
import type { ApiReply } from "./merchant-client";
import type { SandboxClient } from "./sandbox-client";

/** Checks replies and webhooks against the OpenAPI document. Nothing is built or compiled until it is needed. */

const document = (version: ApiVersion = 2) => openApiDocument("http://gateway.test", version);
const versionAt = (pathname: string): ApiVersion => (pathname.startsWith("/v1") ? 1 : 2);
const PROBLEM_TYPE = "application/problem+json";

/** The published schemas allow new fields. Here a field that they do not name is a fault. */
function strict(whole: JsonSchema): JsonSchema {
  return rewrite(whole, (schema) => ({
    ...(schema.properties && { additionalProperties: false }),
    ...schema,
    ...(schema.$ref && { $ref: schema.$ref.replace("#/components/schemas/", "") }),
  }));
}

function createAjv(version: ApiVersion) {
  const schemas = mapValues(document(version).components.schemas, strict);
  const options = { schemas, allowUnionTypes: true, inlineRefs: false, meta: false, validateSchema: false };
  return addFormats(new Ajv2020({ ...options, code: { optimize: false } }));
}

const ajvs: Partial<Record<ApiVersion, ReturnType<typeof createAjv>>> = {};
const strictSchemas = new Map<string, JsonSchema>();

const describeError = ({ instancePath, message, params }: ErrorObject) =>
  `${instancePath || "the body"} ${message} ${params.additionalProperty ?? ""}`.trim();

/** Why `value` does not fit a schema of the document. Empty if it does. */
export function faultsOf(schema: JsonSchema, value: unknown, version: ApiVersion = 2): string[] {
  const key = JSON.stringify(schema);
  if (!strictSchemas.has(key)) strictSchemas.set(key, strict(schema));
  const fits = (ajvs[version] ??= createAjv(version)).compile(strictSchemas.get(key)!);
  return fits(value) ? [] : [...new Set(fits.errors!.map(describeError))];
}

function operationAt(method: string, pathname: string): Operation | undefined {
  const { paths } = document(versionAt(pathname));
  const path = pathname.replace(/\/$/, "");
  const matches = (template: string) => new RegExp(`^${template.replace(/\{\w+\}/, "[^/]+")}$`).test(path);
  const item = paths[path] ?? Object.entries(paths).find(([template]) => matches(template))?.[1];
  return item?.[method === "HEAD" ? "get" : method.toLowerCase()];
}

/** A path or method that the document does not have can only be refused. */
const NO_SUCH_OPERATION: Record<string, ResponseDescription> = Object.fromEntries(
  [404, 405].map((status) => [
    status,
    { description: "", content: { [PROBLEM_TYPE]: { schema: { $ref: "#/components/schemas/Problem" } } } },
  ]),
);

function replyFaults(method: string, pathname: string, { status, headers, body }: ApiReply): string[] {
  const response = (operationAt(method, pathname)?.responses ?? NO_SUCH_OPERATION)[status];
  if (!response) return [`status ${status} is not documented (${body?.type ?? "a success"})`];
  const contentType = headers.get("content-type") ?? "none";
  const content = response.content?.[contentType];
  if (!content) return [`content type ${contentType} is not documented for status ${status}`];
  const missing = Object.keys(response.headers ?? {}).filter((name) => !headers.has(name));
  if (missing.length > 0) return missing.map((name) => `the header ${name} is missing`);
  if (method === "HEAD") return [];
  const code = String(body?.type).split("/").at(-1)!;
  if (contentType === PROBLEM_TYPE && content.examples && !(code in content.examples))
    return [`the problem ${code} is not among the route's problems`];
  return faultsOf(content.schema, body, versionAt(pathname));
}

function throwIfAny(what: string, faults: string[]): void {
  if (faults.length > 0) throw new Error(`${what} breaks the OpenAPI document: ${faults.join("; ")}`);
}

/** An `Inspector`. */
export function checkReply(method: string, path: string, reply: ApiReply): void {
  const { pathname } = new URL(path, "http://gateway.test");
  const isCovered = /^\/v[12](\/|$)/.test(pathname) || operationAt(method, pathname);
  if (isCovered) throwIfAny(`The reply to ${method} ${pathname}`, replyFaults(method, pathname, reply));
}

export function checkWebhook({ headers, body }: { headers: Record<string, unknown>; body: string }): void {
  const event = JSON.parse(body);
  const { webhooks } = document();
  const webhook = Object.values(webhooks).find(({ post }) => post?.description?.includes(`\`${event.name}\``))?.post;
  const content = webhook?.requestBody?.content[String(headers["content-type"])];
  if (!content) return throwIfAny(`The webhook ${event.name}`, ["its name or content type is not documented"]);
  const missing = webhook.parameters.flatMap((each) =>
    "name" in each && each.required && !headers[each.name] ? each.name : [],
  );
  throwIfAny(`The webhook ${event.name}`, [
    ...missing.map((name) => `the header ${name} is missing`),
    ...faultsOf(content.schema, event),
  ]);
}

/** Returns a function that checks the webhooks that the sandbox has received since it was last called. */
export function watchWebhooks(sandbox: SandboxClient): () => Promise<void> {
  let checked = 0;
  return async () => {
    if ((await sandbox.control("/stats")).webhooksReceived === checked) return;
    const fresh = (await sandbox.control("/webhooks?contains=")).slice(checked);
    checked += fresh.length;
    fresh.forEach(checkWebhook);
  };
}
