import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Badge } from "@/components/ui/badge";
import { BaseTextArea } from "@/components/ui/base-controls";
import { Card } from "@/components/ui/card";
import { CheckIcon, ChevronRightIcon } from "@/components/ui/icons";
import type { ReceivedWebhook } from "@/server/demo/webhooks";
import type { WebhookFeed } from "./store-api";

function Entry({ webhook, open }: { webhook: ReceivedWebhook; open: boolean }): ReactNode {
  const headers = Object.entries(webhook.headers).map(([name, value]) => `${name}: ${value}\n`);
  return (
    <details open={open} className="group @container">
      <summary className="flex flex-wrap items-center gap-x-1.5 gap-y-1 px-4 py-3 -outline-offset-2 sm:px-5">
        <ChevronRightIcon className="-ml-1 size-4 text-muted group-open:rotate-90" />
        <span className="mr-auto @max-md:w-5/6 font-mono text-[0.8125rem] font-semibold">{webhook.name}</span>
        <Badge tone={webhook.verified ? "success" : "danger"} className="@max-md:ml-4.5">
          {webhook.verified && <CheckIcon className="size-3.5" />}
          {webhook.verified ? "Signature verified" : "Bad signature"}
        </Badge>
      </summary>
      <BaseTextArea
        readOnly
        aria-label={`Headers and body of ${webhook.name}`}
        value={`${headers.join("")}\n${webhook.body}`}
        rows={18}
        wrap="off"
        className="block w-full resize-none bg-ink px-4 py-3 font-mono text-xs/5 text-sunken -outline-offset-4 outline-white sm:px-5"
      />
    </details>
  );
}

/** `expanded` opens the newest webhook. */
export function WebhookList({ webhooks, error, expanded }: WebhookFeed & { expanded?: boolean }): ReactNode {
  return (
    <Card title="Webhooks" aria-label="Webhooks" flush className="overflow-clip">
      <ol aria-live="polite" className="divide-y divide-line">
        {webhooks.map((webhook) => (
          <li key={webhook.id}>
            <Entry webhook={webhook} open={Boolean(expanded) && webhook === webhooks.at(-1)} />
          </li>
        ))}
      </ol>
      {error && (
        <Alert tone="warning" className="m-3 text-sm">
          {error.message}
        </Alert>
      )}
      {!error && webhooks.length === 0 && (
        <p className="p-4 text-sm text-muted sm:px-5">
          None yet. Each signed event that the pharmacy’s server gets about this order appears here.
        </p>
      )}
    </Card>
  );
}
