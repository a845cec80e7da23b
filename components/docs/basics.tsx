import type { ReactNode } from "react";
import { SCOPES } from "@/server/rest/openapi/token";
import type { OpenApiDocument } from "@/server/rest/openapi/types";
import { CodeBlock } from "./code-block";
import { TwoColumns, Section, Topic } from "./section";
import { Paragraphs, type Term, Terms } from "./text";

const INTRODUCTION = `Take a payment by card or bank debit, or split one across two cards: either both are charged or neither is.

Most merchants need three things. [Get a token](#createToken), [create a checkout session](#createSession) and send the shopper to it, and hear the outcome by [webhook](#webhooks). To charge saved cards with no shopper present, [take a payment](#createPayment) directly.

This page is drawn from the [OpenAPI document](/v2/openapi.json), which is generated from the schemas that check each request. So are the types of the client for Node.js.`;

const clientExample = (baseUrl: string): string => `import { Tandem } from "tandem-checkout-client";

const tandem = new Tandem({
  baseUrl: "${baseUrl}",
  clientId, clientSecret, merchantId,
});

const { hostedUrl } = await tandem.sessions.create({
  payment: {
    merchantTransactionId: "order-1001",
    amount: 10000,
  },
  config: { modes: ["PAYMENT_WITH_WALLET"] },
});`;

const CONVENTIONS: Term[] = [
  [
    "Replies",
    "A success is `{url, data}`, where `url` is the resource's address. Replies can gain fields, so ignore those that you do not know.",
  ],
  [
    "Statuses",
    "POST and PATCH answer 202. GET answers 202 while the resource is `PENDING`, and otherwise 200, even if it has `FAILED`. Read `data.status` for the outcome.",
  ],
  [
    "Values",
    "Money is whole US cents. Times are ISO 8601, in UTC in replies. UUIDs match in any letter case. In a request `null` equals absent, and unknown fields are ignored.",
  ],
  [
    "Waiting",
    "A call that moves money waits up to 10 seconds for the outcome, then answers with the state as it is. `PENDING` is never a failure: poll `url`, or wait for the webhook.",
  ],
  [
    "Repeats",
    "A payment's `merchantTransactionId` makes it safe to send again: a repeat returns the same payment and moves no money. Only after `FAILED` is it a new attempt, of five at most. So after a lost reply, [look the payment up](#listPayments) first.",
  ],
  [
    "Lists",
    "A list is `{url, data, self, first, prev, next}`, newest first, or oldest first with `sort=createdAt`. Follow `next` until it is absent. A cursor works only with the filters that it came with.",
  ],
  ["Limits", "A body may have 256 KB. An API client over its rate gets 429 with `Retry-After`."],
];

export function Introduction({ baseUrl }: { baseUrl: string }): ReactNode {
  return (
    <div className="space-y-5">
      <h1 className="text-display">API reference</h1>
      <TwoColumns aside={<CodeBlock title="A checkout, with the typed client">{clientExample(baseUrl)}</CodeBlock>}>
        <Paragraphs>{INTRODUCTION}</Paragraphs>
      </TwoColumns>
    </div>
  );
}

export function Conventions({ document }: { document: OpenApiDocument }): ReactNode {
  const headers = Object.values(document.components.parameters).map(
    ({ name, description = "", required, schema }): Term => {
      const values = schema.enum ? ` One of ${schema.enum.map((value) => `\`${String(value)}\``).join(", ")}.` : "";
      return [`\`${name}\``, `${required ? "Required. " : ""}${description}${values}`];
    },
  );
  return (
    <Section id="conventions" title="Conventions">
      <Terms terms={CONVENTIONS} />
      <Topic id="headers" title="Headers">
        <Terms
          terms={[["`Authorization`", "Required. `Bearer` and an [access token](#authentication)."], ...headers]}
        />
        <Paragraphs>Each reply has `X-Request-Id`. Quote it when you ask the operator about a call.</Paragraphs>
      </Topic>
    </Section>
  );
}

const CREDENTIALS = `The dashboard makes API clients, under Merchants. In sandbox mode, \`sandbox.json\` in the data folder has one for each demo merchant. The examples on this page read \`$TOKEN\` and \`$MERCHANT_ID\` from your shell.

The \`user\` scope is never an API client's. Its token is the \`accessToken\` that comes with [a checkout](#getCheckout), and is \`$USER_TOKEN\` in the examples.`;

export function Scopes(): ReactNode {
  return (
    <>
      <Paragraphs>{CREDENTIALS}</Paragraphs>
      <Terms terms={Object.entries(SCOPES).map(([scope, meaning]) => [`\`${scope}\``, meaning])} />
    </>
  );
}
