import type { AllocationView, PaymentView } from "@/server/core/payments/view";

/** The present status of a finished checkout's payment. A receipt can be opened days later, after a debit has failed. */
export type ReceiptStatus = "paid" | "held" | "debitStarted" | "debitUnverified" | "laterFailed" | "laterCanceled";

export function receiptStatusOf({ status, nextAction, authorizeCard }: PaymentView): ReceiptStatus {
  if (status === "COMPLETED") return "paid";
  if (status === "FAILED") return "laterFailed";
  if (status === "CANCELLED") return "laterCanceled";
  if (nextAction?.type === "VERIFY_WITH_MICRODEPOSITS") return "debitUnverified";
  return authorizeCard ? "held" : "debitStarted";
}

/** The cents that the receipt shows for a payment, or for one allocation of it. */
export function receiptCents(receiptStatus: ReceiptStatus, part: PaymentView | AllocationView): number {
  if (receiptStatus === "paid") return part.capturedAmount;
  return receiptStatus === "held" ? part.authorizedAmount : part.amount;
}

/** When the shopper paid, which is when the attempt that succeeded began. */
export function paidAt({ timeline, paymentDateUtc }: PaymentView): string {
  return timeline.findLast(({ type }) => type === "ATTEMPT_STARTED")?.at ?? paymentDateUtc;
}
