import type { Context } from "../platform/context";
import { Problem } from "../platform/problems";
import { askProcessor } from "../processor/ask";
import { plainDecline, ProcessorError } from "../processor/errors";
import { consultAboutLeg, driveRefund, failedWith, type LegOutcome, recordOutcomes } from "./engine";
import type { Leg, Refund } from "./model";
import { getRefund } from "./queries";

/** What an admin can do for a refund that needs attention. */

const NEVER_MADE = plainDecline("processing_error", "The processor has no record of this refund.");
const STILL_POSSIBLE =
  "The processor is not answering, and may still make this refund. It is sent again by itself; try this again later.";

export async function recheckRefund(ctx: Context, merchantId: string, id: string): Promise<Refund> {
  return driveRefund(ctx, await getRefund(ctx, merchantId, id), "resend");
}

/**
 * A refund cannot be undone, and the sweep may be resending it at this moment. So a leg is failed only once no resend
 * can run: it is too old to be sent, or the processor replays an error for its key.
 */
async function lastWord(ctx: Context, refund: Refund, leg: Leg): Promise<LegOutcome> {
  try {
    return (await consultAboutLeg(ctx, refund, leg, "resend")) ?? failedWith(NEVER_MADE);
  } catch (error) {
    if (!(error instanceof ProcessorError)) throw error;
    if (!error.isReplay) throw new Problem("wrong-state", STILL_POSSIBLE);
  }
  return (await askProcessor(ctx, () => consultAboutLeg(ctx, refund, leg, "look"))) ?? failedWith(NEVER_MADE);
}

/** Fails the legs that the processor still does not list, which frees their amounts. One that turns up later is mirrored. */
export async function failUnlistedRefund(ctx: Context, merchantId: string, id: string): Promise<Refund> {
  const refund = await getRefund(ctx, merchantId, id);
  if (refund.attention !== "UNKNOWN_OUTCOME")
    throw new Problem("wrong-state", "This refund is not waiting for an admin");
  const outcomes = new Map<string, LegOutcome>();
  for (const leg of refund.legs.filter(({ status, processorRefundId }) => status === "PENDING" && !processorRefundId)) {
    outcomes.set(leg.id, await lastWord(ctx, refund, leg));
  }
  return recordOutcomes(ctx, refund, outcomes);
}
