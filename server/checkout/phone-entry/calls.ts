import type { CallEnding, PhoneCall } from "@/prisma/generated/client";
import { activeMerchant, type Merchant } from "@/server/core/merchants/merchants";
import type { AllocationRequest } from "@/server/core/payments/requests";
import { isCasiDown } from "@/server/outside/telephony/casi";
import type { Context } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { orNotFound, Problem, unavailable } from "@/server/platform/problems";
import { keepAlive } from "../sessions/activity";
import { channelsOf, type Session } from "../sessions/model";
import { type CallChange, ended, isUnconfirmed } from "./decide";
import { ownsLine } from "./line-owner";
import { pollCalls } from "./poll-calls";

/** Per session. Five attempts with two cards each need ten, and the rest allows for mistakes. */
const MAX_CALLS = 30;

export function offersPhoneEntry(ctx: Context, session: Session, merchant: Merchant): boolean {
  const isAllowed = channelsOf(session, merchant).card.includes("TELEPHONIC_ENTRY");
  return isAllowed && session.payer.kind === "AGENT" && ctx.settings.casi !== null;
}

const dueForRemoval = (ending: CallEnding, now: Date): CallChange => ({ ...ended(ending, now), nextStepAt: now });

/** Ends the agent's earlier call, as an agent has one line. */
async function freeLine(tx: Transaction, msid: string, now: Date): Promise<void> {
  await lockNames(tx, [`phone line ${msid}`]);
  const live = { msid, state: { not: "ENDED" } } as const;
  await tx.phoneCall.updateMany({ where: live, data: dueForRemoval("REPLACED", now) });
  await tx.phoneCall.updateMany({ where: { msid, nextStepAt: { gt: now } }, data: { nextStepAt: now } });
}

/** Records the call and returns. The insert follows at once, and the worker's sweep does the rest. */
export async function startCall(ctx: Context, session: Session): Promise<PhoneCall> {
  const msid = session.agent?.userId;
  const merchant = await activeMerchant(ctx, session.merchantId);
  if (!msid || !offersPhoneEntry(ctx, session, merchant))
    throw new Problem("feature-off", "Phone entry is not available in this checkout session");
  if (!(await ownsLine(ctx, session, merchant)))
    throw new Problem("wrong-state", "This agent's phone line belongs to another merchant");
  if (isCasiDown(ctx)) throw unavailable("The phone service is not answering. Try again in a moment.");
  await keepAlive(ctx, session);
  const now = ctx.clock.now();
  const call = await ctx.db.$transaction(async (tx) => {
    if ((await tx.phoneCall.count({ where: { checkoutSessionId: session.id } })) >= MAX_CALLS)
      throw new Problem("attempts-used-up", "Phone entry cannot be started again in this checkout session");
    await freeLine(tx, msid, now);
    const times = { stateChangedAt: now, seenAt: now, nextStepAt: now, leasedUntil: now, createdAt: now };
    return tx.phoneCall.create({
      data: { id: newId(), checkoutSessionId: session.id, msid, state: "CONNECTING", ...times },
    });
  });
  await pollCalls(ctx, { msid });
  return call;
}

async function changeCall(
  ctx: Context,
  session: Session,
  id: string,
  data: CallChange,
  from?: "SECURE",
): Promise<PhoneCall> {
  const own = { id, checkoutSessionId: session.id };
  await ctx.db.phoneCall.updateMany({ where: { ...own, state: from ?? { not: "ENDED" } }, data });
  const call = orNotFound(await ctx.db.phoneCall.findUnique({ where: own }), "call");
  if (call.state === "ENDED") await pollCalls(ctx, { id });
  return call;
}

/** Each poll shows that the agent's page is still open. A call that no page polls is removed. */
export async function watchCall(ctx: Context, session: Session, id: string): Promise<PhoneCall> {
  const now = ctx.clock.now();
  const call = await changeCall(ctx, session, id, { seenAt: now });
  return isUnconfirmed(call, now) ? { ...call, state: "UNREACHABLE" } : call;
}

export function stopCall(ctx: Context, session: Session, id: string): Promise<PhoneCall> {
  return changeCall(ctx, session, id, dueForRemoval("STOPPED", ctx.clock.now()));
}

/** Takes the token that the frame handed back, if the line is secure, and ends the call. */
export async function finishCall(ctx: Context, session: Session, id: string, token: string): Promise<PhoneCall> {
  await keepAlive(ctx, session);
  return changeCall(ctx, session, id, { ...dueForRemoval("CARD_KEYED", ctx.clock.now()), token }, "SECURE");
}

/**
 * Adds `keyedByPhone`: whether the new card's token came from a confirmed call of this session, by the server's own
 * records.
 */
export async function withKeyedByPhone<Given extends Pick<AllocationRequest, "paymentMethodId" | "paymentMethod">>(
  ctx: Context,
  session: Session,
  given: Given,
): Promise<Given & { keyedByPhone: boolean }> {
  const token = session.payer.kind === "AGENT" && given.paymentMethod?.vendorPaymentMethodId;
  const calls = token ? await ctx.db.phoneCall.count({ where: { checkoutSessionId: session.id, token } }) : 0;
  return { ...given, keyedByPhone: calls > 0 };
}
