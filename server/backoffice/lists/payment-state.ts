import type { PaymentStatus } from "@/prisma/generated/enums";
import { PAYMENT_STATUSES } from "./labels";

/** Where a payment's money is now, for every staff screen. Shared with the browser, so it imports only labels and types. */

export const PAYMENT_STATES = {
  ...PAYMENT_STATUSES,
  REFUNDING: "Refund under way",
  PARTLY_REFUNDED: "Partly refunded",
  REFUNDED: "Refunded",
  DISPUTED: "Disputed",
  RETURNED: "Returned",
};
export type PaymentState = keyof typeof PAYMENT_STATES;

export interface StateFacts {
  status: PaymentStatus;
  capturedAmount: number;
  refundedAmount: number;
  isRefunding: boolean;
  isDisputed: boolean;
  /** The bank sent a debit back, before or after it had settled. */
  isReturned: boolean;
}

export function paymentStateOf(facts: StateFacts): PaymentState {
  const { status, capturedAmount, refundedAmount } = facts;
  if (facts.isReturned) return "RETURNED";
  if (status !== "COMPLETED") return status === "INITIATED" ? "PENDING" : status;
  if (facts.isDisputed) return "DISPUTED";
  if (facts.isRefunding) return "REFUNDING";
  if (refundedAmount === 0) return status;
  return refundedAmount < capturedAmount ? "PARTLY_REFUNDED" : "REFUNDED";
}
