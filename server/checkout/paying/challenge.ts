import { changePayment, checkPayment, driveAndWait } from "@/server/core/payments/engine/drive";
import { currentAllocations } from "@/server/core/payments/model";
import { checkSetup } from "@/server/core/wallet/setup-engine";
import { plainDecline } from "@/server/outside/processor/errors";
import type { Context } from "@/server/platform/context";
import { keepAlive } from "../sessions/activity";
import type { Session } from "../sessions/model";

/** What a shopper can do when a payment or set-up waits for them. A repeat of any of these changes nothing. */

const NOT_AUTHENTICATED = plainDecline("payment_intent_authentication_failure", "The card was not authenticated.");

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
  const committed = await changePayment(ctx, checked, (draft) => {
    const unanswered =
      giveUp && currentAllocations(draft).find(({ nextAction }) => nextAction?.type === "AUTHENTICATE");
    if (unanswered) unanswered.error ??= NOT_AUTHENTICATED;
    return Boolean(unanswered);
  });
  await driveAndWait(ctx, committed, waitMs);
}
