"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { keysOf } from "@/server/backoffice/lists/labels";
import { ADMINS, MANAGERS } from "@/server/staff/roles";
import { DailySummaryCard } from "../../staff/account/daily-summary-card";
import { QueryView } from "../../staff/query-view";
import { useCanMoveMoney, useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC, useTRPCClient } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { Card } from "../../ui/card";
import { CheckIcon } from "../../ui/icons";
import { formatMoney } from "../../ui/money";
import { EmptyState } from "../../ui/states";
import { ConflictItem } from "../identity/conflict-item";
import type { Payment, PaymentAction } from "../payments/payment";
import { PaymentDialog } from "../payments/payment-dialogs";
import type { PaymentRow } from "../payments/payment-list";
import { BalanceItem } from "../reconciliation/balances";
import { DifferenceItem } from "../reconciliation/difference-item";
import { pluralize, methodName, personName, RecordLink } from "../records/labels";
import { PageHeader } from "../shell/page-header";
import { type Group, GROUPS } from "@/server/backoffice/attention/groups";
import { Item } from "../remedies/item";
import { AcknowledgeDispute, Remedies } from "../remedies/remedies";
import { RemedyButton } from "../remedies/remedy-button";
import { FraudWarningItem, OpenDisputeItem } from "./dispute-items";
import { FailedMessageItem } from "./failed-message-item";
import { OverpaidBillItem } from "./overpaid-bill-item";
import { PausedEndpointItem } from "./paused-endpoint-item";
import { FailedPayoutItem, UnbalancedPayoutItem, UnknownTransactionItem } from "./payout-items";
import { RequestItem } from "./request-item";
import { SetupFaultItem } from "./setup-fault-item";
import { TransferDueItem } from "./transfer-due-item";

type Attention = Outputs["attention"]["list"];
type OpenDialog = (id: string, action: PaymentAction) => Promise<void>;

function PaymentItem({
  payment,
  when,
  children,
}: {
  payment: PaymentRow;
  when?: ReactNode;
  children: ReactNode;
}): ReactNode {
  const { id, amount, customer, methods, createdAt } = payment;
  const title = (
    <RecordLink to="payments" id={id}>
      {formatMoney(amount)} from {personName(customer, methods[0]?.holderName)}
    </RecordLink>
  );
  return (
    <Item title={title} remedies={useCanMoveMoney() && children}>
      {methods.map(methodName).join(" and ")} · {when ?? <Time value={createdAt} />}
    </Item>
  );
}

function DeadEndpoint({ id, url, count, at, merchantName }: Attention["deadWebhooks"][number]): ReactNode {
  const toast = useToast();
  const resend = useMutation(useTRPC().webhooks.resendFailed.mutationOptions());
  const run = async (): Promise<void> =>
    toast(`${pluralize(await resend.mutateAsync({ endpointId: id, state: "FAILED" }), "webhook")} queued`);
  const title = (
    <Link href={`/admin/webhooks?state=FAILED&endpointId=${id}`} prefetch={false} className="link wrap-anywhere">
      {pluralize(count, "webhook")} to {url}
    </Link>
  );
  return (
    <Item title={title} remedies={<RemedyButton run={run}>Resend</RemedyButton>}>
      {merchantName} · Since <Time value={at} />
    </Item>
  );
}

function itemsOf(attention: Attention, open: OpenDialog): Record<Group, ReactNode[]> {
  const flagged = (why: "UNKNOWN_OUTCOME" | "UNDO_FAILING") => (payment: PaymentRow) => (
    <PaymentItem key={payment.id} payment={payment}>
      <Remedies recordType="payment" record={{ id: payment.id, attention: why }} />
    </PaymentItem>
  );
  return {
    setupFaults: attention.setupFaults.map((fault) => <SetupFaultItem key={fault.id} fault={fault} />),
    failingUndos: attention.failingUndos.map(flagged("UNDO_FAILING")),
    managerRequests: attention.managerRequests.map((request) => <RequestItem key={request.id} request={request} />),
    unknownPayments: attention.unknownPayments.map(flagged("UNKNOWN_OUTCOME")),
    unknownRefunds: attention.unknownRefunds.map((refund) => (
      <Item
        key={refund.id}
        title={
          <RecordLink to="refunds" id={refund.id}>
            {formatMoney(refund.amount)} to {personName(refund.customer)}
          </RecordLink>
        }
        remedies={<Remedies recordType="refund" record={refund} />}
      >
        <Time value={refund.createdAt} />
      </Item>
    )),
    openDisputes: attention.openDisputes.map((dispute) => <OpenDisputeItem key={dispute.id} dispute={dispute} />),
    fraudWarnings: attention.fraudWarnings.map((warning) => (
      <FraudWarningItem key={warning.id} {...{ warning, open }} />
    )),
    lapsingHolds: attention.lapsingHolds.map((payment) => (
      <PaymentItem
        key={payment.id}
        payment={payment}
        when={
          <>
            Lapses <Time value={payment.at} />
          </>
        }
      >
        <RemedyButton run={() => open(payment.id, { kind: "capture" })}>Capture</RemedyButton>
        <RemedyButton run={() => open(payment.id, { kind: "cancel" })}>Cancel payment</RemedyButton>
      </PaymentItem>
    )),
    overpaidBills: attention.overpaidBills.map((bill) => <OverpaidBillItem key={bill.id} bill={bill} />),
    pausedEndpoints: attention.pausedEndpoints.map((endpoint) => (
      <PausedEndpointItem key={endpoint.id} {...endpoint} />
    )),
    deadWebhooks: attention.deadWebhooks.map((endpoint) => <DeadEndpoint key={endpoint.id} {...endpoint} />),
    failedMessages: attention.failedMessages.map((message) => <FailedMessageItem key={message.id} message={message} />),
    // A new amount closes the dialog, so that nobody confirms a sum that they did not move.
    transfersDue: attention.transfersDue.map((due) => <TransferDueItem key={`${due.id} ${due.amount}`} due={due} />),
    lostDisputes: attention.lostDisputes.map((dispute) => (
      <Item
        key={dispute.id}
        title={
          <RecordLink to="disputes" id={dispute.id}>
            {formatMoney(dispute.amount)} at {dispute.merchantName}
          </RecordLink>
        }
        remedies={<AcknowledgeDispute dispute={dispute} />}
      >
        Lost <Time value={dispute.updatedAt} />
      </Item>
    )),
    identifierConflicts: attention.identifierConflicts.map((conflict) => (
      <ConflictItem key={conflict.id} conflict={conflict} />
    )),
    failedPayouts: attention.failedPayouts.map((payout) => <FailedPayoutItem key={payout.id} payout={payout} />),
    unbalancedPayouts: attention.unbalancedPayouts.map((payout) => (
      <UnbalancedPayoutItem key={payout.id} payout={payout} />
    )),
    unknownTransactions: attention.unknownTransactions.map((row) => <UnknownTransactionItem key={row.id} row={row} />),
    balanceGaps: attention.balanceGaps.map((balance) => <BalanceItem key={balance.id} balance={balance} />),
    differences: attention.differences.map((difference) => (
      <DifferenceItem key={difference.id} difference={difference} />
    )),
  };
}

function Groups({ attention, open }: { attention: Attention; open: OpenDialog }): ReactNode {
  const items = itemsOf(attention, open);
  const groups = keysOf(GROUPS).filter((group) => items[group].length > 0);
  if (groups.length === 0) {
    return (
      <Card>
        <EmptyState icon={<CheckIcon />} tone="success" title="Nothing needs attention">
          Disputes, requests from agents, unknown outcomes, failing undos, holds about to lapse, dead webhooks and
          reconciliation differences would show here.
        </EmptyState>
      </Card>
    );
  }
  return (
    <div className="space-y-4">
      {groups.map((group) => (
        <Card
          key={group}
          flush
          aria-label={GROUPS[group].title}
          title={
            <>
              {GROUPS[group].title}{" "}
              <Badge tone="warning" className="ml-1">
                {attention.counts[group].toLocaleString("en-US")}
              </Badge>
            </>
          }
        >
          <p className="bg-canvas px-4 py-2 text-muted sm:px-5">
            {GROUPS[group].meaning}
            {group !== "deadWebhooks" &&
              attention.counts[group] > items[group].length &&
              ` The first ${items[group].length} are shown.`}
          </p>
          <ul className="divide-y divide-line border-t border-line">{items[group]}</ul>
        </Card>
      ))}
    </div>
  );
}

export function AttentionPage(): ReactNode {
  const client = useTRPCClient();
  const query = useQuery(useTRPC().attention.list.queryOptions(undefined, { refetchInterval: 15_000 }));
  const [opened, setOpened] = useState<{ payment: Payment; action: PaymentAction } | null>(null);
  const open: OpenDialog = async (id, action) =>
    setOpened({ payment: await client.payments.get.query({ id }), action });
  const isAdmin = useHasRole(ADMINS);
  const description = useHasRole(MANAGERS)
    ? "What Tandem can’t put right by itself."
    : "What Tandem can’t put right by itself. A manager can apply the remedies.";
  return (
    <>
      <PageHeader title="Needs attention" description={description} />
      <QueryView query={query}>{(attention) => <Groups attention={attention} open={open} />}</QueryView>
      {isAdmin && <DailySummaryCard className="mt-4" />}
      {opened && <PaymentDialog {...opened} onClose={() => setOpened(null)} />}
    </>
  );
}
