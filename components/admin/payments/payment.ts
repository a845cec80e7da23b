import type { Outputs } from "../../staff/trpc";

export type Payment = Outputs["payments"]["get"];
export type Line = Payment["lines"][number];
export type Allocation = Payment["allocations"][number];

/** A dialog that moves money, and the allocation that it was opened from. */
export interface PaymentAction {
  kind: "refund" | "refundLines" | "capture" | "release" | "cancel";
  allocationId?: string;
  /** It was opened from a fraud warning, so that is its reason unless another is chosen. */
  isFraud?: boolean;
}

export function currentAllocations(payment: Payment): Allocation[] {
  return payment.allocations.filter(({ current }) => current);
}

/** The polling interval in ms while the payment, a refund or a webhook of it is unfinished, and otherwise false. */
export function pollingFor(payment: Payment | undefined): number | false {
  if (!payment) return false;
  const statuses = [payment, ...payment.refunds].map(({ status }) => status);
  const webhooks = payment.timeline
    .filter((each) => each.about === "webhook")
    .filter(({ status }) => status === "PENDING");
  if (statuses.includes("PENDING") || webhooks.some(({ failures }) => failures === 0)) return 1500;
  return statuses.includes("ACCEPTED") || webhooks.length > 0 ? 5000 : false;
}
