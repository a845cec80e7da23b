import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { changePayment, checkPayment, drivePayment } from "./engine/drive";
import { NEVER_CHARGED } from "./engine/processor-calls";
import { applyProcessorResult } from "./engine/processor-results";
import type { Payment } from "./model";
import { getPayment } from "./queries";

/** What an admin can do for a payment that needs attention. */

/** Checks the payment with the processor now, and retries an undo that the engine had stopped retrying. */
export async function recheckPayment(ctx: Context, merchantId: string, id: string): Promise<Payment> {
  await getPayment(ctx, merchantId, id);
  return checkPayment(ctx, id, {
    force: true,
    only: ({ processorPaymentId, state, watched }) => Boolean(processorPaymentId) || state !== "FAILED" || watched,
  });
}

/** Fails a debit that the processor cannot account for. The sweep keeps looking, and undoes it if it turns up. */
export async function failUnlistedPayment(ctx: Context, merchantId: string, id: string): Promise<Payment> {
  const committed = await changePayment(ctx, await recheckPayment(ctx, merchantId, id), (draft, now) => {
    const unlisted = draft.allocations.filter(
      ({ state, processorPaymentId }) => state === "AUTH_INITIALIZED" && !processorPaymentId,
    );
    if (draft.attention !== "UNKNOWN_OUTCOME" || unlisted.length === 0) {
      throw new Problem(
        "wrong-state",
        "The processor has a record of this payment, so it cannot be marked as never made",
      );
    }
    for (const allocation of unlisted)
      applyProcessorResult(draft, allocation, { kind: "refused", decline: NEVER_CHARGED, unproven: true }, now);
    return true;
  });
  return drivePayment(ctx, committed);
}
