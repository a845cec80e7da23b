"use client";

import { hasTakenMoney } from "@/server/core/disputes/refund-limit";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { PaymentStateBadge } from "../../staff/payment-state";
import { QueryView } from "../../staff/query-view";
import { useCanMoveMoney } from "../../staff/session";
import { Time } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { Button } from "../../ui/button";
import { formatMoney } from "../../ui/money";
import { PaymentFunds } from "./payment-funds";
import { AttentionAlert } from "../remedies/remedies";
import { WithSidebar } from "../records/layout";
import { personName, RecordLink } from "../records/labels";
import { PageHeader } from "../shell/page-header";
import { Allocations } from "./allocations";
import { LineItems } from "./line-items";
import { currentAllocations, type Payment, type PaymentAction, pollingFor } from "./payment";
import { PaymentDialog } from "./payment-dialogs";
import { PaymentFacts } from "./payment-facts";
import { Timeline } from "./timeline";

function Actions({ payment, onAct }: { payment: Payment; onAct: (action: PaymentAction) => void }): ReactNode {
  return (
    <>
      {payment.canCancel && (
        <Button variant="secondary" size="sm" onClick={() => onAct({ kind: "cancel" })}>
          Cancel payment
        </Button>
      )}
      {payment.status === "AUTHORIZED" && (
        <Button size="sm" onClick={() => onAct({ kind: "capture" })}>
          Capture
        </Button>
      )}
      {payment.allocations.some(({ refundable }) => refundable > 0) && (
        <Button size="sm" onClick={() => onAct({ kind: "refund" })}>
          Refund
        </Button>
      )}
    </>
  );
}

/** The answer to "was I charged?", where the badge alone does not give it. */
function moneyText({ status, amount, capturedAmount, refundedAmount }: Payment): string | null {
  if (status === "FAILED" || status === "CANCELLED")
    return capturedAmount === refundedAmount ? "No money was kept" : null;
  if (status !== "COMPLETED" || capturedAmount - refundedAmount === amount) return null;
  return `${formatMoney(capturedAmount)} captured${refundedAmount > 0 ? `, ${formatMoney(refundedAmount)} refunded` : ""}`;
}

function Notices({ payment }: { payment: Payment }): ReactNode {
  const { status, holdExpiresAt, authorizedAmount, amount, refusal, cancellationReason } = payment;
  const inquiry = payment.disputes.find((each) => each.isInquiry && each.status === "INITIATED");
  return (
    <>
      <AttentionAlert recordType="payment" record={payment} />
      {refusal && <Alert tone="danger">{refusal}.</Alert>}
      {status === "AUTHORIZED" && holdExpiresAt && (
        <Alert>
          <p>
            {authorizedAmount < amount && "The issuer approved part of the amount. "}
            {formatMoney(authorizedAmount)} is held until <Time value={holdExpiresAt} />. Capture it by then, or the
            hold lapses.
          </p>
        </Alert>
      )}
      {cancellationReason === "EXPIRED" && (
        <Alert tone="neutral">The hold lapsed, so this payment can’t be captured. The customer has to pay again.</Alert>
      )}
      {inquiry && (
        <Alert tone="warning">
          <p>
            The bank has{" "}
            <RecordLink to="disputes" id={inquiry.id}>
              an open inquiry
            </RecordLink>{" "}
            about the charge to {inquiry.method.last4}. Refunding that charge in full closes it.
          </p>
        </Alert>
      )}
      {payment.disputes.filter(hasTakenMoney).map((dispute) => (
        <Alert key={dispute.id} tone="warning">
          <p>
            <RecordLink to="disputes" id={dispute.id}>
              {dispute.status === "LOST" ? "A lost dispute" : "An open dispute"}
            </RecordLink>{" "}
            {payment.allocations.some(({ id, blockedBy }) => id === dispute.allocationId && blockedBy)
              ? `blocks refunds to ${dispute.method.last4}.`
              : `took ${formatMoney(dispute.amount)} of the charge to ${dispute.method.last4}. The rest can be refunded.`}
          </p>
        </Alert>
      ))}
    </>
  );
}

function PaymentView({ payment }: { payment: Payment }): ReactNode {
  const [action, setAction] = useState<PaymentAction | null>(null);
  const allocations = currentAllocations(payment);
  const money = moneyText(payment);
  const description = (
    <>
      <bdi>{personName(payment.customer, allocations[0]?.method.holderName)}</bdi> · <Time value={payment.createdAt} />
      {money && ` · ${money}`}
    </>
  );
  return (
    <>
      <PageHeader
        title={formatMoney(payment.amount)}
        badge={<PaymentStateBadge state={payment.state} />}
        description={description}
        back={{ href: "/admin/payments", label: "Payments" }}
        actions={useCanMoveMoney() && <Actions payment={payment} onAct={setAction} />}
      />
      <WithSidebar side={<PaymentFacts payment={payment} />}>
        <Notices payment={payment} />
        <Allocations payment={payment} onAct={setAction} />
        <LineItems payment={payment} onAct={setAction} />
        <PaymentFunds payment={payment} />
        <Timeline payment={payment} />
      </WithSidebar>
      {action && <PaymentDialog payment={payment} action={action} onClose={() => setAction(null)} />}
    </>
  );
}

export function PaymentPage({ id }: { id: string }): ReactNode {
  const query = useQuery(
    useTRPC().payments.get.queryOptions({ id }, { refetchInterval: ({ state }) => pollingFor(state.data) }),
  );
  return <QueryView query={query}>{(payment) => <PaymentView payment={payment} />}</QueryView>;
}
