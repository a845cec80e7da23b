import type { EventName } from "@/server/core/events/event-names";
import { EVENT_BODIES } from "@/server/webhooks/event-bodies";
import { mapValues, type SchemaRegistry } from "./schemas";
import type { Parameter, PathItem } from "./types";

export const EVENT_MEANINGS: Record<EventName, string> = {
  PAYMENT_AUTHORIZED: "The money is held. Capture or cancel it.",
  PAYMENT_ACCEPTED: "A bank debit is under way, and can still fail.",
  PAYMENT_SUCCEEDED: "The money has been taken.",
  PAYMENT_FAILED: "An attempt has failed, and whatever it held or took has been given back.",
  PAYMENT_CANCELED: "The payment was cancelled, or its hold has lapsed.",
  REFUND_SUCCESS: "Every allocation of the refund went through.",
  REFUND_PARTIAL_SUCCESS: "One allocation went through and the other failed.",
  REFUND_FAILED: "The refund was refused or has failed, which can happen days after it succeeded.",
  PAYMENT_METHOD_CREATED: "A method was added to a wallet.",
  PAYMENT_METHOD_UPDATED:
    "A saved method was edited, verified, invalidated, updated by its issuer or moved in a merge.",
  PAYMENT_METHOD_DELETED: "A method was removed from a wallet.",
  PAYMENT_METHOD_REPLACED: "Two merged wallets had the same card or account, and one entry now stands for both.",
  DISPUTE_INITIATED: "The payer has disputed an allocation, which cannot be refunded meanwhile.",
  DISPUTE_WON: "The dispute ended in your favour, or its inquiry was closed.",
  DISPUTE_LOST: "The money has gone back to the payer.",
  BILL_PAID: "Nothing more is owed: payments have settled the bill, or its total was lowered to what was paid.",
  BILL_REOPENED: "A paid bill has a balance again: a debit was returned, a dispute was lost or its total was raised.",
  PAYOUT_PAID: "A payout has reached the bank. It can still fail.",
  PAYOUT_FAILED: "The bank has returned a payout, perhaps after it was paid. Its money joins a later one.",
  TEST_EVENT: "Someone sent a test from the dashboard.",
};

const SUBJECTS: Record<string, string> = {
  payment: "A payment's attempt has an outcome",
  refund: "A refund has an outcome",
  paymentMethod: "A wallet has changed",
  replacement: "A saved method has taken the place of another",
  dispute: "A dispute has opened or closed",
  bill: "A patient's bill has been paid, or has reopened",
  payout: "A payout has arrived or come back",
  test: "A test from the dashboard",
} satisfies Record<keyof typeof EVENT_BODIES, string>;

const SIGNATURE_HEADERS = Object.entries({
  "webhook-id": "The event's id, the same on each delivery.",
  "webhook-timestamp": "When this delivery was sent, in Unix seconds.",
  "webhook-signature": "`v1,` and the signature. While a secret is being rotated there are two, separated by a space.",
}).map(([name, description]): Parameter => ({
  name,
  in: "header",
  required: true,
  description,
  schema: { type: "string" },
}));

const AUTHORIZATION_HEADER: Parameter = {
  name: "Authorization",
  in: "header",
  required: false,
  description:
    "If the endpoint asks for it, `Bearer` and a token: Tandem's JWT, which the keys at `/.well-known/jwks.json` " +
    "verify, or one from your own OAuth server.",
  schema: { type: "string" },
};

export function describeWebhooks(registry: SchemaRegistry): Record<string, PathItem> {
  return mapValues(EVENT_BODIES, (body, subject) => ({
    post: {
      operationId: `${subject}Event`,
      tags: ["Webhooks"],
      summary: SUBJECTS[subject] ?? subject,
      description: body.shape.name.options.map((name) => `- \`${name}\`: ${EVENT_MEANINGS[name]}`).join("\n"),
      security: [],
      parameters: [...SIGNATURE_HEADERS, AUTHORIZATION_HEADER],
      requestBody: { required: true, content: { "application/json": { schema: registry.reply(body) } } },
      responses: { "2XX": { description: "Received. After any other answer, or none, it is sent again." } },
    },
  }));
}
