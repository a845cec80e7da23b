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

/** The cents to capture from each current allocation, 0 for one that is left out. */
function capturePlan(current: Allocation[], { paymentAllocations: named }: CaptureRequest): number[] {
  if (named?.some(({ id }) => !current.some((allocation) => allocation.id === id))) {
    throw new Problem("wrong-state", "paymentAllocations names an allocation that is not part of this payment");
  }
  return current.map(({ id, authorizedAmount }) => {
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
