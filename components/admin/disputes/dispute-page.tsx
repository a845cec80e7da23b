"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { ADMINS } from "@/server/staff/roles";
import { CopyableId } from "../../staff/copy-button";
import { QueryView } from "../../staff/query-view";
import { useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { formatMoney } from "../../ui/money";
import { AcknowledgeDispute } from "../remedies/remedies";
import { FactsCard } from "../records/layout";
import { CustomerLink, Method, RecordLink } from "../records/labels";
import { Status } from "../records/statuses";
import { Fact } from "../shell/facts";
import { PageHeader } from "../shell/page-header";

const MEANINGS = {
  INITIATED:
    "The customer’s bank is asking for this money back. Answer it in the processor’s dashboard. Until it is won, this charge can’t be refunded.",
  WON: "The money stays with the merchant, and the charge can be refunded again.",
  LOST: "The customer’s bank took the money back, so this charge can’t be refunded.",
};

const INQUIRY_MEANINGS = {
  ...MEANINGS,
  INITIATED:
    "The customer’s bank is asking about this charge, and has taken no money. Answer it in the processor’s dashboard, or refund the charge in full, which closes it.",
  WON: "The inquiry has closed, and the bank took no money.",
};

export function DisputePage({ id }: { id: string }): ReactNode {
  const query = useQuery(useTRPC().disputes.get.queryOptions({ id }));
  const isAdmin = useHasRole(ADMINS);
  return (
    <QueryView query={query}>
      {(dispute) => (
        <>
          <PageHeader
            title={`${formatMoney(dispute.amount)} ${dispute.isInquiry ? "inquiry" : "dispute"}`}
            badge={<Status status={dispute.status} />}
            description={<Time value={dispute.createdAt} />}
            back={{ href: "/admin/disputes", label: "Disputes" }}
            actions={isAdmin && dispute.needsAttention && <AcknowledgeDispute dispute={dispute} />}
          />
          <div className="max-w-3xl space-y-4">
            <Alert tone={dispute.status === "INITIATED" ? "warning" : "neutral"}>
              {(dispute.isInquiry ? INQUIRY_MEANINGS : MEANINGS)[dispute.status]}
            </Alert>
            <FactsCard title="Details">
              <Fact label="Reason">{humanize(dispute.reason)}</Fact>
              <Fact label="Payment">
                <RecordLink to="payments" id={dispute.paymentId}>
                  {dispute.merchantTransactionId}
                </RecordLink>
              </Fact>
              <Fact label="Paid with">
                <Method method={dispute.method} named />
              </Fact>
              <Fact label="Customer">
                <CustomerLink person={dispute.customer} />
              </Fact>
              <Fact label="Closed">{dispute.status !== "INITIATED" && <Time value={dispute.updatedAt} />}</Fact>
              <Fact label="Merchant">{dispute.merchantName}</Fact>
              <Fact label="Processor id">
                <CopyableId value={dispute.processorDisputeId} label="processor id" />
              </Fact>
              <Fact label="Dispute id">
                <CopyableId value={dispute.id} label="dispute id" />
              </Fact>
            </FactsCard>
          </div>
        </>
      )}
    </QueryView>
  );
}
