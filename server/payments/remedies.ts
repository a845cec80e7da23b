import type { Context } from "../platform/context";
import { Problem } from "../platform/problems";
import { NEVER_CHARGED } from "./calls";
import { change, checkPayment, drive } from "./engine";
import { applyFinding } from "./findings";
import type { Payment } from "./model";
import { getPayment } from "./queries";

/** What an admin can do for a payment that needs attention. */

/** Asks the processor now, and retries an undo that the engine had stopped retrying. */
export async function recheckPayment(ctx: Context, merchantId: string, id: string): Promise<Payment> {
  await getPayment(ctx, merchantId, id);
  return checkPayment(ctx, id, {
    insist: true,
    only: ({ processorPaymentId, state, watched }) => Boolean(processorPaymentId) || state !== "FAILED" || watched,
  });
}

/** Fails a debit that the processor cannot account for. The sweep keeps looking, and undoes it if it turns up. */
export async function failUnlistedPayment(ctx: Context, merchantId: string, id: string): Promise<Payment> {
  const recorded = await change(ctx, await recheckPayment(ctx, merchantId, id), (draft, now) => {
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
      applyFinding(draft, allocation, { kind: "refused", decline: NEVER_CHARGED, unproven: true }, now);
    return true;
  });
  return drive(ctx, recorded);
}
