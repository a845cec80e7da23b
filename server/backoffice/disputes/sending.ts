import type { Dispute, DisputeAction } from "@/prisma/generated/client";
import { nextCheckOf, syncDispute } from "@/server/core/disputes/sync";
import { isMissing, ProcessorError } from "@/server/outside/processor/errors";
import { addMs, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { Problem, unavailable } from "@/server/platform/problems";
import { LEASE_MS } from "@/server/platform/schedule";
import { type Actor, recordAudit } from "@/server/staff/audit";
import { entryAbout } from "./draft";

/**
 * An answer or an acceptance cannot be taken back, so it is sent only by the request in which someone asked for it. That
 * request marks the dispute as `sending`, which keeps all others out. If it dies or hears no reply, the sweep reads what
 * the processor has. It never sends again: a person does, once the page says that nothing arrived.
 */

export interface Send {
  dispute: Dispute;
  action: DisputeAction;
  /** Also the call's idempotency key. */
  sendId: string;
}

/** `UNKNOWN` until the processor has been read. */
export type SendOutcome = { outcome: "DONE" | "UNKNOWN" };

const SWEEP: Actor = { id: null, email: "Tandem", ipAddress: null, userAgent: null };
const NOT_SENT = "The payment processor is not answering. Nothing went to the bank, so try again shortly.";

function leaseOf(ctx: Context): { sendEndsAt: Date; nextCheckAt: Date } {
  const sendEndsAt = addMs(ctx.clock.now(), LEASE_MS);
  return { sendEndsAt, nextCheckAt: sendEndsAt };
}

export async function beginSend(ctx: Context, tx: Transaction, dispute: Dispute, action: DisputeAction): Promise<Send> {
  const sendId = newId();
  const data = { sending: action, sendId, notReceived: null, ...leaseOf(ctx) };
  await tx.dispute.update({ where: { id: dispute.id }, data });
  return { dispute, action, sendId };
}

/** Called before each processor call. It throws if the dispute has changed, or the sweep has given this send up. */
export async function renewSend(ctx: Context, { dispute, sendId }: Send, tx: Transaction = ctx.db): Promise<void> {
  const { count } = await tx.dispute.updateMany({ where: { id: dispute.id, sendId }, data: leaseOf(ctx) });
  if (count === 0)
    throw new Problem("wrong-state", "This dispute has just changed, so nothing was sent. Look at it again");
}

/** Ends a send that did nothing. One that was `LOST` may still arrive, and a sync then records it. */
async function endSend(
  ctx: Context,
  { dispute, action, sendId }: Send,
  how: "UNSENT" | "REFUSED" | "LOST",
): Promise<void> {
  const nextCheckAt = nextCheckOf(dispute, ctx.clock.now());
  await ctx.db.$transaction(async (tx) => {
    const { count } = await tx.dispute.updateMany({
      where: { id: dispute.id, sendId },
      data: { sending: null, sendId: null, notReceived: how === "UNSENT" ? null : action, nextCheckAt },
    });
    if (count === 0 || how === "UNSENT") return;
    if (how === "REFUSED") await tx.disputeDraft.updateMany({ where: { id: dispute.id }, data: { sentAt: null } });
    await recordAudit(ctx, SWEEP, entryAbout(dispute, action === "SUBMIT" ? "answer_failed" : "acceptance_failed"), tx);
  });
}

function problemOf(error: unknown): unknown {
  if (!(error instanceof ProcessorError)) return error;
  if (error.refusal) return new Problem("wrong-state", `The processor refused this: ${error.refusal.message}`);
  if (!error.setupFault) return unavailable(NOT_SENT);
  return new Problem(
    "processor-setup",
    "The processor refused this because of how Tandem’s account is set up. Ask an admin to look under Needs attention",
  );
}

/** False if the processor could not be read, and asking again may help. */
async function trySync(ctx: Context, { id, processorDisputeId }: Dispute): Promise<boolean> {
  try {
    await syncDispute(ctx, processorDisputeId);
    return true;
  } catch (error) {
    ctx.log.warn({ err: error, disputeId: id }, "A dispute could not be read from the processor");
    return isMissing(error);
  }
}

/** `prepare` does all that can be repeated safely, and gives the one call that cannot. */
export async function carryOut(
  ctx: Context,
  send: Send,
  prepare: () => Promise<() => Promise<unknown>>,
): Promise<SendOutcome> {
  const { dispute, action } = send;
  let call: () => Promise<unknown>;
  try {
    // It may have been answered in the processor's own dashboard, with the event still on its way.
    await syncDispute(ctx, dispute.processorDisputeId);
    call = await prepare();
  } catch (error) {
    await endSend(ctx, send, "UNSENT");
    throw problemOf(error);
  }
  try {
    await call();
  } catch (error) {
    if (!(error instanceof ProcessorError)) throw error;
    if (error.refusal || error.setupFault || error.busy) {
      await endSend(ctx, send, "REFUSED");
      await trySync(ctx, dispute);
      throw problemOf(error);
    }
    ctx.log.warn({ err: error, disputeId: dispute.id }, "A processor call gave no outcome");
  }
  await trySync(ctx, dispute);
  const now = await ctx.db.dispute.findUniqueOrThrow({ where: { id: dispute.id } });
  const isDone = action === "SUBMIT" ? now.submissions > dispute.submissions : now.status === "LOST";
  return { outcome: isDone ? "DONE" : "UNKNOWN" };
}

/** For the sweep: reads a dispute whose send has run out of time, one that is open, or one that an older release stored. */
export async function checkDispute(ctx: Context, id: string): Promise<void> {
  const dispute = await ctx.db.dispute.findUniqueOrThrow({ where: { id } });
  const { sending: action, sendId, sendEndsAt, version } = dispute;
  if (sendId && sendEndsAt && sendEndsAt > ctx.clock.now()) return;
  const wasRead = await trySync(ctx, dispute);
  if (action && sendId) return wasRead ? endSend(ctx, { dispute, action, sendId }, "LOST") : undefined;
  // A sync that stored something has set the next time itself, and raised the version.
  const nextCheckAt = wasRead ? null : addMs(ctx.clock.now(), HOUR_MS);
  await ctx.db.dispute.updateMany({ where: { id, version, sendId: null }, data: { nextCheckAt } });
}
