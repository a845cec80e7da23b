import { changePayment, checkPayment, driveAndWait } from "@/server/core/payments/engine/drive";
import { currentAllocations } from "@/server/core/payments/model";
import { checkSetup } from "@/server/core/wallet/setup-engine";
import { plainDecline } from "@/server/outside/processor/errors";
import type { Context } from "@/server/platform/context";
import { keepAlive } from "../sessions/activity";
import type { Session } from "../sessions/model";

const NOT_AUTHENTICATED = plainDecline("payment_intent_authentication_failure", "The card was not authenticated.");

/**
 * Goes on with a payment or set-up after its 3-D Secure challenge. With `giveUp`, a card that is still not
 * authenticated fails, and the other is released. A repeat changes nothing.
 */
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
  const committed = await changePayment(ctx, checked, (draft) => {
    const challenged =
      giveUp && currentAllocations(draft).find(({ nextAction }) => nextAction?.type === "AUTHENTICATE");
    if (challenged) challenged.error ??= NOT_AUTHENTICATED;
    return Boolean(challenged);
  });
  await driveAndWait(ctx, committed, waitMs);
}
