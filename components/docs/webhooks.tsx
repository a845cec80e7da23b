import type { ReactNode } from "react";
import type { OpenApiDocument } from "@/server/rest/openapi/types";
import { EVENT_MEANINGS } from "@/server/rest/openapi/webhooks";
import { CodeBlock, JsonBlock } from "./code-block";
import { EVENT_EXCERPT } from "./excerpts";
import { TwoColumns, Section, Topic } from "./section";
import { Paragraphs, type Term, Terms } from "./text";

const DELIVERY = `Tandem posts an [Event](#Event-object) to each of your endpoints when something has an outcome. \`payload\` is the resource as a GET showed it at that moment. A split sends one event, not one for each card.

Answer with any 2xx status within 15 seconds. Otherwise it is sent again, with growing pauses, for three days. Redirects are not followed.

An event can come twice, with the same \`id\`. Those of one resource come in order until a delivery fails, so read the resource if the order matters. To catch up, [list the events](#listEvents).`;

const VERIFYING = `Webhooks are signed as Standard Webhooks lays down, so any of its libraries can verify them with the endpoint's secret. Give it the body exactly as it came, before any JSON parser.

By hand: join the id, the timestamp and the body with dots. Take the HMAC-SHA256 of that, keyed with the Base64-decoded part of the secret after \`whsec_\`. Compare its Base64 with each signature in constant time, and refuse a timestamp more than five minutes off.`;

const RECEIVER = `import { verifyWebhook } from "tandem-checkout-client";

// Throws unless Tandem signed this very body.
const event = verifyWebhook(
  await request.text(),
  request.headers,
  process.env.TANDEM_WEBHOOK_SECRET,
);

if (event.name === "PAYMENT_SUCCEEDED") {
  await fulfil(event.payload.merchantTransactionId);
}`;

export function Webhooks({ document }: { document: OpenApiDocument }): ReactNode {
  const headers = (document.webhooks.payment?.post?.parameters ?? []).flatMap((each): Term[] =>
    "name" in each ? [[`\`${each.name}\``, each.description ?? ""]] : [],
  );
  return (
    <Section id="webhooks" title="Webhooks">
      <TwoColumns aside={<JsonBlock title="An event, shortened" value={EVENT_EXCERPT} />}>
        <Paragraphs>{DELIVERY}</Paragraphs>
      </TwoColumns>
      <Topic id="event-names" title="Event names">
        <Terms terms={Object.entries(EVENT_MEANINGS).map(([name, meaning]) => [`\`${name}\``, meaning])} />
      </Topic>
      <Topic id="verifying" title="Verifying a webhook">
        <TwoColumns aside={<CodeBlock title="In your endpoint">{RECEIVER}</CodeBlock>}>
          <Paragraphs>{VERIFYING}</Paragraphs>
        </TwoColumns>
        <Terms terms={headers} />
      </Topic>
    </Section>
  );
}
