import type { Context } from "@/server/platform/context";
import { MAX_METADATA_PAIRS } from "@/server/platform/fields";
import { sumOf } from "@/server/platform/money";
import { invalidField, Problem } from "@/server/platform/problems";
import type { ApiCaller } from "../merchants/api-caller";
import { auditHookOf } from "./engine/commit";
import { changePayment, driveAndWait } from "./engine/drive";
import { addToTimeline, type Allocation, currentAllocations, type Payment } from "./model";
import { wrongState } from "./problems";
import { getPayment } from "./queries";
import type { CaptureRequest } from "./requests";

/** The allocations that a request names. A top-level amount stands for the only card's. */
function namedIn(
  [first, second]: Allocation[],
  { amount, paymentAllocations: named }: CaptureRequest,
): CaptureRequest["paymentAllocations"] {
  if (amount === undefined || !first || second) return named;
  return (named ?? [{ id: first.id }]).map((each) => ({ amount, ...each }));
}

/** The cents to capture from each current allocation, 0 for one that is left out. */
function capturePlan(current: Allocation[], request: CaptureRequest): number[] {
  const named = namedIn(current, request);
  if (request.amount !== undefined && !named)
    throw invalidField("/amount", "amount cannot say which card of a split to capture. Send paymentAllocations");
  if (named?.some(({ id }) => !current.some((allocation) => allocation.id === id))) {
    throw new Problem("wrong-state", "paymentAllocations names an allocation that is not part of this payment");
  }
  const plan = current.map(({ id, authorizedAmount }) => {
    const requested = named ? named.find((each) => each.id === id) : { amount: undefined };
    const amount = requested ? (requested.amount ?? authorizedAmount) : 0;
    if (amount > authorizedAmount) {
      throw new Problem(
        "amount-out-of-range",
        `The amount to capture cannot be more than the ${authorizedAmount} cents authorized`,
      );
    }
    return amount;
  });
  if (request.amount !== undefined && request.amount !== sumOf(plan, (cents) => cents))
    throw invalidField("/amount", "amount must equal the sum of the amounts of paymentAllocations", "mismatch");
  return plan;
}

/** Checked first, because a capture that the processor refuses costs the hold. */
function checkCaptureMinimum(ctx: Context, plan: number[]): void {
  const min = ctx.processor.capabilities.minimumCharge;
  if (plan.some((cents) => cents > 0 && cents < min)) {
    throw new Problem(
      "amount-out-of-range",
      `The amount to capture from a card must be at least ${min} cents. The hold is still in place: capture more, or cancel it`,
    );
  }
}

function isSameCapture(payment: Payment, request: CaptureRequest): boolean {
  if (
    !payment.authorizeCard ||
    (payment.status !== "COMPLETED" && !(payment.goal === "CAPTURE" && payment.status === "PENDING"))
  ) {
    return false;
  }
  const current = currentAllocations(payment);
  const plan = capturePlan(current, request);
  return current.every((each, index) => plan[index] === (each.amountToCapture ?? each.capturedAmount));
}

export async function capturePayment(
  ctx: Context,
  apiCaller: ApiCaller,
  id: string,
  request: CaptureRequest,
): Promise<Payment> {
  const { merchant, waitMs } = apiCaller;
  const committed = await changePayment(
    ctx,
    await getPayment(ctx, merchant.id, id),
    (draft, now) => {
      if (isSameCapture(draft, request)) return false;
      if (draft.status !== "AUTHORIZED") throw wrongState(ctx, draft, merchant, "captured");
      const current = currentAllocations(draft);
      const plan = capturePlan(current, request);
      checkCaptureMinimum(ctx, plan);
      draft.metadata = { ...draft.metadata, ...request.metadata };
      if (Object.keys(draft.metadata).length > MAX_METADATA_PAIRS) {
        throw invalidField(
          "/metadata",
          `metadata must have at most ${MAX_METADATA_PAIRS} pairs, counting those that the payment has`,
          "wrong_length",
        );
      }
      draft.goal = "CAPTURE";
      draft.source = apiCaller.source ?? draft.source;
      current.forEach((allocation, index) => (allocation.amountToCapture = plan[index] ?? 0));
      addToTimeline(draft, now, { type: "CAPTURE_REQUESTED", amount: sumOf(plan, (cents) => cents) });
      return true;
    },
    auditHookOf(apiCaller),
  );
  const payment = await driveAndWait(ctx, committed, waitMs);
  if (payment.status === "CANCELLED") throw wrongState(ctx, payment, merchant, "captured");
  return payment;
}
