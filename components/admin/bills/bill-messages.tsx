import type { ReactNode } from "react";
import { Time } from "../../staff/time";
import { Badge } from "../../ui/badge";
import { Card } from "../../ui/card";
import { formatPhone } from "../../ui/phone";
import type { Tone } from "../../ui/tone";
import { SEND_FAILURES } from "../attention/failed-message-item";
import type { Bill } from "./bill";

const STATUSES: Record<Bill["messages"][number]["status"], [name: string, tone: Tone, why?: string]> = {
  QUEUED: ["Queued", "info"],
  SENDING: ["Sending", "info"],
  SENT: ["Sent", "success"],
  DELIVERED: ["Delivered", "success"],
  UNKNOWN: ["Unconfirmed", "warning", "It may have gone, so it was not tried again"],
  FAILED: ["Failed", "danger"],
  WITHDRAWN: ["Not sent", "neutral", "It was no longer needed or wanted when its turn came"],
};

const ROW = "px-4 py-3 sm:px-5";

export function BillMessages({ bill: { messages, nextMessageAt } }: { bill: Bill }): ReactNode {
  return (
    <Card flush title="Messages" aria-label="Messages">
      <ul className="divide-y divide-line">
        {nextMessageAt && (
          <li className={ROW}>
            To be sent on <Time value={nextMessageAt} />, if it is still unpaid.
          </li>
        )}
        {messages.length === 0 && !nextMessageAt && <li className={`${ROW} text-muted`}>None so far.</li>}
        {messages.map(({ id, channel, recipient, status, failure, at }) => {
          const [name, tone, why] = STATUSES[status];
          const reason = status === "FAILED" && failure ? SEND_FAILURES[failure] : why;
          return (
            <li key={id} className={`${ROW} flex items-start justify-between gap-4`}>
              <div className="min-w-0">
                <p className="font-medium wrap-anywhere">
                  {channel === "TEXT" ? `Text to ${formatPhone(recipient)}` : `E-mail to ${recipient}`}
                </p>
                <p className="mt-0.5 text-muted">
                  <Time value={at} />
                  {reason && ` · ${reason}`}
                </p>
              </div>
              <Badge tone={tone}>{name}</Badge>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
