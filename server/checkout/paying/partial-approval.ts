import { type Merchant, minimumChargeOf } from "@/server/core/merchants/merchants";
import { checkDistinct } from "@/server/core/payments/allocations";
import { newAllocation } from "@/server/core/payments/attempt";
import { awaitsPartialApprovalChoice } from "@/server/core/payments/engine/decide";
import { changePayment, driveAndWait } from "@/server/core/payments/engine/drive";
import { splitHealthcareAmounts } from "@/server/core/payments/healthcare";
import { addToTimeline, currentAllocations, type Payment } from "@/server/core/payments/model";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { keepAlive } from "../sessions/activity";
import { originOf, ownPaymentOf } from "../sessions/attempts";
import type { Session } from "../sessions/model";
import { requireSplit } from "../sessions/permissions";
import { walletOwnerOf } from "../sessions/wallet-owner";
import { withinDeclineLimits } from "./decline-limits";
import { type CheckoutAllocation, resolveCheckoutAllocations } from "./pay";
import { checkEligibleCap } from "./screen-rules";

/** Counts as activity, and gives the session afresh with the payment that it began. */
async function continueAttempt(ctx: Context, known: Session): Promise<{ current: Session; payment: Payment }> {
  const current = await keepAlive(ctx, known);
  const payment = ownPaymentOf(current);
  if (!payment) throw new Problem("wrong-state", "This checkout session has no payment of its own under way");
  return { current, payment };
}

/** What a second card would pay: the rest, raised to the minimum charge if the first card can give up the difference. */
export function topUpAmountOf(ctx: Context, merchant: Merchant, { amount, authorizedAmount }: Payment): number {
  const minimum = minimumChargeOf(ctx, merchant);
  const rest = amount - authorizedAmount;
  return amount >= 2 * minimum ? Math.max(rest, minimum) : rest;
}

/** Keeps the approved part as the whole payment, if the merchant allows less. A repeat changes nothing. */
export async function acceptPartialApproval(ctx: Context, session: Session): Promise<Payment> {
  const { current, payment: known } = await continueAttempt(ctx, session);
  const { payment } = await changePayment(ctx, known, (draft, now) => {
    if (originOf(current, draft) !== "SELF" || !awaitsPartialApprovalChoice(draft)) return false;
    if (!draft.partialAuthorization) throw new Problem("feature-off", "This bill must be paid in full");
    draft.askOnPartialApproval = false;
    addToTimeline(draft, now, { type: "PARTIAL_APPROVAL_ACCEPTED", amount: draft.authorizedAmount });
    return true;
  });
  return payment;
}

/** Pays what a partial approval left with a second card, which joins the payment as its second allocation. A repeat changes nothing. */
export async function payRemainder(
  ctx: Context,
  session: Session,
  card: Omit<CheckoutAllocation, "amount">,
  { attemptsSeen, waitMs }: { attemptsSeen?: number; waitMs: number },
): Promise<Payment> {
  const { current, payment: known } = await continueAttempt(ctx, session);
  const attempt = attemptsSeen ?? known.attempt;
  const isWanted = (payment: Payment): boolean =>
    originOf(current, payment) === "SELF" && awaitsPartialApprovalChoice(payment) && payment.attempt === attempt;
  if (!isWanted(known)) return driveAndWait(ctx, { payment: known, begun: [] }, waitMs);

  const owner = await walletOwnerOf(ctx, session);
  requireSplit(session, owner.merchant);
  const { allocations } = await resolveCheckoutAllocations(ctx, session, owner, [
    { ...card, amount: topUpAmountOf(ctx, owner.merchant, known) },
  ]);
  const [allocation] = allocations;
  if (allocation?.method.type !== "CARD") throw new Problem("method-unusable", "The rest can be paid only with a card");
  checkDistinct([...currentAllocations(known).map(({ method }) => method), allocation.method]);

  const addCard = (draft: Payment, now: Date): boolean => {
    const [first] = currentAllocations(draft);
    if (!first || !isWanted(draft)) return false;
    first.amount = draft.amount - allocation.amount;
    // What the first card gives up to a raised rest is never captured.
    if (first.amount < first.authorizedAmount)
      Object.assign(first, { authorizedAmount: first.amount, amountToCapture: first.amount });
    const takesFirst = allocation.method.healthcareCard && !first.method.healthcareCard ? 1 : 0;
    const [taken, left] = draft.healthcare
      ? splitHealthcareAmounts(draft.healthcare, [first.amount, allocation.amount], takesFirst)
      : [null, null];
    first.healthcare = taken;
    draft.allocations.push({
      ...newAllocation(draft, 1 - first.position, allocation, now),
      topUp: true,
      healthcare: left,
    });
    if (allocation.method.healthcareCard) checkEligibleCap(draft);
    addToTimeline(draft, now, { type: "SECOND_CARD_ADDED", amount: allocation.amount });
    return true;
  };
  return withinDeclineLimits(ctx, session, async () =>
    driveAndWait(ctx, await changePayment(ctx, known, addCard), waitMs),
  );
}
