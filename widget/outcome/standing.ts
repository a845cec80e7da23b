import type { AllocationView, PaymentView } from "@/server/core/payments/view";

/** How the payment of a finished checkout stands today. A link can be opened days later, when that has changed. */
export type Standing = "paid" | "held" | "debitStarted" | "debitUnverified" | "laterFailed" | "laterCanceled";

export function standingOf({ status, nextAction, authorizeCard }: PaymentView): Standing {
  if (status === "COMPLETED") return "paid";
  if (status === "FAILED") return "laterFailed";
  if (status === "CANCELLED") return "laterCanceled";
  if (nextAction?.type === "VERIFY_WITH_MICRODEPOSITS") return "debitUnverified";
  return authorizeCard ? "held" : "debitStarted";
}

/** The cents that the receipt shows for a payment, or for one card of it. */
export function centsOf(standing: Standing, part: PaymentView | AllocationView): number {
  if (standing === "paid") return part.capturedAmount;
  return standing === "held" ? part.authorizedAmount : part.amount;
}

/** When the shopper paid, which is when the attempt that succeeded began. */
export function paidAt({ timeline, paymentDateUtc }: PaymentView): string {
  return timeline.findLast(({ type }) => type === "ATTEMPT_STARTED")?.at ?? paymentDateUtc;
}
