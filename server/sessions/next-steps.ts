import { newAllocation } from "../payments/attempt";
import { awaitsPartialAnswer } from "../payments/decide";
import { change, checkPayment, driveAndWait } from "../payments/engine";
import { shareHealthcare } from "../payments/healthcare";
import { addToTimeline, currentAllocations, type Payment } from "../payments/model";
import { checkDistinct } from "../payments/shares";
import { loadPayment } from "../payments/store";
import type { Context } from "../platform/context";
import { Problem } from "../platform/problems";
import { plainDecline } from "../processor/errors";
import { checkSetup } from "../wallet/setup-engine";
import { keepAlive } from "./activity";
import type { Session } from "./model";
import { allowedShares, type CheckoutShare, holderOf } from "./pay";
import { canSplit } from "./permissions";

/** What a shopper can do when a payment or set-up waits for them. A repeat of any of these changes nothing. */

const NOT_AUTHENTICATED = plainDecline("payment_intent_authentication_failure", "The card was not authenticated.");

async function paymentOf(ctx: Context, session: Session): Promise<Payment> {
  if (!session.paymentId) throw new Problem("wrong-state", "This checkout session has no payment yet");
  return loadPayment(ctx.pool, session.paymentId);
}

/** After a 3-D Secure challenge. With `giveUp`, a card that is still not authenticated fails, and the other is released. */
export async function resumeAfterChallenge(
  ctx: Context,
  session: Session,
  giveUp: boolean,
  waitMs: number,
): Promise<void> {
  await keepAlive(ctx, session);
  const setups = await ctx.db.paymentMethodSetup.findMany({
    where: { checkoutSessionId: session.id, status: "PENDING", processorSetupId: { not: null } },
  });
  for (const { id } of setups) await checkSetup(ctx, id, { abandon: giveUp });
  if (!session.paymentId) return;
  const checked = await checkPayment(ctx, session.paymentId, { only: ({ state }) => state === "ACTION_REQUIRED" });
  const recorded = await change(ctx, checked, (draft) => {
    const unanswered =
      giveUp && currentAllocations(draft).find(({ nextAction }) => nextAction?.type === "AUTHENTICATE");
    if (unanswered) unanswered.error ??= NOT_AUTHENTICATED;
    return Boolean(unanswered);
  });
  await driveAndWait(ctx, recorded, waitMs);
}

export async function acceptPartialApproval(ctx: Context, session: Session): Promise<Payment> {
  await keepAlive(ctx, session);
  const { payment } = await change(ctx, await paymentOf(ctx, session), (draft, now) => {
    if (!awaitsPartialAnswer(draft)) return false;
    draft.askOnPartialApproval = false;
    addToTimeline(draft, now, { type: "PARTIAL_APPROVAL_ACCEPTED", amount: draft.authorizedAmount });
    return true;
  });
  return payment;
}

/** Pays what a partial approval left with a second card, which joins the payment as its second allocation. */
export async function payRemainder(
  ctx: Context,
  session: Session,
  card: Omit<CheckoutShare, "amount">,
  { attemptsSeen, waitMs }: { attemptsSeen?: number; waitMs: number },
): Promise<Payment> {
  await keepAlive(ctx, session);
  const known = await paymentOf(ctx, session);
  const attempt = attemptsSeen ?? known.attempt;
  const isWanted = (payment: Payment): boolean => awaitsPartialAnswer(payment) && payment.attempt === attempt;
  if (!isWanted(known)) return driveAndWait(ctx, { payment: known, begun: [] }, waitMs);

  const holder = await holderOf(ctx, session);
  if (!canSplit(session, holder.merchant))
    throw new Problem("feature-off", "Split tender is not turned on for this checkout session");
  const { shares } = await allowedShares(ctx, session, holder, [
    { ...card, amount: known.amount - known.authorizedAmount },
  ]);
  const [share] = shares;
  if (share?.method.type !== "CARD") throw new Problem("method-unusable", "The rest can be paid only with a card");
  checkDistinct([...currentAllocations(known).map(({ method }) => method), share.method]);

  const recorded = await change(ctx, known, (draft, now) => {
    const [first] = currentAllocations(draft);
    if (!first || !isWanted(draft)) return false;
    first.amount = first.authorizedAmount;
    const [taken, left] = draft.healthcare
      ? shareHealthcare(draft.healthcare, [first.amount, share.amount], 0)
      : [null, null];
    first.healthcare = taken;
    draft.allocations.push({ ...newAllocation(draft, 1, share, now), topUp: true, healthcare: left });
    addToTimeline(draft, now, { type: "SECOND_CARD_ADDED", amount: share.amount });
    return true;
  });
  return driveAndWait(ctx, recorded, waitMs);
}
