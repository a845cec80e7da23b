import type { ReactNode } from "react";
import { PAYMENT_STATES, type PaymentState } from "@/server/backoffice/lists/payment-state";
import { Badge } from "../ui/badge";
import type { Tone } from "../ui/tone";

const TONES: Record<PaymentState, Tone> = {
  COMPLETED: "success",
  AUTHORIZED: "info",
  ACCEPTED: "info",
  PENDING: "warning",
  FAILED: "danger",
  CANCELLED: "neutral",
  REFUNDING: "info",
  PARTLY_REFUNDED: "neutral",
  REFUNDED: "neutral",
  DISPUTED: "warning",
  RETURNED: "danger",
};

export function PaymentStateBadge({ state }: { state: PaymentState }): ReactNode {
  return <Badge tone={TONES[state]}>{PAYMENT_STATES[state]}</Badge>;
}
