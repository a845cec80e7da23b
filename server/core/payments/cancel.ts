import type { Context } from "@/server/platform/context";
import type { ApiCaller } from "../merchants/api-caller";
import { auditHookOf } from "./engine/commit";
import { changePayment, driveAndWait } from "./engine/drive";
import { addToTimeline, canCancel, currentAllocations, type Payment } from "./model";
import { problemWith, wrongState } from "./problems";
import { getPayment } from "./queries";
import type { CancelRequest } from "./requests";

export function markCancelled(draft: Payment, now: Date, reason: string, message: string | null = null): void {
  Object.assign(draft, { goal: "CANCEL", cancellationReason: reason, cancellationMessage: message });
  for (const allocation of currentAllocations(draft)) allocation.cancelRefused = false;
  addToTimeline(draft, now, { type: "CANCEL_REQUESTED", detail: reason });
}

export async function cancelPayment(
  ctx: Context,
  apiCaller: ApiCaller,
  id: string,
  request: CancelRequest,
): Promise<Payment> {
  const { merchant, waitMs } = apiCaller;
  const committed = await changePayment(
    ctx,
    await getPayment(ctx, merchant.id, id),
    (draft, now) => {
      if (draft.status === "CANCELLED" || (draft.goal === "CANCEL" && draft.status === "PENDING")) {
        // The merchant's own cancel is final, also when the end of a checkout came first.
        const wasAbandoned = draft.abandonedAt !== null;
        draft.abandonedAt = null;
        return wasAbandoned;
      }
      if (!canCancel(draft)) throw wrongState(ctx, draft, merchant, "cancelled");
      markCancelled(draft, now, request.paymentCancellationReason, request.paymentCancellationMessage);
      draft.source = apiCaller.source ?? draft.source;
      return true;
    },
    auditHookOf(apiCaller),
  );
  const payment = await driveAndWait(ctx, committed, waitMs);
  if (payment.status === "PENDING" || payment.status === "CANCELLED") return payment;
  // The processor may have captured a card, or sent the debit on its way, before the cancellation reached it.
  const releasedSome = currentAllocations(payment).some(({ state }) => state === "CANCELLED");
  if (!releasedSome || payment.status !== "COMPLETED") throw wrongState(ctx, payment, merchant, "cancelled");
  const detail = `One card had been captured at the processor. The other was released; refund the ${payment.capturedAmount} cents that were taken`;
  throw problemWith(ctx, payment, merchant, "wrong-state", detail);
}
