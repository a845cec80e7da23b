import type { ReactNode } from "react";
import { DISPUTE_STATUSES, PAYMENT_STATUSES, REFUND_STATUSES } from "@/server/backoffice/lists/labels";
import { paymentStateOf } from "@/server/backoffice/lists/payment-state";
import { PaymentStateBadge } from "../../staff/payment-state";
import { Badge } from "../../ui/badge";
import type { Tone } from "../../ui/tone";

const NAMES = { ...DISPUTE_STATUSES, ...REFUND_STATUSES, ...PAYMENT_STATUSES, ROLLED_BACK: "Rolled back" };

const TONES: Record<keyof typeof NAMES, Tone> = {
  COMPLETED: "success",
  WON: "success",
  AUTHORIZED: "info",
  ACCEPTED: "info",
  PENDING: "warning",
  INITIATED: "warning",
  PARTIAL_SUCCESS: "warning",
  FAILED: "danger",
  LOST: "danger",
  CANCELLED: "neutral",
  ROLLED_BACK: "neutral",
};

/** The status badge of an allocation, a refund or a dispute. */
export function Status({ status }: { status: keyof typeof NAMES }): ReactNode {
  return <Badge tone={TONES[status]}>{NAMES[status]}</Badge>;
}

interface AllocationStatusProps {
  status: Exclude<keyof typeof NAMES, "WON" | "LOST" | "PARTIAL_SUCCESS">;
  capturedAmount: number;
  refundedAmount: number;
  refundingAmount: number;
  isDisputed: boolean;
  isReturned: boolean;
}

/** One card of a payment is in the same states as a payment, unless it was rolled back. */
export function AllocationStatus({ status, ...facts }: AllocationStatusProps): ReactNode {
  if (status === "ROLLED_BACK") return <Status status={status} />;
  return <PaymentStateBadge state={paymentStateOf({ ...facts, status, isRefunding: facts.refundingAmount > 0 })} />;
}
