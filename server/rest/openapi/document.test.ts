import { Validator } from "@seriousme/openapi-schema-validator";
import { describe, expect, it } from "vitest";
import { PROBLEMS } from "@/server/platform/problems";
import { checkReply, checkWebhook, faultsOf, watchWebhooks } from "@/testing/contract";
import { testGateway } from "@/testing/gateway";
import { send } from "@/testing/merchant-client";
import { V2_ROUTES } from "../routes";
import { V1_ROUTES } from "../v1/routes";
import { REQUEST_EXAMPLES } from "./examples";
import { type OpenApiDocument, reference } from "./types";

const gateway = await testGateway();
const { merchant } = gateway;
const served = await merchant.get("/v2/openapi.json", { Authorization: undefined, "X-Merchant-Id": undefined });
const document: OpenApiDocument = served.body;
const operations = Object.values(document.paths).flatMap((item) => Object.values(item));

describe("the OpenAPI document", () => {
  it("is served without a token, and a standard validator accepts it and resolves its references", async () => {
    const validator = new Validator();
    expect(await validator.validate(structuredClone(served.body))).toEqual({ valid: true });
    expect(validator.version).toBe("3.1");
    expect(() => validator.resolveRefs()).not.toThrow();
    expect(document.servers).toEqual([{ url: gateway.url }]);
  });

  it("refuses other methods with the usual problem", async () => {
    const reply = await merchant.post("/v2/openapi.json", {});
    expect([reply.status, reply.body.title, reply.headers.get("allow")]).toEqual([405, "METHOD_NOT_ALLOWED", "GET"]);
  });

  it("has every route with each of its scopes, under an id and a tag of its own", () => {
    for (const { method, path, scopes } of V2_ROUTES) {
      const security = document.paths[path]?.[method.toLowerCase()]?.security;
      expect(
        security?.flatMap((each) => Object.values(each).flat()),
        `${method} ${path}`,
      ).toEqual(expect.arrayContaining(scopes));
    }
    expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);
    expect(document.tags.map(({ name }) => name)).toEqual(
      expect.arrayContaining(operations.flatMap(({ tags }) => tags)),
    );
  });

  it("shows each problem that a route can give, with an example that fits", () => {
    const paths = JSON.stringify(document.paths);
    const unused = Object.keys(PROBLEMS).filter((code) => !paths.includes(`"#/components/examples/${code}"`));
    expect(unused).toEqual(["method-not-allowed"]);
    for (const { value } of Object.values(document.components.examples))
      expect(faultsOf(reference("schemas", "Problem"), value)).toEqual([]);
  });

  it("gives each body an example that both the document and the API accept", () => {
    for (const { method, path, body } of V2_ROUTES.filter((route) => route.body)) {
      const [example] = Object.values(REQUEST_EXAMPLES.get(body!) ?? {});
      const { schema } = document.paths[path]![method.toLowerCase()]!.requestBody!.content["application/json"]!;
      expect(body!.safeParse(example?.value).error, `${method} ${path}`).toBeUndefined();
      expect(faultsOf(schema, example?.value)).toEqual([]);
    }
  });

  it("allows null just where the API reads it as absent", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    const request = merchant.paymentRequest(wallet, [500], { agent: null, authorizeCard: null, metadata: { a: null } });
    const schema = reference("schemas", "PaymentRequest");
    expect(faultsOf(schema, request)).toEqual([]);
    expect((await merchant.post("/v2/payments", request)).status).toBe(202);
    expect(faultsOf(schema, { ...request, amount: null })).toEqual(["/amount must be integer"]);
    expect((await merchant.post("/v2/payments", { ...request, amount: null })).status).toBe(400);
  });

  it("leaves every object open to new fields", () => {
    expect(JSON.stringify(document)).not.toContain('"additionalProperties":false');
  });

  it("describes the token route's replies", async () => {
    const statuses = [];
    for (const secret of [merchant.clientSecret, "wrong"]) {
      const form = { grant_type: "client_credentials", client_id: merchant.clientId, client_secret: secret };
      const reply = await send(gateway.url, "POST", "/oauth2/token", String(new URLSearchParams(form)), {});
      checkReply("POST", "/oauth2/token", reply);
      statuses.push(reply.status);
    }
    expect(statuses).toEqual([200, 401]);
  });
});

it("v1 has a valid document of its own, with each of its routes and an example that fits", async () => {
  const { body: v1 } = await merchant.get("/v1/openapi.json", { Authorization: undefined });
  const validator = new Validator();
  expect(await validator.validate(structuredClone(v1))).toEqual({ valid: true });
  expect(() => validator.resolveRefs()).not.toThrow();
  expect(Object.keys(v1.paths).filter((path) => !path.startsWith("/v1/"))).toEqual(["/oauth2/token"]);
  for (const { method, path, body } of V1_ROUTES) {
    const { deprecated, requestBody } = v1.paths[path][method.toLowerCase()];
    expect(deprecated).toBe(true);
    if (!body) continue;
    const [example] = Object.values(REQUEST_EXAMPLES.get(body) ?? {});
    expect(body.safeParse(example?.value).error, `${method} ${path}`).toBeUndefined();
    expect(faultsOf(requestBody.content["application/json"].schema, example?.value, 1)).toEqual([]);
  }
});

describe("the check of replies and webhooks", async () => {
  const paid = await merchant.pay(await merchant.wallet("pm_card_visa", "pm_card_mastercard"), [60, 40]);
  const check = (change: object) => () => checkReply("POST", "/v2/payments", { ...paid, ...change });
  const withData = (fields: object) => check({ body: { ...paid.body, data: { ...paid.data, ...fields } } });

  it("fails on a field that is undocumented, missing or of another type", () => {
    expect(withData({})).not.toThrow();
    expect(withData({ merchant: { ...paid.data.merchant, secret: 1 } })).toThrow(/\/data\/merchant .* secret/);
    expect(withData({ status: undefined })).toThrow(/required property 'status'/);
    expect(withData({ amount: 1.5 })).toThrow(/\/data\/amount must be integer/);
  });

  it("fails on an undocumented status, content type, problem or route", async () => {
    expect(check({ status: 201 })).toThrow(/status 201 is not documented/);
    expect(check({ headers: new Headers({ "content-type": "text/html" }) })).toThrow(/content type text\/html/);
    const refused = await merchant.post("/v2/payments", {});
    const type = `${gateway.url}/docs/errors/invalid-cursor`;
    expect(check({ ...refused, body: { ...refused.body, type } })).toThrow(/the problem invalid-cursor/);
    expect(() => checkReply("POST", "/v2/secrets", paid)).toThrow(/status 202 is not documented/);
  });

  it("fails on a webhook that strays, once the sandbox has received it", async () => {
    await gateway.webhooks(paid.data.id);
    const [real] = await gateway.sandbox.control(`/webhooks?contains=${paid.data.id}`);
    const altered = (fields: object) => ({ ...real, body: JSON.stringify({ ...JSON.parse(real.body), ...fields }) });
    expect(() => checkWebhook(real)).not.toThrow();
    expect(() => checkWebhook(altered({ name: "PAYMENT_LOST" }))).toThrow(/not documented/);
    expect(() => checkWebhook({ ...real, headers: { ...real.headers, "webhook-id": "" } })).toThrow(/webhook-id/);

    const control = async (path: string) =>
      path === "/stats" ? { webhooksReceived: 2 } : [real, altered({ extra: 1 })];
    await expect(watchWebhooks({ ...gateway.sandbox, control })()).rejects.toThrow(/additional properties extra/);
  });
});
