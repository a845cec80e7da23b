import { changePayment, checkPayment, driveAndWait } from "@/server/core/payments/engine/drive";
import { currentAllocations } from "@/server/core/payments/model";
import { checkSetup } from "@/server/core/wallet/setup-engine";
import { plainDecline } from "@/server/outside/processor/errors";
import type { Context } from "@/server/platform/context";
import { keepAlive } from "../sessions/activity";
import { originOf, ownPaymentOf } from "../sessions/attempts";
import type { Session } from "../sessions/model";
import { reserveProcessorCalls } from "../sessions/processor-calls";

const NOT_AUTHENTICATED = plainDecline("payment_intent_authentication_failure", "The card was not authenticated.");

/**
 * Goes on with a payment or set-up after its 3-D Secure challenge. With `giveUp`, a card that is still not
 * authenticated fails, and the other is released. A repeat changes nothing.
 */
export async function resumeAfterChallenge(
  ctx: Context,
  known: Session,
  giveUp: boolean,
  waitMs: number,
): Promise<void> {
  const session = await keepAlive(ctx, known);
  const setups = await ctx.db.paymentMethodSetup.findMany({
    where: { checkoutSessionId: session.id, status: "PENDING", processorSetupId: { not: null }, paymentMethodId: null },
  });
  const payment = ownPaymentOf(session);
  const challengedIds = (payment?.allocations ?? [])
    .filter(({ state }) => state === "ACTION_REQUIRED")
    .map(({ id }) => id);
  // Beyond its limit a holder is not refused: the sweep finds the answer a moment later.
  const mayAsk = await reserveProcessorCalls(ctx, session, setups.length + challengedIds.length);
  if (mayAsk || giveUp) for (const { id } of setups) await checkSetup(ctx, id, { abandon: giveUp });
  if (payment?.status !== "PENDING") return;
  const checked = mayAsk
    ? await checkPayment(ctx, payment.id, { only: ({ id }) => challengedIds.includes(id) })
    : payment;
  const committed = await changePayment(ctx, checked, (draft) => {
    const challenged =
      giveUp &&
      originOf(session, draft) === "SELF" &&
      currentAllocations(draft).find(({ nextAction }) => nextAction?.type === "AUTHENTICATE");
    if (challenged) challenged.error ??= NOT_AUTHENTICATED;
    return Boolean(challenged);
  });
  await driveAndWait(ctx, committed, waitMs);
}
