import { V2_ROUTES } from "../routes";
import { describeRoutes } from "./operations";
import { REPLY_HEADERS, sharedParameters } from "./parameters";
import { PROBLEM_CODES, problemCode, problemExample, problemReply } from "./problems";
import { jsonResponse } from "./responses";
import { SchemaRegistry } from "./schemas";
import { securitySchemes, TOKEN_PATH, tokenOperation } from "./token";
import type { OpenApiDocument, Operation } from "./types";
import { describeWebhooks } from "./webhooks";

export const DOCUMENT_PATH = "/v2/openapi.json";

const TAGS = {
  Authentication: "An API client trades its id and secret for a token that lasts an hour.",
  "Checkout sessions": "A session is one visit to the checkout: a bill to pay, a method to save or a wallet to manage.",
  Payments: "A payment has one allocation for each method. With two cards, either both are charged or neither is.",
  Refunds: "A refund gives back some or all of a completed payment, with one allocation for each card.",
  Disputes: "A dispute is a payer's challenge to one allocation, raised with their bank.",
  Wallet: "A customer's saved cards and bank accounts.",
  Events: "The bodies of your webhooks, whether or not they were delivered.",
  Webhooks: "Signed requests that tell your server of each outcome.",
  Contract: "This API, for tools.",
};

const DESCRIPTION =
  "Takes healthcare payments by card or bank debit, and two cards as one payment: all or nothing. Money is whole US cents. " +
  "In a request, null equals absent. Replies may gain fields, so ignore those that you do not know.";

const DOCUMENT_OPERATION: Operation = {
  operationId: "getOpenApiDocument",
  tags: ["Contract"],
  summary: "Read the OpenAPI document",
  security: [],
  parameters: [],
  responses: { 200: jsonResponse("An OpenAPI 3.1 document.", { type: "object", additionalProperties: true }) },
};

function buildDocument(baseUrl: string): OpenApiDocument {
  const registry = new SchemaRegistry();
  for (const reply of [problemCode, problemReply, ...V2_ROUTES.map((route) => route.reply)]) registry.reply(reply);
  const webhooks = describeWebhooks(registry);
  const paths = {
    [TOKEN_PATH]: { post: tokenOperation(registry) },
    ...describeRoutes(registry, V2_ROUTES),
    [DOCUMENT_PATH]: { get: DOCUMENT_OPERATION },
  };
  return {
    openapi: "3.1.0",
    info: { title: "Tandem API", version: "2", description: DESCRIPTION },
    servers: [{ url: baseUrl }],
    externalDocs: { description: "The readable reference", url: `${baseUrl}/docs` },
    tags: Object.entries(TAGS).map(([name, description]) => ({ name, description })),
    paths,
    webhooks,
    components: {
      parameters: sharedParameters(registry),
      schemas: registry.components(),
      headers: REPLY_HEADERS,
      examples: Object.fromEntries(PROBLEM_CODES.map((code) => [code, problemExample(baseUrl, code)])),
      securitySchemes: securitySchemes(baseUrl),
    },
  };
}

let latest: OpenApiDocument | undefined;

/** Generated from the route table and the schemas that validate requests, once for each process. */
export function openApiDocument(baseUrl: string): OpenApiDocument {
  if (latest?.servers[0]?.url !== baseUrl) latest = buildDocument(baseUrl);
  return latest;
}
