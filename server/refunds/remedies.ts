import type { Context } from "../platform/context";
import { Problem } from "../platform/problems";
import { askProcessor } from "../processor/ask";
import { plainDecline } from "../processor/errors";
import { consultAboutLeg, driveRefund, failedWith, type LegOutcome, recordOutcomes } from "./engine";
import type { Refund } from "./model";
import { getRefund } from "./queries";

/** What an admin can do for a refund that needs attention. */

const NEVER_MADE = plainDecline("processing_error", "The processor has no record of this refund.");

export async function recheckRefund(ctx: Context, merchantId: string, id: string): Promise<Refund> {
  return driveRefund(ctx, await getRefund(ctx, merchantId, id), "resend");
}

/** Fails the legs that the processor still does not list, which frees their amounts. One that turns up later is mirrored. */
export async function failUnlistedRefund(ctx: Context, merchantId: string, id: string): Promise<Refund> {
  const refund = await getRefund(ctx, merchantId, id);
  if (refund.attention !== "UNKNOWN_OUTCOME")
    throw new Problem("wrong-state", "This refund is not waiting for an admin");
  const outcomes = new Map<string, LegOutcome>();
  for (const leg of refund.legs.filter(({ status, processorRefundId }) => status === "PENDING" && !processorRefundId)) {
    outcomes.set(
      leg.id,
      (await askProcessor(ctx, () => consultAboutLeg(ctx, refund, leg, "look"))) ?? failedWith(NEVER_MADE),
    );
  }
  return recordOutcomes(ctx, refund, outcomes);
}
