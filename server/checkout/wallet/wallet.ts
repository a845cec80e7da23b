import type { Consent } from "@/server/core/wallet/consent";
import { deleteMethod, editMethod, getMethod } from "@/server/core/wallet/methods";
import { type PaymentMethod, type Setup, statusOf } from "@/server/core/wallet/model";
import { actingAgentOf } from "@/server/core/wallet/payer";
import type { InlineMethod, MethodEdit } from "@/server/core/wallet/requests";
import { saveMethod } from "@/server/core/wallet/setups";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { keepAlive, noteActivity } from "../sessions/activity";
import { completeSession } from "../sessions/complete";
import { countedSetups } from "../sessions/counted-setups";
import { MAX_FAILED_SETUPS, MAX_SETUPS, type Session } from "../sessions/model";
import { channelOfNewMethod, offersSavedMethod, requireMode, requireOpen } from "../sessions/permissions";
import { requireProcessorCalls } from "../sessions/processor-calls";
import { readHoldersToken, walletOwnerOf } from "../sessions/wallet-owner";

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
  const token = await readHoldersToken(ctx, session, owner, given.paymentMethod);
  channelOfNewMethod(session, owner.merchant, token.method, given.keyedByPhone ?? false);
  return saveMethod(
    ctx,
    {
      ...owner,
      ...token,
      consent: given.consent ?? null,
      authRequired: given.authRequired,
      source: session.source,
      checkoutSessionId: session.id,
      // Noting the activity locks the session, so concurrent tries are counted one after another.
      async beforeStore(tx) {
        if (!(await noteActivity(tx, session, ctx.clock.now()))) throw new Problem("session-finished");
        const tries = await countedSetups(tx, session.id);
        const unsaved = tries.filter(({ paymentMethodId }) => !paymentMethodId);
        if (unsaved.length >= MAX_FAILED_SETUPS || tries.length >= MAX_SETUPS) {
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
  const { merchant, medications } = await walletOwnerOf(ctx, session);
  await requireProcessorCalls(ctx, session, 1);
  const agent = actingAgentOf(session.payer) ?? undefined;
  return editMethod(
    ctx,
    merchant,
    await getMethod(ctx, merchant, id, session.customerId),
    { ...edit, agent },
    session.source,
    agent && session.id,
    medications,
  );
}

export async function removeOwnMethod(ctx: Context, session: Session, id: string): Promise<void> {
  requireMode(session, "WALLET");
  await keepAlive(ctx, session);
  const { merchant } = await walletOwnerOf(ctx, session);
  const method = await getMethod(ctx, merchant, id, session.customerId);
  await deleteMethod(ctx, merchant.id, method, session.source, actingAgentOf(session.payer) ? session.id : undefined);
}

export async function selectMethod(ctx: Context, session: Session, id: string): Promise<void> {
  requireMode(session, "PAYMENT_METHOD_SELECT");
  requireOpen(session);
  const { merchant } = await walletOwnerOf(ctx, session);
  const method = await getMethod(ctx, merchant, id, session.customerId);
  if (statusOf(method, ctx.clock.now()) !== "ACTIVE" || !offersSavedMethod(session, merchant, method))
    throw new Problem("method-unusable");
  await completeSession(ctx, session, method.id);
}
