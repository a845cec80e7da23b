import type { Outputs } from "../../staff/trpc";

export type Payment = Outputs["payments"]["get"];
export type Allocation = Payment["allocations"][number];

/** A dialog that moves money, and the card that it was opened from. */
export interface PaymentAction {
  kind: "refund" | "capture" | "release" | "cancel";
  cardId?: string;
}

export function currentCards(payment: Payment): Allocation[] {
  return payment.allocations.filter(({ current }) => current);
}

/** How soon to look again, while the worker has any part of it in hand. */
export function pollingFor(payment: Payment | undefined): number | false {
  if (!payment) return false;
  const statuses = [payment, ...payment.refunds].map(({ status }) => status);
  const webhooks = payment.timeline
    .filter((each) => each.about === "webhook")
    .filter(({ status }) => status === "PENDING");
  if (statuses.includes("PENDING") || webhooks.some(({ failures }) => failures === 0)) return 1500;
  return statuses.includes("ACCEPTED") || webhooks.length > 0 ? 5000 : false;
}
