import type { ReactNode } from "react";
import { V1_DEPRECATED_AT } from "@/server/platform/settings";
import { CodeBlock } from "./code-block";
import { Section, Topic } from "./section";
import { Paragraphs, type Term, Terms } from "./text";

const day = (date: Date): string => date.toLocaleDateString("en-US", { dateStyle: "long", timeZone: "UTC" });

const ABOUT = `\`/v1/sessions\`, \`/v1/payments\` and \`/v1/refunds\` still work, with their GETs, capture and cancel, as do the token routes, the wallet search and reading a checkout. \`/v1/openapi.json\` describes them. They take one method for each payment, and a v1 checkout never splits. Each reply has a \`Deprecation\` header, and a \`Link\` to its v2 successor.

Both versions use the same tokens and the same records, so you can move one call at a time. A payment made through v1 can be read, captured and refunded through v2. Webhooks have v2's shape already.`;

const STEPS: Term[] = [
  ["Paths", "Change `/v1/` to `/v2/`. Requests for sessions, refunds and cancelling need no other change."],
  ["Paying", "Move `paymentMethodId` or `paymentMethod` into `paymentAllocations`, with the amount."],
  ["Capturing a part", "Replace `amount` with `paymentAllocations: [{id, amount}]`."],
  [
    "The method and its error",
    "Read `paymentMethod`, `vendorPaymentId` and `error` from each of `paymentAllocations`.",
  ],
  [
    "Other ids",
    "`customerId` is `customer.id`, `merchantId` is `merchant.id`, and `vendorMerchantId` is `vendor.merchantId`. In a session or refund, `paymentId` is `payment.id`.",
  ],
  [
    "Other values",
    "`paymentType` gives way to `authorizeCard`, and `vendor` to `vendor.name`. `currencyCode` is `USD`, not `usd`. Empty `metadata` is null.",
  ],
  [
    "Checkouts",
    "A v2 checkout asks the shopper about a partial approval. To accept it as v1 does, set `config.options.onPartialAuthorization` to `ACCEPT`.",
  ],
];

const BEFORE = `{
  "merchantTransactionId": "order-1002",
  "amount": 10000,
  "customer": { "hsid": "member-4471" },
  "paymentMethodId": "0198f3a2-…"
}`;

const AFTER = `{
  "merchantTransactionId": "order-1002",
  "amount": 10000,
  "customer": { "hsid": "member-4471" },
  "paymentAllocations": [
    { "paymentMethodId": "0198f3a2-…", "amount": 10000 }
  ]
}`;

export function V1({ sunset }: { sunset: Date | null }): ReactNode {
  const end = sunset
    ? `It may stop working on ${day(sunset)}, the date in its \`Sunset\` header.`
    : "No date has been set for its end. Once there is one, replies will give it in a `Sunset` header.";
  return (
    <Section id="v1" title="Version 1">
      <Paragraphs>{`v1 has been deprecated since ${day(V1_DEPRECATED_AT)}. ${end}\n\n${ABOUT}`}</Paragraphs>
      <Topic id="moving-to-v2" title="Moving to v2">
        <Terms terms={STEPS} />
        <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
          <CodeBlock title="POST /v1/payments">{BEFORE}</CodeBlock>
          <CodeBlock title="POST /v2/payments">{AFTER}</CodeBlock>
        </div>
      </Topic>
    </Section>
  );
}
