import { callWithRetries } from "@/server/outside/processor/call";
import { outageError, ProcessorError } from "@/server/outside/processor/errors";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { type AllocationOutcome, commitOutcomes, driveRefund, failedWith, sendOrFindRefund } from "./engine";
import type { Refund, RefundAllocation } from "./model";
import { getRefund } from "./queries";

/** What an admin can do for a refund that needs attention. */

export const NEVER_MADE = outageError("The processor has no record of this refund.");
const STILL_POSSIBLE =
  "The processor is not answering, and may still make this refund. It is sent again by itself; try this again later.";
const CANNOT_TELL =
  "The processor refuses Tandem's calls, so this refund may still be made. Mend the set-up fault under Needs attention first.";

export async function recheckRefund(ctx: Context, merchantId: string, id: string): Promise<Refund> {
  return driveRefund(ctx, await getRefund(ctx, merchantId, id), "resend");
}

/**
 * A refund cannot be undone, and the sweep may be resending it at this moment. So an allocation is failed only once no resend
 * can run: it is too old to be sent, or the processor replays an error for its key.
 */
async function finalOutcome(ctx: Context, refund: Refund, allocation: RefundAllocation): Promise<AllocationOutcome> {
  try {
    return (await sendOrFindRefund(ctx, refund, allocation, "resend")) ?? failedWith(NEVER_MADE);
  } catch (error) {
    if (!(error instanceof ProcessorError)) throw error;
    if (error.setupFault) throw new Problem("wrong-state", CANNOT_TELL);
    if (!error.isReplay) throw new Problem("wrong-state", STILL_POSSIBLE);
  }
  return (
    (await callWithRetries(ctx, () => sendOrFindRefund(ctx, refund, allocation, "read-only"))) ?? failedWith(NEVER_MADE)
  );
}

/** Fails the allocations that the processor still does not list, which frees their amounts. A refund that turns up later is imported by `syncRefund`. */
export async function failUnlistedRefund(ctx: Context, merchantId: string, id: string): Promise<Refund> {
  const refund = await getRefund(ctx, merchantId, id);
  if (refund.attention !== "UNKNOWN_OUTCOME")
    throw new Problem("wrong-state", "This refund is not waiting for an admin");
  const outcomes = new Map<string, AllocationOutcome>();
  for (const allocation of refund.allocations.filter(
    ({ status, processorRefundId }) => status === "PENDING" && !processorRefundId,
  )) {
    outcomes.set(allocation.id, await finalOutcome(ctx, refund, allocation));
  }
  return commitOutcomes(ctx, refund, outcomes);
}
