"use client";

import type { ReactNode } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { useCanMoveMoney } from "../../staff/session";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { formatMoney } from "../../ui/money";
import type { Line, Payment, PaymentAction } from "./payment";

const DAY = new Intl.DateTimeFormat("en-US", { dateStyle: "medium", timeZone: "UTC" });

export function eligibleText(amount: number, eligible: number): string {
  if (eligible === 0) return "Not eligible";
  return eligible === amount ? "Eligible" : `${formatMoney(eligible)} eligible`;
}

/** A bill's line has no refunds of its own. */
type ShownLine = Omit<Line, "position" | "eligibleLeft" | "left" | "refundedAmount"> &
  Partial<Pick<Line, "left" | "refundedAmount">>;

export function LineRow({ line }: { line: ShownLine }): ReactNode {
  const { amount, left = amount, refundedAmount = 0, quantity, serviceDate, reference } = line;
  const refunding = amount - left - refundedAmount;
  const about = [
    humanize(line.category),
    quantity && `Quantity ${quantity}`,
    serviceDate && DAY.format(new Date(serviceDate)),
    line.patientName,
    line.provider,
    reference && `Ref. ${reference}`,
  ];
  return (
    <li className="flex items-start justify-between gap-4 px-4 py-3 sm:px-5">
      <div className="min-w-0 wrap-anywhere">
        <p className="font-medium">
          <bdi>{line.description}</bdi>
        </p>
        <p className="mt-0.5 text-muted">{about.filter(Boolean).join(" · ")}</p>
      </div>
      <div className="shrink-0 text-right tabular-nums">
        <p className="font-semibold">{formatMoney(amount)}</p>
        <p className="mt-0.5 text-muted">{eligibleText(amount, line.eligibleAmount)}</p>
        {refundedAmount > 0 && <p>{formatMoney(refundedAmount)} refunded</p>}
        {refunding > 0 && <p>{formatMoney(refunding)} under way</p>}
      </div>
    </li>
  );
}

export function LineItems({ payment, onAct }: { payment: Payment; onAct: (action: PaymentAction) => void }): ReactNode {
  const { lines, allocations } = payment;
  const canRefund =
    useCanMoveMoney() && lines.some(({ left }) => left > 0) && allocations.some(({ refundable }) => refundable > 0);
  if (lines.length === 0) return null;
  const refund = (
    <Button variant="secondary" size="sm" onClick={() => onAct({ kind: "refundLines" })}>
      Refund by line
    </Button>
  );
  return (
    <Card flush title="Line items" actions={canRefund && refund}>
      <ul aria-label="Line items" className="divide-y divide-line">
        {lines.map((line) => (
          <LineRow key={line.id} line={line} />
        ))}
      </ul>
    </Card>
  );
}
