import type { ReactNode } from "react";
import { DISPUTE_STATUSES, PAYMENT_STATUSES, REFUND_STATUSES } from "@/server/backoffice/lists/labels";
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

interface PaymentStatusProps {
  status: keyof typeof NAMES;
  capturedAmount: number;
  refundedAmount: number;
  isDisputed?: boolean;
}

/** A completed payment that was since disputed or refunded shows that, in place of "Completed". */
export function PaymentStatus({ status, capturedAmount, refundedAmount, isDisputed }: PaymentStatusProps): ReactNode {
  if (status !== "COMPLETED") return <Status status={status} />;
  if (isDisputed) return <Badge tone="warning">Disputed</Badge>;
  if (refundedAmount > 0) return <Badge>{refundedAmount < capturedAmount ? "Partly refunded" : "Refunded"}</Badge>;
  return <Status status={status} />;
}
