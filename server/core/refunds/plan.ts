import { sumOf } from "@/server/platform/money";
import { invalidField } from "@/server/platform/problems";
import { type DisputeOfAllocation, refundLimitOf } from "../disputes/refund-limit";
import { type Allocation, currentAllocations, type Payment } from "../payments/model";
import type { RefundableLine } from "./line-balances";
import type { PlannedAllocation } from "./model";
import { allocationsByLine } from "./plan-by-line";
import { type Refusal, REFUSALS } from "./refusals";
import type { RefundRequest } from "./requests";

export function refundableCents({ state, capturedAmount, refundedAmount, refundingAmount }: Allocation): number {
  return state === "COMPLETED" ? capturedAmount - refundedAmount - refundingAmount : 0;
}

function namedAllocations(
  all: PlannedAllocation[],
  named: NonNullable<RefundRequest["refundAllocations"]>,
): PlannedAllocation[] | Refusal {
  const allocations = named.map(({ paymentAllocationId, amount }, index) => {
    const whole = all.find(({ paymentAllocation }) => paymentAllocation.id === paymentAllocationId);
    if (whole) return { ...whole, amount: amount ?? whole.amount, max: whole.amount };
    const pointer = `/refundAllocations/${index}/paymentAllocationId`;
    throw invalidField(pointer, "paymentAllocationId must be the id of one of the payment's allocations");
  });
  if (allocations.some(({ amount }) => amount === 0)) return REFUSALS.alreadyRefunded;
  return allocations.some(({ amount, max }) => amount > max) ? REFUSALS.tooMuch : allocations;
}

function allocationsInOrder(all: PlannedAllocation[], total: number): PlannedAllocation[] | Refusal {
  if (total > sumOf(all, ({ amount }) => amount)) return REFUSALS.tooMuch;
  let left = total;
  const allocations = all.flatMap((whole) => {
    const amount = whole.blocked ? 0 : Math.min(left, whole.amount);
    left -= amount;
    return amount > 0 ? [{ ...whole, amount }] : [];
  });
  return left === 0 ? allocations : (all.find(({ blocked }) => blocked)?.blocked ?? REFUSALS.tooMuch);
}

function unlessAllBlocked(plan: PlannedAllocation[] | Refusal): PlannedAllocation[] | Refusal {
  if (!Array.isArray(plan)) return plan;
  return plan.every(({ blocked }) => blocked) ? (plan[0]?.blocked ?? REFUSALS.inDispute) : plan;
}

/** What a request takes from each allocation, or why it can take nothing. */
export function planRefund(
  payment: Payment,
  disputes: DisputeOfAllocation[],
  { amount, refundAllocations: named, lineItems }: Pick<RefundRequest, "amount" | "refundAllocations" | "lineItems">,
  lines: RefundableLine[],
): PlannedAllocation[] | Refusal {
  if (payment.status === "AUTHORIZED") return REFUSALS.notCaptured;
  if (payment.status !== "COMPLETED") return REFUSALS.notRefundable;
  const all = currentAllocations(payment).map((paymentAllocation): PlannedAllocation => {
    const unrefunded = refundableCents(paymentAllocation);
    const { cents, blockedBy } = refundLimitOf(paymentAllocation.id, unrefunded, disputes);
    if (!blockedBy) return { paymentAllocation, amount: cents, blocked: null };
    const blocked = blockedBy.reason === "fraudulent" ? REFUSALS.disputedAsFraud : REFUSALS.inDispute;
    return { paymentAllocation, amount: unrefunded, blocked };
  });
  if (lineItems) return unlessAllBlocked(allocationsByLine(all, lines, lineItems));
  const remaining = all.filter((allocation) => allocation.amount > 0);
  if (remaining.length === 0) return REFUSALS.alreadyRefunded;

  const allocations = named?.length
    ? namedAllocations(all, named)
    : amount === undefined
      ? remaining
      : allocationsInOrder(remaining, amount);
  return unlessAllBlocked(allocations);
}
