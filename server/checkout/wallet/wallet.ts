import type { Consent } from "@/server/core/wallet/consent";
import { deleteMethod, editMethod, getMethod } from "@/server/core/wallet/methods";
import { type PaymentMethod, statusOf } from "@/server/core/wallet/model";
import type { InlineMethod, MethodEdit } from "@/server/core/wallet/requests";
import { saveMethod } from "@/server/core/wallet/setups";
import { readToken } from "@/server/core/wallet/tokens";
import type { Setup } from "@/server/core/wallet/view";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { keepAlive, noteActivity } from "../sessions/activity";
import { requireOpen } from "../sessions/close";
import { isAgentsOwn, MAX_FAILED_SETUPS, MAX_SETUPS, type Session } from "../sessions/model";
import { channelOfNewMethod, offersSavedMethod, requireMode } from "../sessions/permissions";
import { walletOwnerOf } from "../sessions/wallet-owner";

/** What a checkout session can do with its customer's wallet. */

export interface MethodToAdd {
  paymentMethod: InlineMethod;
  consent?: Consent;
  authRequired: boolean;
  /** Set by the server alone, for a token that came from a confirmed call. */
  keyedByPhone?: boolean;
}

export async function addMethod(ctx: Context, session: Session, given: MethodToAdd, waitMs: number): Promise<Setup> {
  requireMode(session, "PAYMENT_METHOD_ENTRY", "WALLET", "PAYMENT_METHOD_SELECT", "PAYMENT_WITH_WALLET");
  requireOpen(session);
  if (session.config.options.saveDisabled && session.bill)
    throw new Problem("feature-off", "This checkout session does not save methods");
  const owner = await walletOwnerOf(ctx, session);
  const token = await readToken(ctx, owner, given.paymentMethod);
  channelOfNewMethod(session, owner.merchant, token.method, given.keyedByPhone ?? false);
  return saveMethod(
    ctx,
    {
      ...owner,
      ...token,
      consent: given.consent ?? null,
      shopperPresent: given.authRequired && !isAgentsOwn(session),
      source: session.source,
      checkoutSessionId: session.id,
      // Noting the activity locks the session, so concurrent tries are counted one after another.
      async admit(tx) {
        if (!(await noteActivity(tx, session, ctx.clock.now()))) throw new Problem("session-finished");
        const tries = await tx.paymentMethodSetup.findMany({
          where: { checkoutSessionId: session.id },
          select: { paymentMethodId: true },
        });
        const fruitless = tries.filter(({ paymentMethodId }) => !paymentMethodId);
        if (fruitless.length >= MAX_FAILED_SETUPS || tries.length >= MAX_SETUPS) {
          throw new Problem("attempts-used-up", "No more methods can be added in this checkout session");
        }
      },
    },
    waitMs,
  );
}

export async function editOwnMethod(
  ctx: Context,
  session: Session,
  id: string,
  edit: Omit<MethodEdit, "agent">,
): Promise<PaymentMethod> {
  requireMode(session, "WALLET");
  await keepAlive(ctx, session);
  const { merchant } = await walletOwnerOf(ctx, session);
  const agent = isAgentsOwn(session) ? (session.agent ?? undefined) : undefined;
  return editMethod(
    ctx,
    merchant,
    await getMethod(ctx, merchant, id, session.customerId),
    { ...edit, agent },
    session.source,
  );
}

export async function removeOwnMethod(ctx: Context, session: Session, id: string): Promise<void> {
  requireMode(session, "WALLET");
  await keepAlive(ctx, session);
  const { merchant } = await walletOwnerOf(ctx, session);
  await deleteMethod(ctx, merchant.id, await getMethod(ctx, merchant, id, session.customerId), session.source);
}

async function complete(ctx: Context, session: Session, paymentMethodId?: string): Promise<void> {
  // A session with a bill is completed by its payment alone.
  const status = session.bill ? undefined : "COMPLETED";
  await ctx.db.$transaction(async (tx) => {
    const { count } = await tx.checkoutSession.updateMany({
      where: { id: session.id, status: "CREATED" },
      data: { status, paymentMethodId },
    });
    if (count === 0) throw new Problem("session-finished");
    if (status)
      await tx.checkoutSession.updateMany({
        where: { parentId: session.id, status: "CREATED" },
        data: { status: "CANCELED" },
      });
  });
}

export async function selectMethod(ctx: Context, session: Session, id: string): Promise<void> {
  requireMode(session, "PAYMENT_METHOD_SELECT");
  requireOpen(session);
  const { merchant } = await walletOwnerOf(ctx, session);
  const method = await getMethod(ctx, merchant, id, session.customerId);
  if (statusOf(method, ctx.clock.now()) !== "ACTIVE" || !offersSavedMethod(session, merchant, method))
    throw new Problem("method-unusable");
  await complete(ctx, session, method.id);
}

/** "Done", in the modes that have no last action of their own. */
export async function finishSession(ctx: Context, session: Session): Promise<void> {
  requireMode(session, "WALLET", "PAYMENT_METHOD_DISPLAY");
  requireOpen(session);
  if (!session.bill) await complete(ctx, session);
}
