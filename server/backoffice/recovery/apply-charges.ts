import { captureMarkOf } from "@/server/core/install/marks";
import { NEVER_CHARGED } from "@/server/core/payments/engine/processor-calls";
import { applyProcessorResult } from "@/server/core/payments/engine/processor-results";
import { type Allocation, currentAllocations, type Payment } from "@/server/core/payments/model";
import { outageError } from "@/server/outside/processor/errors";
import type { Charge } from "@/server/outside/processor/types";

/**
 * Brings a working copy up to what the processor shows. It says where each allocation's money is, but not why, so the
 * payment's goal is read from that. Money that was taken is kept, and a charge that nobody was told of is not finished.
 */

export interface Evidence {
  installId: string;
  /** By allocation. */
  charges: Map<string, Charge>;
  /** The charges that Tandem refunded to undo them. */
  rolledBack: Set<string>;
  /** The backup lacks the current attempt, or a card of it. */
  isRebuilt: boolean;
}

const INTERRUPTED = outageError("The payment was interrupted before it was finished. Please try again.");
/** Only a cancellation gives the processor one of these. A rollback gives none. */
const CANCEL_REASONS = ["DUPLICATE", "FRAUDULENT", "REQUESTED_BY_CUSTOMER", "ABANDONED"];

function applyCharge(payment: Payment, allocation: Allocation, charge: Charge, now: Date): void {
  const isNew = allocation.state === "AUTH_INITIALIZED";
  // From its first state, the engine would take a cancelled charge for one that was never confirmed.
  if (isNew && charge.status === "CANCELLED") allocation.state = "ACTION_REQUIRED";
  applyProcessorResult(payment, allocation, { kind: "charge", charge }, isNew ? charge.createdAt : now);
  const wasHeld = charge.holdExpiresAt !== null && allocation.state !== "FAILED";
  const authorized = Math.max(allocation.authorizedAmount, wasHeld ? charge.amount : 0);
  // The first card of a partial approval can give some of its hold up to the second.
  allocation.authorizedAmount = Math.max(Math.min(authorized, allocation.amount), allocation.capturedAmount);
}

function dropSecondCard(payment: Payment, kept: Allocation, dropped: Allocation): void {
  dropped.current = false;
  if (dropped.topUp) kept.amount = payment.amount;
  payment.attempt += 1;
}

/** True if a capture had begun. What is left of it is then finished as it was asked for. */
function followCapture(payment: Payment, { installId, charges }: Evidence): boolean {
  const current = currentAllocations(payment);
  const plan = current
    .flatMap(({ id }) => charges.get(id) ?? [])
    .map((charge) => (charge.status === "CAPTURED" ? captureMarkOf(installId, charge) : null))
    .find(Boolean);
  const kept = current.find(({ id }) => plan && id in plan);
  if (!plan || !kept) return false;
  if (payment.goal === "HOLD") payment.goal = "CAPTURE";
  Object.assign(payment, { askOnPartialApproval: false, partialPosition: null });
  for (const allocation of current) {
    if (allocation.id in plan) allocation.amountToCapture = plan[allocation.id] ?? null;
    else dropSecondCard(payment, kept, allocation);
    if (allocation.amountToCapture === 0 && allocation.holdLost)
      Object.assign(allocation, { holdLost: false, cancellationReason: "CCG_AUTOMATED_CANCEL" });
  }
  return true;
}

const wasCancelled = ({ cancellationReason }: Allocation): boolean => CANCEL_REASONS.includes(cancellationReason ?? "");

/** The shopper may have kept a partial approval after the second card came to nothing, which leaves no trace at the processor. */
function keepPartialApproval(payment: Payment): void {
  const current = currentAllocations(payment);
  const gone = current.find((each) => each.state === "FAILED" || (each.state === "CANCELLED" && !wasCancelled(each)));
  const kept = current.find((each) => each.state === "AUTHORIZED" || each.state === "COMPLETED");
  if (!gone || !kept || !payment.partialAuthorization || payment.payer === "MERCHANT") return;
  if (gone.topUp || kept.authorizedAmount < kept.amount) dropSecondCard(payment, kept, gone);
}

function failAttempt(payment: Payment): void {
  const current = currentAllocations(payment);
  // If only a second card had failed, the engine would drop it and go on with the part that the first one holds.
  const firsts = current.filter(({ topUp }) => !topUp);
  const blamed = firsts.find(({ error }) => error) ?? firsts.find(({ holdLost }) => holdLost) ?? firsts[0];
  if (blamed) blamed.error ??= INTERRUPTED;
  // The engine drops a declined second card. With no shopper left to ask, it would then capture the first card's part.
  const held = current.find(({ topUp, state }) => !topUp && state === "AUTHORIZED");
  if (blamed?.topUp && held && !payment.askOnPartialApproval) held.error ??= INTERRUPTED;
  for (const released of current.filter(({ holdLost, error }) => holdLost && !error))
    Object.assign(released, { holdLost: false, remediation: "CANCELLATION", cancellationReason: null });
}

function cancel(payment: Payment, cancelled: Allocation, now: Date): void {
  const { cancellationReason, method } = cancelled;
  const onlyCheckoutCould = !payment.authorizeCard && method.type === "CARD";
  const mayBeAbandoned = payment.payer !== "MERCHANT" && payment.outcome === null;
  if (mayBeAbandoned && (onlyCheckoutCould || cancellationReason === "ABANDONED")) payment.abandonedAt = now;
  Object.assign(payment, { goal: "CANCEL", cancellationReason });
}

/** Whether the attempt had yet to reach an outcome, and the request or the shopper that waited for one is gone. */
function wasInterrupted(payment: Payment, current: Allocation[]): boolean {
  const mayFallShort = payment.partialAuthorization && (current.length === 1 || payment.payer === "MERCHANT");
  return current.some(({ state, topUp, nextAction, authorizedAmount, amount }) => {
    if (topUp && state === "AUTH_INITIALIZED") return true;
    const isShort = authorizedAmount < amount && !mayFallShort;
    return state === "AUTHORIZED" ? !payment.authorizeCard || isShort : nextAction?.type === "AUTHENTICATE";
  });
}

/** For a payment of which no card has been captured. */
function explainEnd(payment: Payment, isRebuilt: boolean, now: Date): void {
  const current = currentAllocations(payment);
  const released = current.filter(({ holdLost, cancellationReason }) => holdLost && cancellationReason !== "EXPIRED");
  const cancelled = released.find(wasCancelled);
  const couldBeCancelled = payment.authorizeCard || payment.payer !== "MERCHANT" || cancelled?.method.type !== "CARD";
  if (current.some(({ error }) => error)) failAttempt(payment);
  else if (cancelled && couldBeCancelled) cancel(payment, cancelled, now);
  else if ((released.length > 0 && payment.outcome === null) || (isRebuilt && wasInterrupted(payment, current)))
    failAttempt(payment);
}

export function applyCharges(payment: Payment, evidence: Evidence, now: Date): void {
  const { charges, rolledBack, isRebuilt } = evidence;
  for (const allocation of payment.allocations) {
    const charge = charges.get(allocation.id);
    if (charge) applyCharge(payment, allocation, charge, now);
    // It may have been failed since, and made good by a later attempt, so it must not be sent now.
    else if (isRebuilt && allocation.state === "AUTH_INITIALIZED")
      applyProcessorResult(payment, allocation, { kind: "refused", decline: NEVER_CHARGED, unproven: true }, now);
  }
  if (!followCapture(payment, evidence) && isRebuilt) keepPartialApproval(payment);
  const current = currentAllocations(payment);
  if (current.some(({ processorPaymentId }) => rolledBack.has(processorPaymentId ?? ""))) failAttempt(payment);
  else if (payment.goal !== "CANCEL" && !current.some(({ capturedAmount }) => capturedAmount > 0))
    explainEnd(payment, isRebuilt, now);
}
