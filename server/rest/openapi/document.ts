import { V2_ROUTES } from "../routes";
import { V1_ROUTES } from "../v1/routes";
import { describeRoutes } from "./operations";
import { REPLY_HEADERS, sharedParameters } from "./parameters";
import { PROBLEM_CODES, problemCode, problemExample, problemReply, v1ProblemReply } from "./problems";
import { jsonResponse } from "./responses";
import { SchemaRegistry } from "./schemas";
import { securitySchemes, TOKEN_PATH, tokenOperation } from "./token";
import type { OpenApiDocument, Operation } from "./types";
import { describeWebhooks } from "./webhooks";

export type ApiVersion = 1 | 2;

export const documentPath = (version: ApiVersion): string => `/v${version}/openapi.json`;

const VERSIONS = {
  1: {
    routes: V1_ROUTES,
    problem: v1ProblemReply,
    note: " This version is deprecated. Its webhooks are described with v2.",
  },
  2: { routes: V2_ROUTES, problem: problemReply, note: "" },
};

const TAGS = {
  Authentication: "An API client trades its id and secret for a token that lasts an hour.",
  "Checkout sessions": "A session is one visit to the checkout: a bill to pay, a method to save or a wallet to manage.",
  Payments: "A payment has one allocation for each method. With two cards, either both are charged or neither is.",
  Refunds: "A refund gives back some or all of a completed payment, with one allocation for each card.",
  Disputes: "A dispute is a payer's challenge to one allocation, raised with their bank.",
  Payouts: "A payout is a deposit at the bank, with the payments, refunds, disputes and fees that it is made of.",
  Bills: "A bill is what a patient owes. It outlives checkouts, can be paid in parts, and is never overpaid.",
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

function buildDocument(baseUrl: string, version: ApiVersion): OpenApiDocument {
  const { routes, problem, note } = VERSIONS[version];
  const registry = new SchemaRegistry();
  for (const reply of [problemCode, problem, ...routes.map((route) => route.reply)]) registry.reply(reply);
  const webhooks = version === 2 ? describeWebhooks(registry) : {};
  const paths = {
    [TOKEN_PATH]: { post: tokenOperation(registry) },
    ...describeRoutes(registry, routes),
    [documentPath(version)]: { get: DOCUMENT_OPERATION },
  };
  const operations = [...Object.values(paths), ...Object.values(webhooks)].flatMap((item) => Object.values(item));
  return {
    openapi: "3.1.0",
    info: { title: "Tandem API", version: String(version), description: DESCRIPTION + note },
    servers: [{ url: baseUrl }],
    externalDocs: { description: "The readable reference", url: `${baseUrl}/docs` },
    tags: Object.entries(TAGS)
      .filter(([name]) => operations.some(({ tags }) => tags.includes(name)))
      .map(([name, description]) => ({ name, description })),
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

const latest: Partial<Record<ApiVersion, OpenApiDocument>> = {};

/** Generated from the route table and the schemas that validate requests, once for each process. */
export function openApiDocument(baseUrl: string, version: ApiVersion = 2): OpenApiDocument {
  const known = latest[version];
  return known?.servers[0]?.url === baseUrl ? known : (latest[version] = buildDocument(baseUrl, version));
}
