"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { MANAGERS } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { CopyableId, CopyButton } from "../../staff/copy-button";
import { QueryView } from "../../staff/query-view";
import { useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { EmptyState } from "../../ui/states";
import { Fact, Facts } from "../shell/facts";
import { PageHeader } from "../shell/page-header";
import { DeliveryState, pollingFor, replyName } from "./delivery-state";

interface DeliveryProps {
  delivery: Outputs["webhooks"]["get"];
}

const RESOURCES = [
  { names: /^PAYMENT_METHOD_/, label: "Payment method" },
  { names: /^PAYMENT_/, label: "Payment", page: "/admin/payments" },
  { names: /^REFUND_/, label: "Refund", page: "/admin/refunds" },
  { names: /^DISPUTE_/, label: "Dispute", page: "/admin/disputes" },
  { names: /^BILL_/, label: "Bill", page: "/admin/bills" },
];

function Resource({ delivery: { name, resourceId } }: DeliveryProps): ReactNode {
  const resource = RESOURCES.find(({ names }) => names.test(name));
  if (!resource) return null;
  return (
    <Fact label={resource.label}>
      {resource.page ? (
        <Link href={`${resource.page}/${resourceId}`} prefetch={false} className="link font-mono text-[0.8125rem]">
          {resourceId}
        </Link>
      ) : (
        <CopyableId value={resourceId} />
      )}
    </Fact>
  );
}

function Attempts({ delivery: { attempts } }: DeliveryProps): ReactNode {
  if (attempts.length === 0) return <EmptyState title="Not tried yet" />;
  const newestFirst = attempts.map((attempt, index) => ({ ...attempt, number: index + 1 })).toReversed();
  return (
    <ol aria-label="Attempts" className="divide-y divide-line">
      {newestFirst.map(({ number, at, durationMs, status, reply }) => (
        <li key={number} className="space-y-2 px-4 py-3 sm:px-5">
          <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
            <Badge tone={status !== null && status >= 200 && status < 300 ? "success" : "danger"}>
              {replyName({ status })}
            </Badge>
            <Time value={at} seconds />
            <span className="ml-auto text-muted tabular-nums">
              Try {number} · {durationMs.toLocaleString("en-US")} ms
            </span>
          </div>
          {reply && (
            <pre className="rounded-control bg-canvas px-3 py-2 text-xs whitespace-pre-wrap wrap-anywhere">{reply}</pre>
          )}
        </li>
      ))}
    </ol>
  );
}

function Resend({ delivery }: DeliveryProps): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const resend = useMutation(useTRPC().webhooks.resend.mutationOptions());
  return (
    <>
      <Button
        size="sm"
        variant={delivery.state === "DELIVERED" ? "secondary" : "primary"}
        busy={delivery.state === "QUEUED"}
        onClick={() => setIsOpen(true)}
      >
        Resend
      </Button>
      {isOpen && (
        <ConfirmDialog
          title="Resend this webhook?"
          confirmLabel="Resend"
          onConfirm={() => resend.mutateAsync({ id: delivery.id })}
          onClose={() => setIsOpen(false)}
        >
          <p>It goes with the same id and the same body, so the receiver can tell if it has had it before.</p>
        </ConfirmDialog>
      )}
    </>
  );
}

function Details({ delivery }: DeliveryProps): ReactNode {
  const isRetrying = delivery.state === "RETRYING" && delivery.isEndpointActive;
  return (
    <Facts>
      <Fact label="Endpoint">
        <span className="wrap-anywhere">{delivery.url}</span>
      </Fact>
      <Fact label="Merchant">{delivery.merchantName}</Fact>
      <Fact label="Event id">
        <CopyableId value={delivery.eventId} label="event id" />
      </Fact>
      <Resource delivery={delivery} />
      <Fact label="Created">
        <Time value={delivery.createdAt} seconds />
      </Fact>
      <Fact label="Next try">{isRetrying && <Time value={delivery.nextAttemptAt} seconds />}</Fact>
      <Fact label="Tried until">{isRetrying && <Time value={delivery.giveUpAt} />}</Fact>
    </Facts>
  );
}

export function DeliveryPage({ id }: { id: string }): ReactNode {
  const query = useQuery(
    useTRPC().webhooks.get.queryOptions(
      { id },
      { refetchInterval: ({ state }) => pollingFor(state.data ? [state.data] : []) },
    ),
  );
  const canResend = useHasRole(MANAGERS);
  return (
    <QueryView query={query}>
      {(delivery) => (
        <>
          <PageHeader
            title={delivery.name}
            badge={<DeliveryState delivery={delivery} />}
            back={{ href: "/admin/webhooks", label: "Webhooks" }}
            actions={canResend && delivery.isEndpointActive && <Resend delivery={delivery} />}
          />
          {!delivery.isEndpointActive && (
            <Alert tone="warning" className="mb-4">
              {delivery.isEndpointPaused
                ? "This endpoint is paused, because its receiver answered 410. A manager can resume it under Needs attention."
                : "This endpoint is disabled, so nothing is sent to it."}
            </Alert>
          )}
          <div className="grid items-start gap-4 xl:grid-cols-[minmax(34rem,1fr)_1fr]">
            <div className="min-w-0 space-y-4">
              <Card title="Details">
                <Details delivery={delivery} />
              </Card>
              <Card flush title="Attempts">
                <Attempts delivery={delivery} />
              </Card>
            </div>
            <Card title="Body" actions={<CopyButton text={delivery.body} label="body" />}>
              <pre className="text-xs leading-5 whitespace-pre-wrap wrap-anywhere">
                {JSON.stringify(JSON.parse(delivery.body), null, 2)}
              </pre>
            </Card>
          </div>
        </>
      )}
    </QueryView>
  );
}
