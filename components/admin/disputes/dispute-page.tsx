"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { ADMINS } from "@/server/staff/roles";
import { CopyableId } from "../../staff/copy-button";
import { QueryView } from "../../staff/query-view";
import { useCanMoveMoney, useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { useTRPC, useTRPCClient } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { formatMoney } from "../../ui/money";
import type { Payment } from "../payments/payment";
import { PaymentDialog } from "../payments/payment-dialogs";
import { CustomerLink, Method, RecordLink } from "../records/labels";
import { FactsCard, WithSidebar } from "../records/layout";
import { AcknowledgeDispute } from "../remedies/remedies";
import { RemedyButton } from "../remedies/remedy-button";
import { Fact } from "../shell/facts";
import { PageHeader } from "../shell/page-header";
import { Answer } from "./answer";
import { claimOf, type Dispute, needsAnswer, pollingFor, timeLeft } from "./dispute";
import { DisputeStatus } from "./dispute-status";

function meaningOf(dispute: Dispute): string {
  const { status, isInquiry, dueBy } = dispute;
  const amount = formatMoney(dispute.amount);
  const whose = dispute.isOperatorsLoss ? " from the operator’s balance" : "";
  if (status === "LOST")
    return `The customer’s bank took ${amount} back${whose}${dueBy ? "" : ", and allowed no answer"}. That amount can’t be refunded as well.`;
  if (status === "WON")
    return isInquiry
      ? "The inquiry has closed, and the bank took no money."
      : "The money stays with the merchant, and the charge can be refunded again.";
  if (!needsAnswer(dispute))
    return `The bank is deciding, which can take up to three months. There is nothing more to do${isInquiry ? "" : ", and this charge can’t be refunded meanwhile"}.`;
  return isInquiry
    ? "The bank is only asking, and has taken no money. Answer it, or refund the charge in full, which closes it. Left alone, it can become a dispute."
    : `The bank has taken back ${amount}${whose}, and keeps it unless your answer wins. This charge can’t be refunded meanwhile.`;
}

function Standing({ dispute }: { dispute: Dispute }): ReactNode {
  const { dueBy, sending, notReceived, submissions } = dispute;
  if (!needsAnswer(dispute)) return <Alert tone="neutral">{meaningOf(dispute)}</Alert>;
  if (sending)
    return (
      <Alert title={sending === "SUBMIT" ? "The answer is being sent" : "The loss is being accepted"}>
        Tandem is asking the processor whether it arrived. Nothing is sent twice.
      </Alert>
    );
  const title = dueBy && (
    <>
      Answer by <Time value={dueBy} /> ({timeLeft(dueBy)})
    </>
  );
  return (
    <>
      {notReceived && (
        <Alert tone="danger">
          {notReceived === "SUBMIT"
            ? "The answer did not reach the bank. It is kept below: submit it again."
            : "The loss was not accepted, because the processor did not take it. Try again."}
        </Alert>
      )}
      <Alert tone="warning" title={title}>
        <p>
          {claimOf(dispute).claim} {meaningOf(dispute)}
        </p>
        {submissions > 0 && <p>The bank was not satisfied by the first answer, and takes a new one.</p>}
      </Alert>
    </>
  );
}

function RefundInquiry({ dispute: { paymentId, allocationId } }: { dispute: Dispute }): ReactNode {
  const client = useTRPCClient();
  const [payment, setPayment] = useState<Payment | null>(null);
  return (
    <>
      <RemedyButton run={() => client.payments.get.query({ id: paymentId }).then(setPayment)}>Refund</RemedyButton>
      {payment && (
        <PaymentDialog payment={payment} action={{ kind: "refund", allocationId }} onClose={() => setPayment(null)} />
      )}
    </>
  );
}

function Details({ dispute }: { dispute: Dispute }): ReactNode {
  return (
    <FactsCard title="Details">
      <Fact label="Reason">{humanize(dispute.reason)}</Fact>
      <Fact label="Dispute fee">{dispute.feeAmount ? formatMoney(dispute.feeAmount) : null}</Fact>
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
      <Fact label="Answer due">{dispute.dueBy && <Time value={dispute.dueBy} />}</Fact>
      <Fact label="Answered">{dispute.evidenceSubmittedAt && <Time value={dispute.evidenceSubmittedAt} />}</Fact>
      <Fact label="Closed">{dispute.status !== "INITIATED" && <Time value={dispute.updatedAt} />}</Fact>
      <Fact label="Merchant">{dispute.merchantName}</Fact>
      <Fact label="Processor id">
        <CopyableId value={dispute.processorDisputeId} label="processor id" />
      </Fact>
      <Fact label="Dispute id">
        <CopyableId value={dispute.id} label="dispute id" />
      </Fact>
    </FactsCard>
  );
}

export function DisputePage({ id }: { id: string }): ReactNode {
  const query = useQuery(
    useTRPC().disputes.get.queryOptions({ id }, { refetchInterval: ({ state }) => pollingFor(state.data) }),
  );
  const [isAdmin, canMoveMoney] = [useHasRole(ADMINS), useCanMoveMoney()];
  return (
    <QueryView query={query}>
      {(dispute) => (
        <>
          <PageHeader
            title={`${formatMoney(dispute.amount)} ${dispute.isInquiry ? "inquiry" : "dispute"}`}
            badge={<DisputeStatus dispute={dispute} />}
            description={<Time value={dispute.createdAt} />}
            back={{ href: "/admin/disputes", label: "Disputes" }}
            actions={
              dispute.isInquiry && dispute.status === "INITIATED"
                ? canMoveMoney && <RefundInquiry dispute={dispute} />
                : isAdmin && dispute.needsAttention && <AcknowledgeDispute dispute={dispute} />
            }
          />
          <WithSidebar side={<Details dispute={dispute} />}>
            <Standing dispute={dispute} />
            <Answer key={dispute.id} dispute={dispute} />
          </WithSidebar>
        </>
      )}
    </QueryView>
  );
}
