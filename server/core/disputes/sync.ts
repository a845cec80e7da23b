import type { Dispute } from "@/prisma/generated/client";
import type { ProcessorDispute } from "@/server/outside/processor/disputes";
import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { toJson, type Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { newEvent, storeEvents } from "../events/outbox";
import type { Payment } from "../payments/model";
import { lockAndLoadPayment } from "../payments/refunded-amounts";
import { capturedAllocation } from "../payments/sync";
import { invalidateIfUnusable } from "../wallet/invalidate";
import { disputeView } from "./view";

const MAX_TRIES = 10;

function emitEvent(tx: Transaction, payment: Payment, dispute: Dispute, now: Date): Promise<void> {
  return storeEvents(tx, [newEvent(`DISPUTE_${dispute.status}`, payment, disputeView({ ...dispute, payment }), now)]);
}

/** DISPUTE_INITIATED is sent even if the dispute is first seen when it has closed. */
async function openDispute(
  ctx: Context,
  tx: Transaction,
  payment: Payment,
  allocationId: string,
  { id: processorDisputeId, amount, reason, isInquiry, dueBy }: ProcessorDispute,
): Promise<Dispute> {
  const now = ctx.clock.now();
  const about = {
    id: newId(),
    merchantId: payment.merchantId,
    paymentId: payment.id,
    allocationId,
    processorDisputeId,
  };
  const dispute = await tx.dispute.create({
    data: { ...about, amount, reason, isInquiry, dueBy, status: "INITIATED", createdAt: now, updatedAt: now },
  });
  await emitEvent(tx, payment, dispute, now);
  return dispute;
}

/** An open dispute is read each day, in case its event is lost for good. */
export function nextCheckOf({ status }: Pick<Dispute, "status">, now: Date): Date | null {
  return status === "INITIATED" ? addMs(now, DAY_MS) : null;
}

async function updateDispute(
  tx: Transaction,
  payment: Payment,
  known: Dispute,
  read: ProcessorDispute,
  now: Date,
): Promise<void> {
  const { isInquiry, dueBy, submissions, cardChecks } = read;
  const wasOpen = known.status === "INITIATED";
  // A closed dispute can change its outcome, but never opens again.
  const status = read.status === "INITIATED" ? known.status : read.status;
  const awaitsAnswer = status === "INITIATED" && read.awaitsAnswer;
  const isNewlyAnswered = submissions > known.submissions;
  const isStillSending = known.sending !== null && awaitsAnswer && !isNewlyAnswered;
  const dispute = await tx.dispute.update({
    where: { id: known.id },
    data: {
      isInquiry,
      dueBy,
      submissions,
      awaitsAnswer,
      version: { increment: 1 },
      ...(cardChecks && { cardChecks: toJson(cardChecks) }),
      // The amount of a closed dispute is in the day's movements already.
      ...(wasOpen && { amount: read.amount, reason: read.reason }),
      // The processor does not say when evidence came, so this is when Tandem learned of it, or of the outcome.
      ...(isNewlyAnswered && { evidenceSubmittedAt: wasOpen ? now : known.updatedAt, notReceived: null }),
      ...(!isStillSending && { sending: null, sendId: null, nextCheckAt: nextCheckOf({ status }, now) }),
      ...(status !== known.status && {
        status,
        updatedAt: now,
        // Stripe takes a lost dispute from the operator's balance, even when a connected account was paid.
        needsAttention: status === "LOST" && payment.connectedAccountId !== null,
      }),
    },
  });
  if (status !== "INITIATED")
    await tx.disputeFile.updateMany({ where: { disputeId: known.id }, data: { sealedContent: null } });
  if (status !== known.status) await emitEvent(tx, payment, dispute, now);
}

/** Null if another reading was stored meanwhile, since there is no telling which of the two is the later. */
async function readAndStore(ctx: Context, processorDisputeId: string): Promise<true | null> {
  const where = { processorDisputeId };
  const before = await ctx.db.dispute.findUnique({ where, select: { version: true } });
  const read = await ctx.processor.readDispute(processorDisputeId);
  const target = await capturedAllocation(ctx, read.chargeId);
  if (!target) return true;
  return ctx.db.$transaction(async (tx) => {
    const payment = await lockAndLoadPayment(tx, target.paymentId);
    const known = await tx.dispute.findUnique({ where });
    if (known?.version !== before?.version) return null;
    const dispute = known ?? (await openDispute(ctx, tx, payment, target.id, read));
    const allocation = payment.allocations.find(({ id }) => id === target.id);
    const isNewChargeback = !read.isInquiry && (known?.isInquiry ?? true);
    // A bank that only asks for the authorization has not revoked it.
    if (isNewChargeback && allocation?.method.type === "BANK_ACCOUNT" && allocation.paymentMethodId)
      await invalidateIfUnusable(ctx, tx, payment.merchantId, allocation.paymentMethodId, ["disputed"]);
    await updateDispute(tx, payment, dispute, read, ctx.clock.now());
    return true;
  });
}

export async function syncDispute(ctx: Context, processorDisputeId: string): Promise<void> {
  await retryOnConflict(MAX_TRIES, "This dispute is changing. Try again shortly.", () =>
    readAndStore(ctx, processorDisputeId),
  );
}
