import { plainDecline } from "@/server/outside/processor/errors";
import { addMs, DAY_MS, earliest, elapsedMs } from "@/server/platform/clock";
import { sumOf } from "@/server/platform/money";
import { LEASE_MS, nextCheckTime, UNLISTED_LIMIT_MS } from "@/server/platform/schedule";
import {
  addToTimeline,
  type Allocation,
  type AllocationState,
  awaitsProcessor,
  currentAllocations,
  attemptsLeft,
  moveTo,
  type Payment,
  type PaymentStatus,
} from "../model";
import { decide, type Step } from "./decide";

/** How long the sweep looks for a charge that failed because the processor had no record of it. Later, its event still finds it. */
const MAY_STILL_APPEAR_MS = DAY_MS;
const FAILED_CALLS_BEFORE_ALERT = 5;

const HOLD_LOST = plainDecline(
  "charge_expired_for_capture",
  "The hold on this card was gone before it could be captured.",
);

const STATE_FOR_STEP: Partial<Record<Step, AllocationState>> = {
  capture: "CAPTURE_INITIALIZED",
  release: "CANCEL_INITIALIZED",
  refund: "REFUND_INITIALIZED",
};

/**
 * After a partial approval, a declined second card is dropped and uses an attempt, while the first card's hold stays.
 * On the last attempt, or after a set-up fault that no other card would escape, it is kept, and so fails the payment.
 */
function dropDeclinedTopUp(payment: Payment): void {
  const [first, topUp] = currentAllocations(payment);
  if (!first || !topUp?.topUp || !topUp.error || topUp.error.fault === "SETUP" || attemptsLeft(payment) <= 0) return;
  if (payment.goal === "CANCEL" || first.state !== "AUTHORIZED" || first.error) return;
  topUp.current = false;
  Object.assign(first, { amount: payment.amount, healthcare: payment.healthcare });
  payment.attempt += 1;
}

/**
 * When the HSA/FSA card of a split is approved in part, the other card's hold is too small. It is dropped, and so
 * released, and the shopper is asked for the whole rest as after any partial approval.
 */
function dropOutgrownShare(payment: Payment): void {
  const current = currentAllocations(payment);
  const short = current.find(
    ({ state, authorizedAmount, amount }) => state === "AUTHORIZED" && authorizedAmount < amount,
  );
  const other = current.find((allocation) => allocation !== short);
  if (payment.partialPosition === null || !short || !other) return;
  if (payment.goal === "CANCEL" || current.some(({ error }) => error)) return;
  other.current = false;
  payment.attempt += 1;
}

function beginStep(payment: Payment, allocation: Allocation, state: AllocationState, now: Date): void {
  moveTo(allocation, state, now);
  if (state === "CAPTURE_INITIALIZED") return;
  const others = currentAllocations(payment).filter((other) => other !== allocation);
  if (state === "REFUND_INITIALIZED") {
    for (const other of others) if (allocation.current && other.holdLost) other.error ??= HOLD_LOST;
    if (!allocation.error) allocation.remediation = "REFUND";
  } else if (allocation.amountToCapture === 0) {
    // The API's reason for an allocation that a capture left out.
    allocation.cancellationReason = "CCG_AUTOMATED_CANCEL";
  } else if (!allocation.error) {
    if (others.some(({ error }) => error)) allocation.remediation = "CANCELLATION";
    else allocation.cancellationReason = payment.cancellationReason ?? others[0]?.cancellationReason ?? null;
  }
}

function setStatus(payment: Payment, status: PaymentStatus, now: Date): void {
  payment.status = status;
  if (status === "PENDING" || status === "INITIATED" || status === payment.outcome) return;
  const mayWaitForShopper = payment.goal === "HOLD" || (payment.goal === "CAPTURE" && payment.partialPosition !== null);
  const wasLeftToShopper = payment.askOnPartialApproval && payment.outcome === null && mayWaitForShopper;
  payment.outcome = status;
  if (status === "CANCELLED") {
    payment.cancellationReason ??=
      currentAllocations(payment).find(({ holdLost }) => holdLost)?.cancellationReason ?? null;
    // A hold can lapse before its session is expired, if no worker ran. The shopper has still only walked away.
    if (wasLeftToShopper && payment.cancellationReason === "EXPIRED") payment.abandonedAt = now;
  }
  addToTimeline(payment, now, { type: `PAYMENT_${status}`, detail: payment.refusal ?? undefined });
}

/** Whether the allocation can still change at the processor, and so must be checked again. */
export function isOpen(allocation: Allocation, now: Date): boolean {
  if (allocation.state === "FAILED")
    return allocation.watched && elapsedMs(allocation.stateChangedAt, now) < MAY_STILL_APPEAR_MS;
  return !["COMPLETED", "CANCELLED", "REFUNDED"].includes(allocation.state);
}

function nextCheckOf(allocation: Allocation, now: Date): Date | null {
  if (!isOpen(allocation, now)) return null;
  const { state, holdExpiresAt, stateChangedAt } = allocation;
  if (state !== "AUTHORIZED" || !holdExpiresAt) return nextCheckTime(stateChangedAt, now);
  return holdExpiresAt > now ? holdExpiresAt : nextCheckTime(holdExpiresAt, now);
}

function attentionOf(payment: Payment, now: Date): Payment["attention"] {
  const overdue = (allocation: Allocation): boolean => elapsedMs(allocation.stateChangedAt, now) >= UNLISTED_LIMIT_MS;
  const waiting = payment.allocations.filter(awaitsProcessor);
  const undoing = waiting.filter(({ state }) => state === "CANCEL_INITIALIZED" || state === "REFUND_INITIALIZED");
  const failedOnce = ({ id }: Allocation): boolean =>
    payment.timeline.some((entry) => entry.type === "UNDO_FAILED" && entry.paymentAllocationId === id);
  if (undoing.some((undo) => overdue(undo) || undo.misses >= FAILED_CALLS_BEFORE_ALERT || failedOnce(undo)))
    return "UNDO_FAILING";
  return waiting.some(overdue) ? "UNKNOWN_OUTCOME" : null;
}

/**
 * Carries a decision into a working copy: marks each new step as begun, and brings the status, the sums and the next
 * check up to date. Returns the ids of the allocations whose processor calls must be made once the copy is stored.
 */
export function applyDecision(payment: Payment, now: Date, justAdded: string[] = []): string[] {
  dropDeclinedTopUp(payment);
  dropOutgrownShare(payment);
  const begun = [...justAdded];
  const { steps } = decide(payment);
  payment.allocations.forEach((allocation, index) => {
    const state = STATE_FOR_STEP[steps[index] ?? "wait"];
    if (!state || state === allocation.state) return;
    beginStep(payment, allocation, state, now);
    begun.push(allocation.id);
  });
  setStatus(payment, decide(payment).status, now);

  const current = currentAllocations(payment);
  payment.authorizedAmount = sumOf(current, (allocation) => allocation.authorizedAmount);
  payment.capturedAmount = sumOf(current, (allocation) => allocation.capturedAmount);
  payment.refundedAmount = sumOf(current, (allocation) => allocation.refundedAmount);
  payment.holdExpiresAt = earliest(current.map((held) => (held.state === "AUTHORIZED" ? held.holdExpiresAt : null)));
  payment.attention = attentionOf(payment, now);
  payment.nextCheckAt =
    begun.length > 0
      ? addMs(now, LEASE_MS)
      : earliest(payment.allocations.map((allocation) => nextCheckOf(allocation, now)));
  return begun;
}
