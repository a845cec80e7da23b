import { expect, it } from "vitest";
import { openApiChanges } from "./openapi-changes";
import { readSnapshot } from "./snapshots";

const released = readSnapshot("46ab468").openApi;

function partsOf(document: any) {
  const { schemas, parameters } = document.components;
  return {
    document,
    schemas,
    parameters,
    create: document.paths["/v2/payments"].post,
    list: document.paths["/v2/payments"].get,
    request: schemas.PaymentRequest.properties,
    reply: schemas.Payment.properties,
  };
}

type Edit = (parts: ReturnType<typeof partsOf>) => unknown;

function changesAfter(edit: Edit) {
  const current = structuredClone(released);
  edit(partsOf(current));
  return openApiChanges(released, current);
}

const BREAKING: Record<string, Edit> = {
  "GET /v2/events: is gone": ({ document }) => delete document.paths["/v2/events"],
  "POST payment: is gone": ({ document }) => delete document.webhooks.payment,
  "the operationId was createPayment": ({ create }) => (create.operationId = "pay"),
  'no longer admits {"checkoutToken":["user"]}': ({ create }) => create.security.pop(),
  'no longer admits {"apiClient":["merchant"]}': ({ create }) => create.security[0].apiClient.push("admin"),
  "POST /v2/payments 202: is gone": ({ create }) => delete create.responses[202],
  "headers.X-Request-Id: is gone": ({ document }) => delete document.replies[0].headers,
  "application/json is gone": ({ create }) => (create.requestBody.content = {}),
  "query.limit: is gone": ({ list }) => list.parameters.shift(),
  "query.limit: the default has changed": ({ list }) => (list.parameters[0].schema.default = 10),
  "header.X-Source: is now required": ({ parameters }) => (parameters["X-Source"].required = true),
  "capture body: is now required": ({ document }) =>
    (document.paths["/v2/payments/{paymentId}/capture"].patch.requestBody.required = true),
  "body.description: is gone": ({ request }) => delete request.description,
  "body.description: is now required": ({ schemas }) => schemas.PaymentRequest.required.push("description"),
  "body.description: no longer accepts null": ({ request }) => (request.description.type = "string"),
  "body.description: is now one of a list": ({ request }) => (request.description.enum = ["a", null]),
  "body.description: pattern was undefined": ({ request }) => (request.description.pattern = "^a"),
  "body.amount: maximum was 100000000 and is 5": ({ request }) => (request.amount.maximum = 5),
  "body.amount: minimum was 1 and is 50": ({ request }) => (request.amount.minimum = 50),
  "body.amount: multipleOf was undefined": ({ request }) => (request.amount.multipleOf = 5),
  "body.*: no longer accepts any value": ({ schemas }) => (schemas.CancelRequest.additionalProperties = false),
  "body.paymentAllocations[].amount: no longer accepts integer": ({ schemas }) =>
    (schemas.PaymentAllocationRequest.properties.amount.type = "string"),
  "body.paymentCancellationReason: ABANDONED is gone": ({ schemas }) =>
    schemas.CancelRequest.properties.paymentCancellationReason.enum.pop(),
  "202.data.description: is gone": ({ reply }) => delete reply.description,
  "202.data.id: may now be absent": ({ schemas }) => schemas.Payment.required.shift(),
  "202.data.id: format was": ({ reply }) => delete reply.id.format,
  "202.data.amount: may now be null": ({ reply }) => (reply.amount.type = ["integer", "null"]),
  "202.data.amount: may now be number": ({ reply }) => (reply.amount.type = "number"),
  "202.data.status: is no longer one of a list": ({ reply }) => delete reply.status.enum,
  "POST payment body.payload.amount: is gone": ({ reply }) => delete reply.amount,
  "POST payment body.id: may now be absent": ({ schemas }) => schemas.PaymentEvent.required.shift(),
};

it.each(Object.entries(BREAKING))("reports: %s", (change, edit) => {
  expect(changesAfter(edit)).toContainEqual(expect.stringContaining(change));
});

const HARMLESS: Record<string, Edit> = {
  "a new route": ({ document, list }) => (document.paths["/v2/bills"] = { get: list }),
  "a new optional field in a request": ({ request }) => (request.note = { type: "string" }),
  "a higher limit": ({ request }) => (request.description.maxLength = 500),
  "a field that a request may now leave out": ({ schemas }) => schemas.PaymentRequest.required.pop(),
  "a new field in a reply": ({ schemas, reply }) => {
    reply.fee = { type: "integer" };
    schemas.Payment.required.push("fee");
  },
  "a new kind of event": ({ schemas }) => schemas.PaymentEvent.properties.name.enum.push("PAYMENT_SETTLED"),
  "the same type, written another way": ({ request }) =>
    (request.description = { anyOf: [{ type: "null" }, { ...request.description, type: "string" }] }),
};

it.each(Object.entries(HARMLESS))("allows %s", (_name, edit) => {
  expect(changesAfter(edit)).toEqual([]);
});
