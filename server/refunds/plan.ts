import { type Allocation, currentAllocations, type Payment, sumOf } from "../payments/model";
import { invalidField } from "../platform/problems";
import { type Refusal, REFUSALS } from "./refusals";
import type { RefundRequest } from "./requests";

export interface PlannedLeg {
  allocation: Allocation;
  amount: number;
  /** Set on a leg that a dispute blocks. It fails, and the other goes ahead. */
  blocked: Refusal | null;
}

/** Disputes that are open or lost. */
export type BlockingDisputes = { allocationId: string; reason: string }[];

export function refundableCents({ state, capturedAmount, refundedAmount, refundingAmount }: Allocation): number {
  return state === "COMPLETED" ? capturedAmount - refundedAmount - refundingAmount : 0;
}

function namedLegs(all: PlannedLeg[], named: NonNullable<RefundRequest["refundAllocations"]>): PlannedLeg[] | Refusal {
  const legs = named.map(({ paymentAllocationId, amount }, index) => {
    const whole = all.find(({ allocation }) => allocation.id === paymentAllocationId);
    if (whole) return { ...whole, amount: amount ?? whole.amount };
    const pointer = `/refundAllocations/${index}/paymentAllocationId`;
    throw invalidField(pointer, "paymentAllocationId must be the id of one of the payment's allocations");
  });
  if (legs.some(({ amount }) => amount === 0)) return REFUSALS.alreadyRefunded;
  return legs.some(({ allocation, amount }) => amount > refundableCents(allocation)) ? REFUSALS.tooMuch : legs;
}

function legsInOrder(all: PlannedLeg[], total: number): PlannedLeg[] | Refusal {
  if (total > sumOf(all, ({ amount }) => amount)) return REFUSALS.tooMuch;
  let left = total;
  const legs = all.flatMap((whole) => {
    const amount = whole.blocked ? 0 : Math.min(left, whole.amount);
    left -= amount;
    return amount > 0 ? [{ ...whole, amount }] : [];
  });
  return left === 0 ? legs : (all.find(({ blocked }) => blocked)?.blocked ?? REFUSALS.tooMuch);
}

/** What a request takes from each allocation, or why it can take nothing. */
export function planRefund(
  payment: Payment,
  disputes: BlockingDisputes,
  { amount, refundAllocations: named }: Pick<RefundRequest, "amount" | "refundAllocations">,
): PlannedLeg[] | Refusal {
  if (payment.status === "AUTHORIZED") return REFUSALS.notCaptured;
  if (payment.status !== "COMPLETED") return REFUSALS.notRefundable;
  const all = currentAllocations(payment).map((allocation): PlannedLeg => {
    const dispute = disputes.find(({ allocationId }) => allocationId === allocation.id);
    const blocked = dispute ? (dispute.reason === "fraudulent" ? REFUSALS.disputedAsFraud : REFUSALS.inDispute) : null;
    return { allocation, amount: refundableCents(allocation), blocked };
  });
  const remaining = all.filter((leg) => leg.amount > 0);
  if (remaining.length === 0) return REFUSALS.alreadyRefunded;

  const legs = named?.length
    ? namedLegs(all, named)
    : amount === undefined
      ? remaining
      : legsInOrder(remaining, amount);
  if (!Array.isArray(legs)) return legs;
  return legs.every(({ blocked }) => blocked) ? (legs[0]?.blocked ?? REFUSALS.inDispute) : legs;
}
