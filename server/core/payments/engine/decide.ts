import { type Allocation, awaitsProcessor, type Payment, type PaymentStatus } from "../model";

export type Step = "authorize" | "capture" | "release" | "refund" | "wait";

type AllocationFacts = Pick<
  Allocation,
  "state" | "current" | "amount" | "authorizedAmount" | "amountToCapture" | "error" | "holdLost" | "cancelRefused"
>;

export type PaymentFacts = Pick<Payment, "goal" | "outcome" | "refusal" | "askOnPartialApproval"> & {
  allocations: AllocationFacts[];
};

export interface Decision {
  status: PaymentStatus;
  /** One for each allocation, in their order. */
  steps: Step[];
}

/** Where the current allocations are headed. */
type Direction = "roll-back" | "cancel" | "hold" | "capture";

const hasFailed = ({ state, error }: AllocationFacts): boolean => state === "FAILED" || error !== null;
const isDropped = ({ amountToCapture }: AllocationFacts): boolean => amountToCapture === 0;
const keepsNothing = ({ state }: AllocationFacts): boolean => ["FAILED", "CANCELLED", "REFUNDED"].includes(state);

/**
 * A call that is under way is finished whatever has changed since, because only its result shows what must be undone.
 */
const STEP_UNDER_WAY: Partial<Record<Allocation["state"], Step>> = {
  AUTH_INITIALIZED: "authorize",
  CAPTURE_INITIALIZED: "capture",
  CANCEL_INITIALIZED: "release",
  REFUND_INITIALIZED: "refund",
};

function directionOf(payment: PaymentFacts, current: AllocationFacts[]): Direction {
  if (payment.outcome === "FAILED" || payment.refusal !== null || current.some(hasFailed)) return "roll-back";
  const lostAHold = current.some((allocation) => allocation.holdLost && !isDropped(allocation));
  const tookMoney = current.some(({ state }) => state === "COMPLETED" || state.startsWith("REFUND"));
  if (lostAHold && tookMoney && payment.goal === "CAPTURE") return "roll-back";
  if (lostAHold || payment.goal === "CANCEL") return "cancel";
  return payment.goal === "HOLD" || awaitsPartialApprovalChoice(payment) ? "hold" : "capture";
}

function releaseStep({ state, cancelRefused }: AllocationFacts): Step {
  const canRelease = state === "AUTHORIZED" || state === "ACTION_REQUIRED" || (state === "ACCEPTED" && !cancelRefused);
  return canRelease ? "release" : "wait";
}

function stepFor(allocation: AllocationFacts, direction: Direction, noneAwaitsAuthorization: boolean): Step {
  const underWay = STEP_UNDER_WAY[allocation.state];
  if (underWay) return underWay;
  // An earlier attempt's charge that turns up late is undone too.
  if (direction === "roll-back" || !allocation.current)
    return allocation.state === "COMPLETED" ? "refund" : releaseStep(allocation);
  if (direction === "cancel" || isDropped(allocation)) return releaseStep(allocation);
  return direction === "capture" && noneAwaitsAuthorization && allocation.state === "AUTHORIZED" ? "capture" : "wait";
}

export function awaitsPartialApprovalChoice(
  payment: Pick<PaymentFacts, "askOnPartialApproval" | "goal" | "allocations">,
): boolean {
  const [only, second] = payment.allocations.filter(({ current }) => current);
  if (!only || second || !payment.askOnPartialApproval || payment.goal === "CANCEL") return false;
  return only.state === "AUTHORIZED" && !hasFailed(only) && only.authorizedAmount < only.amount;
}

function statusOf(payment: PaymentFacts, current: AllocationFacts[], direction: Direction): PaymentStatus {
  // An outcome that the merchant has been told is never taken back, whatever is still being tidied up.
  if (payment.outcome === "FAILED" || payment.outcome === "CANCELLED") return payment.outcome;
  if (direction === "roll-back") return current.every(keepsNothing) ? "FAILED" : "PENDING";
  const open = current.filter((allocation) => !keepsNothing(allocation) && allocation.state !== "COMPLETED");
  if (open.length === 0) return current.some(({ state }) => state === "COMPLETED") ? "COMPLETED" : "CANCELLED";
  if (open.some(awaitsProcessor)) return "PENDING";
  if (
    open.every((allocation) => allocation.state === "ACCEPTED") &&
    (direction !== "cancel" || open[0]?.cancelRefused)
  ) {
    return "ACCEPTED";
  }
  const isHeld = direction === "hold" && open.every(({ state }) => state === "AUTHORIZED");
  return isHeld && !awaitsPartialApprovalChoice(payment) ? "AUTHORIZED" : "PENDING";
}

/**
 * From a payment's stored state alone: its status, and the next step for each allocation. Requests, the sweep and
 * processor events all act on this and on nothing else, so recovery needs no logic of its own.
 */
export function decide(payment: PaymentFacts): Decision {
  const current = payment.allocations.filter((allocation) => allocation.current);
  const direction = directionOf(payment, current);
  const noneAwaitsAuthorization = current.every(
    ({ state }) => state !== "AUTH_INITIALIZED" && state !== "ACTION_REQUIRED",
  );
  return {
    status: statusOf(payment, current, direction),
    steps: payment.allocations.map((allocation) => stepFor(allocation, direction, noneAwaitsAuthorization)),
  };
}
