// Shared with the browser, so it imports only types.
import type { Dispute } from "@/prisma/generated/client";

export type DisputeOfAllocation = Pick<Dispute, "allocationId" | "status" | "isInquiry" | "amount" | "reason">;

/** An open or lost chargeback has taken money. An inquiry has taken none, and a full refund closes it. */
export function hasTakenMoney({ status, isInquiry }: Pick<Dispute, "status" | "isInquiry">): boolean {
  return status !== "WON" && !isInquiry;
}

/**
 * What disputes leave to refund of an allocation's `unrefunded` cents, or the dispute that leaves none. An open
 * chargeback blocks every refund, and a lost one only what it took.
 */
export function refundLimitOf<Disputed extends DisputeOfAllocation>(
  allocationId: string,
  unrefunded: number,
  disputes: Disputed[],
): { cents: number; blockedBy: Disputed | null } {
  const own = disputes.filter((dispute) => dispute.allocationId === allocationId && hasTakenMoney(dispute));
  const cents = own.reduce((left, { amount }) => left - amount, unrefunded);
  const blockedBy = own.find(({ status }) => status === "INITIATED" || cents <= 0) ?? null;
  return { cents: blockedBy ? 0 : cents, blockedBy };
}
