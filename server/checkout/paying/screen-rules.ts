import { type Merchant, minimumChargeOf } from "@/server/core/merchants/merchants";
import {
  eligibleOf,
  eligibleShareOf,
  healthcareSideOf,
  splitHealthcareAmounts,
} from "@/server/core/payments/healthcare";
import { currentAllocations, attemptsLeft, type Payment } from "@/server/core/payments/model";
import type { Context } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";
import { Problem } from "@/server/platform/problems";
import { channelsOf, type Session } from "../sessions/model";
import { canSplit } from "../sessions/permissions";

/** What Tandem's own screens do for an HSA/FSA card. A call through REST is charged as it was sent. */

/** The processor is not told which card is an HSA/FSA card, so only Tandem can keep it to the eligible amount. */
export function checkEligibleCap(payment: Payment): void {
  if (!payment.healthcare) return;
  const asked = sumOf(currentAllocations(payment), ({ method, amount }) => (method.healthcareCard ? amount : 0));
  if (asked > eligibleOf(payment.healthcare)) throw new Problem("above-eligible-amount");
}

/** Whether the screens ask for a partial approval of their own accord. They do only if another card could pay the rest. */
export function asksPartialApproval(
  ctx: Context,
  session: Session,
  merchant: Merchant,
  { amount, healthcare }: Pick<Payment, "amount" | "healthcare">,
): boolean {
  return (
    ctx.processor.capabilities.partialAuthorization &&
    session.config.options.onPartialAuthorization !== "DECLINE" &&
    eligibleOf(healthcare) > 0 &&
    amount >= 2 * minimumChargeOf(ctx, merchant) &&
    canSplit(session, merchant) &&
    channelsOf(session, merchant).card.some((channel) => channel !== "APPLE_PAY" && channel !== "GOOGLE_PAY")
  );
}

/** Gives the healthcare amounts of a split to its HSA/FSA card, and returns the position of the card that may fall short. */
function favourHealthcareCard(draft: Payment, minimum: number): number | null {
  const [first, second] = currentAllocations(draft);
  if (!first || !second || !draft.healthcare) return null;
  const side = healthcareSideOf(
    [first, second].map(({ amount, method }) => ({ amount, isMarked: method.healthcareCard })),
    eligibleShareOf(eligibleOf(draft.healthcare), draft.amount, minimum),
  );
  [first.healthcare, second.healthcare] = splitHealthcareAmounts(draft.healthcare, [first.amount, second.amount], side);
  // Moving the rest to the other card takes an attempt.
  return attemptsLeft(draft) > 0 ? side : null;
}

/** Amends the working copy of an attempt that a screen begins. Throws, and so uses up no attempt, above the cap. */
export function applyScreenRules(ctx: Context, session: Session, merchant: Merchant, draft: Payment): void {
  checkEligibleCap(draft);
  const isSplit = currentAllocations(draft).length > 1;
  // A partial approval that the merchant asked for follows the merchant's own option.
  if (!isSplit && draft.partialAuthorization) return;
  const position = isSplit ? favourHealthcareCard(draft, minimumChargeOf(ctx, merchant)) : 0;
  if (position === null || !asksPartialApproval(ctx, session, merchant, draft)) return;
  draft.partialPosition = position;
  draft.askOnPartialApproval = true;
}
