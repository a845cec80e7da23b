"use client";

import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import type { MethodLabel } from "@/server/backoffice/lists/customer-and-method";
import { PaymentStateBadge } from "../staff/payment-state";
import { Time } from "../staff/time";
import { brandName } from "../ui/card-brands";
import { cx } from "../ui/cx";
import { formatMoney } from "../ui/money";
import type { ListedPayment } from "./types";

const CHANNELS: Partial<Record<ListedPayment["channel"], string>> = {
  TELEPHONIC_ENTRY: "phone entry",
  TEXT: "text link",
  EMAIL: "email link",
};

export const methodName = ({ brand, last4 }: MethodLabel): string =>
  `${brand === "bank" ? "Bank" : brandName(brand)} ${last4}`;

/** "Visa 4242 + Mastercard 4444, by text link" */
export function paidWith({ methods, channel }: ListedPayment): string {
  return [methods.map(methodName).join(" + "), CHANNELS[channel]].filter(Boolean).join(", by ");
}

interface SummaryProps {
  payment: ListedPayment;
  withCaller?: boolean;
}

export function PaymentSummary({ payment, withCaller }: SummaryProps): ReactNode {
  const { caller, createdAt, reference, agentName, amount, state, refundedAmount } = payment;
  return (
    <span className="flex items-start justify-between gap-4 text-sm">
      <span className="block min-w-0">
        {withCaller && <bdi className="block font-medium">{caller.name ?? "No name on file"}</bdi>}
        <span className={cx("block", withCaller ? "text-muted" : "font-medium")}>{paidWith(payment)}</span>
        <span className="flex flex-wrap gap-x-3 text-muted">
          <Time value={createdAt} />
          <span className="min-w-0 wrap-anywhere">{reference}</span>
          {!withCaller && agentName && <span>{agentName}</span>}
        </span>
      </span>
      <span className="block shrink-0 space-y-1 text-right">
        <span className="block font-semibold tabular-nums">{formatMoney(amount)}</span>
        <PaymentStateBadge state={state} />
        {state === "PARTLY_REFUNDED" && <span className="block text-muted">{formatMoney(refundedAmount)} back</span>}
      </span>
    </span>
  );
}

export const ROW_LINK = "block px-4 py-2.5 -outline-offset-2 hover:bg-canvas focus:bg-accent-soft sm:px-5";

interface PaymentRowsProps extends Pick<ComponentProps<"a">, "onKeyDown"> {
  payments: ListedPayment[];
  withCaller?: boolean;
}

/** Each row opens its payment. */
export function PaymentRows({ payments, withCaller, onKeyDown }: PaymentRowsProps): ReactNode {
  return (
    <ul className="divide-y divide-line">
      {payments.map((payment) => (
        <li key={payment.id}>
          <Link href={`/agent/payments/${payment.id}`} prefetch={false} onKeyDown={onKeyDown} className={ROW_LINK}>
            <PaymentSummary payment={payment} withCaller={withCaller} />
          </Link>
        </li>
      ))}
    </ul>
  );
}
