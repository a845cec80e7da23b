import { outageError, plainDecline } from "@/server/outside/processor/errors";
import type { Charge, Decline } from "@/server/outside/processor/types";
import { addMs, DAY_MS } from "@/server/platform/clock";
import {
  addToTimeline,
  type Allocation,
  type AllocationState,
  awaitsProcessor,
  moveTo,
  type Payment,
  type TimelineEntry,
} from "../model";

/** What a processor call, or a read of the processor's records, showed about one allocation. */
export type ProcessorResult =
  | { kind: "charge"; charge: Charge }
  /** The call will never work. `unproven` if another send of it might still turn up. */
  | { kind: "refused"; decline: Decline; unproven?: boolean }
  | { kind: "cancel-refused" }
  | { kind: "rollback-refund"; done: boolean; failed: boolean }
  | { kind: "unknown" }
  | { kind: "nothing-new" };

/** Used when the processor does not say how long a hold lasts. */
const USUAL_HOLD_MS = 7 * DAY_MS;

const NEEDS_SHOPPER: Decline = {
  ...plainDecline("authentication_required", "Your card was declined. This transaction requires authentication."),
  declineCode: "authentication_required",
};

/** The reason with which a charge that the processor left unconfirmed is cancelled. */
export const UNCONFIRMED_REASON = "ABANDONED";
const NEVER_CONFIRMED = outageError("The processor did not finish this charge. Please try again.");

/** The states from which each status at the processor is news. From any other it is old, and changes nothing. */
const NEWS_FROM: Record<Charge["status"], AllocationState[]> = {
  UNCONFIRMED: [],
  DECLINED: ["AUTH_INITIALIZED", "ACTION_REQUIRED", "ACCEPTED", "CAPTURE_INITIALIZED", "CANCEL_INITIALIZED"],
  ACTION_REQUIRED: ["AUTH_INITIALIZED", "FAILED"],
  AUTHORIZED: ["AUTH_INITIALIZED", "ACTION_REQUIRED", "FAILED"],
  PROCESSING: ["AUTH_INITIALIZED", "ACTION_REQUIRED", "FAILED"],
  CAPTURED: [
    "AUTH_INITIALIZED",
    "ACTION_REQUIRED",
    "AUTHORIZED",
    "ACCEPTED",
    "CAPTURE_INITIALIZED",
    "CANCEL_INITIALIZED",
    "FAILED",
  ],
  CANCELLED: [
    "AUTH_INITIALIZED",
    "ACTION_REQUIRED",
    "AUTHORIZED",
    "ACCEPTED",
    "CAPTURE_INITIALIZED",
    "CANCEL_INITIALIZED",
  ],
};

export function isNews(state: AllocationState, status: Charge["status"]): boolean {
  return NEWS_FROM[status].includes(state);
}

type TimelineNote = Pick<TimelineEntry, "type" | "amount" | "detail"> | null;

function fail(allocation: Allocation, decline: Decline, now: Date): TimelineNote {
  allocation.error ??= decline;
  moveTo(allocation, "FAILED", now);
  return { type: "ALLOCATION_FAILED", detail: decline.message };
}

function applyCharge(payment: Payment, allocation: Allocation, charge: Charge, now: Date): TimelineNote {
  const wasReleasing = allocation.state === "CANCEL_INITIALIZED";
  allocation.processorPaymentId = charge.id;
  allocation.watched &&= charge.status === "UNCONFIRMED";
  // A card that is still processing holds nothing that can be acted on, so it is simply asked about again.
  const isTooEarly = charge.status === "PROCESSING" && allocation.method.type === "CARD";
  if (isTooEarly || !isNews(allocation.state, charge.status)) return null;
  if (charge.decline && !wasReleasing) return fail(allocation, charge.decline, now);
  if (allocation.state === "AUTH_INITIALIZED" && charge.cancellationReason === UNCONFIRMED_REASON)
    return fail(allocation, NEVER_CONFIRMED, now);

  switch (charge.status) {
    case "UNCONFIRMED":
      return null;
    case "ACTION_REQUIRED":
      moveTo(allocation, "ACTION_REQUIRED", now);
      allocation.nextAction = charge.nextAction;
      if (charge.nextAction?.type === "AUTHENTICATE" && !payment.shopperPresent) allocation.error ??= NEEDS_SHOPPER;
      return { type: "ALLOCATION_ACTION_REQUIRED", detail: charge.nextAction?.type };
    case "AUTHORIZED":
      moveTo(allocation, "AUTHORIZED", now);
      allocation.authorizedAmount = charge.amount;
      allocation.holdExpiresAt = charge.holdExpiresAt ?? addMs(now, USUAL_HOLD_MS);
      return { type: "ALLOCATION_AUTHORIZED", amount: charge.amount };
    case "PROCESSING":
      moveTo(allocation, "ACCEPTED", now);
      return { type: "ALLOCATION_ACCEPTED", amount: charge.amount };
    case "CAPTURED":
      moveTo(allocation, "COMPLETED", now);
      allocation.capturedAmount = charge.capturedAmount;
      allocation.applicationFee = charge.applicationFee;
      allocation.authorizedAmount = Math.max(allocation.authorizedAmount, charge.capturedAmount);
      return { type: "ALLOCATION_CAPTURED", amount: charge.capturedAmount };
    case "CANCELLED":
    case "DECLINED":
      moveTo(allocation, "CANCELLED", now);
      allocation.holdLost = !wasReleasing;
      if (!wasReleasing) allocation.cancellationReason = charge.cancellationReason ?? "CANCELLED_AT_PROCESSOR";
      return {
        type: "ALLOCATION_RELEASED",
        amount: allocation.authorizedAmount,
        detail: allocation.cancellationReason ?? undefined,
      };
  }
}

function applyRefusal(allocation: Allocation, decline: Decline, unproven: boolean, now: Date): TimelineNote {
  const wasCapturing = allocation.state === "CAPTURE_INITIALIZED";
  const note = fail(allocation, decline, now);
  // The hold of a capture that failed is still there, and has to be released.
  if (wasCapturing) allocation.state = "AUTHORIZED";
  else allocation.watched = unproven;
  return note;
}

function applyRollbackRefund(allocation: Allocation, done: boolean, failed: boolean, now: Date): TimelineNote {
  const isUnchanged = done === (allocation.state === "REFUNDED");
  if (isUnchanged) return failed && !done ? applyUnknown(allocation, "UNDO_FAILED") : null;
  moveTo(allocation, done ? "REFUNDED" : "REFUND_INITIALIZED", now);
  allocation.refundedAmount = done ? allocation.capturedAmount : 0;
  return done
    ? { type: "ALLOCATION_REFUNDED", amount: allocation.capturedAmount }
    : applyUnknown(allocation, "UNDO_FAILED");
}

/** Counts a failed call. Only the first is put on the timeline, so that a long outage cannot swell it. */
function applyUnknown(allocation: Allocation, type: "OUTCOME_UNKNOWN" | "UNDO_FAILED"): TimelineNote {
  if (!awaitsProcessor(allocation)) return null;
  allocation.misses += 1;
  return allocation.misses === 1 ? { type } : null;
}

function apply(payment: Payment, allocation: Allocation, result: ProcessorResult, now: Date): TimelineNote {
  switch (result.kind) {
    case "charge":
      return applyCharge(payment, allocation, result.charge, now);
    case "refused":
      return applyRefusal(allocation, result.decline, result.unproven ?? false, now);
    case "cancel-refused":
      moveTo(allocation, "ACCEPTED", now);
      allocation.cancelRefused = true;
      allocation.cancellationReason = null;
      if (allocation.current && payment.goal === "CANCEL") {
        Object.assign(payment, { goal: "CAPTURE", cancellationReason: null, cancellationMessage: null });
      }
      return { type: "CANCEL_REFUSED" };
    case "rollback-refund":
      return applyRollbackRefund(allocation, result.done, result.failed, now);
    case "unknown":
      return applyUnknown(allocation, "OUTCOME_UNKNOWN");
    case "nothing-new":
      return null;
  }
}

/** Writes a processor result into a working copy of the payment. */
export function applyProcessorResult(
  payment: Payment,
  allocation: Allocation,
  result: ProcessorResult,
  now: Date,
): void {
  const note = apply(payment, allocation, result, now);
  if (note) addToTimeline(payment, now, { ...note, attempt: allocation.attempt, paymentAllocationId: allocation.id });
}
