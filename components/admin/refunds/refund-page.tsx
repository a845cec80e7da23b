"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { CopyableId } from "../../staff/copy-button";
import { QueryView } from "../../staff/query-view";
import { Time } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { Card } from "../../ui/card";
import { formatMoney } from "../../ui/money";
import { AttentionAlert } from "../remedies/remedies";
import { agentName, FactsCard, Metadata } from "../records/layout";
import { CustomerLink, Method, RecordLink } from "../records/labels";
import { Status } from "../records/statuses";
import { Fact } from "../shell/facts";
import { PageHeader } from "../shell/page-header";
import type { Refund } from "./refund-list";

function Allocations({ allocations }: { allocations: Refund["legs"] }): ReactNode {
  if (allocations.length === 0) return null;
  return (
    <Card flush title="Sent to">
      <ul className="divide-y divide-line">
        {allocations.map(({ id, method, status, amount, failure, processorId }) => (
          <li key={id} className="space-y-1.5 px-4 py-3.5 sm:px-5">
            <div className="flex flex-wrap items-center gap-2 font-semibold">
              {method && <Method method={method} named />}
              {allocations.length > 1 && <Status status={status} />}
              <span className="ml-auto tabular-nums">{formatMoney(amount)}</span>
            </div>
            {failure && <p className="text-danger">{failure}</p>}
            <p className="text-muted">{processorId && <CopyableId value={processorId} label="processor id" />}</p>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function RefundFacts({ refund }: { refund: Refund }): ReactNode {
  const { paymentId, customer, reason } = refund;
  return (
    <FactsCard title="Details">
      <Fact label="Payment">
        {paymentId && (
          <RecordLink to="payments" id={paymentId}>
            {paymentId}
          </RecordLink>
        )}
      </Fact>
      <Fact label="Customer">{customer && <CustomerLink person={customer} />}</Fact>
      <Fact label="Reason">{reason && humanize(reason)}</Fact>
      <Fact label="Note">{refund.note}</Fact>
      <Fact label="Made by">{refund.staffName}</Fact>
      <Fact label="Agent">{agentName(refund.agent)}</Fact>
      <Fact label="Merchant">{refund.merchantName}</Fact>
      <Fact label="Source">{refund.source}</Fact>
      <Fact label="Transaction id">
        <CopyableId value={refund.merchantTransactionId} label="transaction id" />
      </Fact>
      <Fact label="Refund id">
        <CopyableId value={refund.id} label="refund id" />
      </Fact>
    </FactsCard>
  );
}

export function RefundPage({ id }: { id: string }): ReactNode {
  const query = useQuery(
    useTRPC().refunds.get.queryOptions(
      { id },
      { refetchInterval: ({ state }) => state.data?.status === "PENDING" && 1500 },
    ),
  );
  return (
    <QueryView query={query}>
      {(refund) => (
        <>
          <PageHeader
            title={`${formatMoney(refund.amount)} ${refund.isCredit ? "credit" : "refund"}`}
            badge={<Status status={refund.status} />}
            description={<Time value={refund.createdAt} />}
            back={{ href: "/admin/refunds", label: "Refunds" }}
          />
          <div className="max-w-3xl space-y-4">
            <AttentionAlert recordType="refund" record={refund} />
            {refund.failure && refund.legs.length === 0 && (
              <Alert tone="warning" title="Refused, so no money moved">
                {refund.failure}
              </Alert>
            )}
            <Allocations allocations={refund.legs} />
            <RefundFacts refund={refund} />
            <Metadata pairs={refund.metadata} />
          </div>
        </>
      )}
    </QueryView>
  );
}
