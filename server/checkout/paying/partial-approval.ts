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
import { type CheckoutAllocation, resolveCheckoutAllocations } from "./pay";

/** Counts as activity, and gives the session afresh with the payment that it began. */
async function continueAttempt(ctx: Context, known: Session): Promise<{ current: Session; payment: Payment }> {
  const current = await keepAlive(ctx, known);
  const payment = ownPaymentOf(current);
  if (!payment) throw new Problem("wrong-state", "This checkout session has no payment of its own under way");
  return { current, payment };
}

/** Keeps the approved part as the whole payment. A repeat changes nothing. */
export async function acceptPartialApproval(ctx: Context, session: Session): Promise<Payment> {
  const { current, payment: known } = await continueAttempt(ctx, session);
  const { payment } = await changePayment(ctx, known, (draft, now) => {
    if (originOf(current, draft) !== "SELF" || !awaitsPartialApprovalChoice(draft)) return false;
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
    { ...card, amount: known.amount - known.authorizedAmount },
  ]);
  const [allocation] = allocations;
  if (allocation?.method.type !== "CARD") throw new Problem("method-unusable", "The rest can be paid only with a card");
  checkDistinct([...currentAllocations(known).map(({ method }) => method), allocation.method]);

  const committed = await changePayment(ctx, known, (draft, now) => {
    const [first] = currentAllocations(draft);
    if (!first || !isWanted(draft)) return false;
    first.amount = first.authorizedAmount;
    const [taken, left] = draft.healthcare
      ? splitHealthcareAmounts(draft.healthcare, [first.amount, allocation.amount], 0)
      : [null, null];
    first.healthcare = taken;
    draft.allocations.push({ ...newAllocation(draft, 1, allocation, now), topUp: true, healthcare: left });
    addToTimeline(draft, now, { type: "SECOND_CARD_ADDED", amount: allocation.amount });
    return true;
  });
  return driveAndWait(ctx, committed, waitMs);
}
