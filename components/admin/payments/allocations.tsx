"use client";

import type { ReactNode } from "react";
import type { HealthcareAmounts } from "@/server/outside/processor/types";
import { humanize } from "@/server/backoffice/lists/labels";
import { CopyableId } from "../../staff/copy-button";
import { useCanMoveMoney } from "../../staff/session";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { formatMoney } from "../../ui/money";
import { Method, methodName } from "../records/labels";
import { AllocationStatus } from "../records/statuses";
import { type Allocation, currentAllocations, type Payment, type PaymentAction } from "./payment";

const WAITS = {
  AUTHENTICATE: "Waiting for the shopper to pass 3-D Secure.",
  VERIFY_WITH_MICRODEPOSITS: "Waiting for the account holder to confirm two small deposits.",
};
const UNDONE = {
  CANCELLATION: "Its hold was released because the other card failed.",
  REFUND: "It was refunded because the other card failed.",
};

export function healthcareText({ qualified, prescription, vision }: HealthcareAmounts): string {
  if (qualified + vision === 0) return "None";
  const medicine = prescription > 0 ? `, of which ${formatMoney(prescription)} prescription` : "";
  return `${formatMoney(qualified)} qualified${medicine}${vision > 0 ? `; ${formatMoney(vision)} vision` : ""}`;
}

export function expiryText({
  expiryMonth,
  expiryYear,
}: {
  expiryMonth: number | null;
  expiryYear: number | null;
}): string | null {
  return expiryMonth && expiryYear ? `Expires\u00a0${String(expiryMonth).padStart(2, "0")}/${expiryYear}` : null;
}

function Sums({ allocation }: { allocation: Allocation }): ReactNode {
  const sums = {
    Asked: allocation.amount,
    Authorized: allocation.authorizedAmount,
    Captured: allocation.capturedAmount,
    Refunded: allocation.refundedAmount,
  };
  return (
    <dl className="grid grid-cols-2 gap-x-4 gap-y-2 sm:grid-cols-4">
      {Object.entries(sums).map(([name, cents]) => (
        <div key={name}>
          <dt className="text-xs text-muted">{name}</dt>
          <dd className={cents > 0 ? "font-semibold tabular-nums" : "text-muted tabular-nums"}>{formatMoney(cents)}</dd>
        </div>
      ))}
    </dl>
  );
}

const FAULT_NOTES = {
  SETUP: "No bank declined this. An admin finds the cause and its remedy under Needs attention.",
  OUTAGE: "No bank declined this: the processor had an outage.",
  REQUEST: "No bank declined this: the processor refused the request.",
};

function Notes({ allocation }: { allocation: Allocation }): ReactNode {
  const { error, remediation, status, waitsFor, healthcare, refundingAmount } = allocation;
  const codes = [
    error?.declineCode ?? error?.code,
    error?.networkDeclineCode && `network code ${error.networkDeclineCode}`,
  ];
  return (
    <>
      {error && (
        <p>
          <span className="font-medium text-danger">{error.message}</span>{" "}
          <span className="text-muted">({codes.filter(Boolean).join(", ")})</span>
        </p>
      )}
      {error?.fault && <p>{FAULT_NOTES[error.fault]}</p>}
      {remediation && status === "ROLLED_BACK" && <p>{UNDONE[remediation]}</p>}
      {waitsFor && <p>{WAITS[waitsFor]}</p>}
      {refundingAmount > 0 && <p>A refund of {formatMoney(refundingAmount)} is under way.</p>}
      {healthcare && <p className="text-muted">Healthcare: {healthcareText(healthcare)}</p>}
    </>
  );
}

function AllocationItem({ allocation, action }: { allocation: Allocation; action?: ReactNode }): ReactNode {
  const { method, processorPaymentId } = allocation;
  const about = [
    method.holderName,
    method.nickname,
    method.bankName,
    expiryText(method),
    method.digitalWallet && humanize(method.digitalWallet).replace("pay", "Pay"),
  ];
  return (
    <li aria-label={methodName(method)} className="space-y-3 px-4 py-4 sm:px-5">
      <div className="flex items-start justify-between gap-3">
        <div className="min-w-0">
          <div className="flex flex-wrap items-center gap-x-2 gap-y-1 font-semibold">
            <Method method={method} named />
            <AllocationStatus {...allocation} />
            {method.healthcareCard && <Badge>HSA/FSA</Badge>}
            {method.manufacturerCard && <Badge>Manufacturer card</Badge>}
            {!allocation.current && <Badge>Attempt {allocation.attempt}</Badge>}
          </div>
          <p className="mt-1 text-muted">{about.filter(Boolean).join(" · ")}</p>
        </div>
        {action}
      </div>
      <Sums allocation={allocation} />
      <div className="space-y-1">
        <Notes allocation={allocation} />
        {processorPaymentId && (
          <p className="text-muted">
            <CopyableId value={processorPaymentId} label="processor id" />
          </p>
        )}
      </div>
    </li>
  );
}

export function Allocations({
  payment,
  onAct,
}: {
  payment: Payment;
  onAct: (action: PaymentAction) => void;
}): ReactNode {
  const current = currentAllocations(payment);
  const earlier = payment.allocations.filter((allocation) => !allocation.current).toReversed();
  const canAct = useCanMoveMoney() && current.length > 1;
  function actionFor({ id, method, refundable }: Allocation): ReactNode {
    const kind = payment.status === "AUTHORIZED" ? "release" : refundable > 0 && "refund";
    return (
      canAct &&
      kind && (
        <Button
          variant="secondary"
          size="sm"
          aria-label={`${humanize(kind)} ${methodName(method)}`}
          onClick={() => onAct({ kind, allocationId: id })}
        >
          {humanize(kind)}
        </Button>
      )
    );
  }
  const title = current.length > 1 ? "Split across two cards" : "Payment method";
  return (
    <>
      {current.length > 0 && (
        <Card
          flush
          title={title}
          actions={payment.attempt > 1 && <span className="text-muted">Attempt {payment.attempt}</span>}
        >
          <ul className="divide-y divide-line">
            {current.map((allocation) => (
              <AllocationItem key={allocation.id} allocation={allocation} action={actionFor(allocation)} />
            ))}
          </ul>
        </Card>
      )}
      {earlier.length > 0 && (
        <Card flush title="Earlier attempts">
          <ul className="divide-y divide-line">
            {earlier.map((allocation) => (
              <AllocationItem key={allocation.id} allocation={allocation} />
            ))}
          </ul>
        </Card>
      )}
    </>
  );
}
