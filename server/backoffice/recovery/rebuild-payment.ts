import { isDeepStrictEqual } from "node:util";
import { checkoutDigest, type PaymentMark, paymentMarkOf } from "@/server/core/install/marks";
import { applyDecision, isOpen } from "@/server/core/payments/engine/apply-decision";
import { commitPayment } from "@/server/core/payments/engine/commit";
import { checkPayment, PAYMENT_BUSY } from "@/server/core/payments/engine/drive";
import { lastAttemptStart, type Payment } from "@/server/core/payments/model";
import { findPaymentByTransaction, loadPayments } from "@/server/core/payments/repository";
import type { Bill } from "@/server/core/payments/requests";
import type { Charge } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { fromJson, type Transaction } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { applyCharges } from "./apply-charges";
import { findMethod, restoreOwners } from "./owners";
import { type LostAttempt, replayMarks } from "./replay-marks";

const MAX_TRIES = 10;

export interface Recovery {
  ctx: Context;
  installId: string;
  isDryRun: boolean;
  /** The charges that Tandem refunded to undo them. */
  rolledBack: Set<string>;
  /** By the processor's id, why a charge or a refund could not be rebuilt. */
  reasons: Map<string, string>;
  /** The sessions that are open in the backup, by digest. */
  checkouts: Map<string, { id: string; bill: Bill | null }>;
}

export async function openCheckouts(ctx: Context): Promise<Recovery["checkouts"]> {
  const open = await ctx.db.checkoutSession.findMany({
    where: { status: "CREATED" },
    select: { id: true, bill: true },
  });
  return new Map(open.map(({ id, bill }) => [checkoutDigest(id), { id, bill: fromJson<Bill | null>(bill) }]));
}

async function lostAttemptsOf(recovery: Recovery, stored: Payment | null, charges: Charge[]): Promise<LostAttempt[]> {
  const { ctx, installId, checkouts } = recovery;
  const isStored = (id: string | null): boolean => stored?.allocations.some((each) => each.id === id) ?? false;
  const attempts: LostAttempt[] = [];
  const methods: LostAttempt["methods"] = new Map();
  for (const charge of charges) {
    const mark = paymentMarkOf(installId, charge);
    if (!mark || isStored(charge.allocationId)) continue;
    for (const { id, method } of mark.allocations)
      if (!isStored(id) && !methods.has(id)) methods.set(id, await findMethod(ctx, method));
    const bill = mark.checkouts.map((digest) => checkouts.get(digest)?.bill).find(Boolean) ?? null;
    attempts.push({ mark, at: charge.createdAt, processorCustomerId: charge.processorCustomerId, methods, bill });
  }
  return attempts;
}

/** Only a version that knows no marks can have gone on with a restored database. */
async function refuseIfPaidAgain(ctx: Context, stored: Payment | null, mark: PaymentMark): Promise<void> {
  const holder = stored ?? (await findPaymentByTransaction(ctx, mark.merchantId, mark.merchantTransactionId));
  if (!holder) return;
  const isPlaceTaken = mark.allocations.some(({ id, attempt, position }) =>
    holder.allocations.some((each) => each.id !== id && each.attempt === attempt && each.position === position),
  );
  const isOvertaken = holder.status === "COMPLETED" || (lastAttemptStart(holder)?.attempt ?? 0) > mark.begunAs;
  if (holder.id === mark.id && !isPlaceTaken && !isOvertaken) return;
  throw new Problem(
    "transaction-conflict",
    `Payment ${holder.id} was made for the same bill after the restore. If both took money, refund this one in Stripe's dashboard.`,
  );
}

/** Adds to the lost charges those of the allocations that can still have changed. */
async function chargesOf(ctx: Context, payment: Payment, lost: Charge[]): Promise<Map<string, Charge>> {
  const charges = new Map(lost.map((charge) => [charge.allocationId ?? "", charge]));
  for (const allocation of payment.allocations) {
    const { id, processorPaymentId, processorCustomerId, createdAt } = allocation;
    if (charges.has(id) || !isOpen(allocation, ctx.clock.now())) continue;
    const charge = await (processorPaymentId
      ? ctx.processor.readCharge(processorPaymentId)
      : ctx.processor.findCharge(id, processorCustomerId, createdAt));
    if (charge) charges.set(id, charge);
  }
  return charges;
}

/** A session is completed only by an attempt that it, or its link, is known to have begun. */
async function claimAttempts(tx: Transaction, { checkouts }: Recovery, attempts: LostAttempt[]): Promise<boolean> {
  for (const { mark } of attempts) {
    for (const [index, digest] of mark.checkouts.entries()) {
      const id = checkouts.get(digest)?.id;
      if (!id) continue;
      const column = index === 0 ? "attempts" : "linkAttempts";
      await tx.checkoutSession.updateMany({
        where: { id, NOT: { [column]: { has: mark.begunAs } } },
        data: { paymentId: mark.id, [column]: { push: mark.begunAs }, version: { increment: 1 } },
      });
    }
  }
  return true;
}

/**
 * Rebuilds a payment from its lost charges, or brings a stored one up to date, in one commit. Null if there is nothing
 * to change. In a dry run it gives the payment as that commit would leave it.
 */
export async function rebuildPayment(recovery: Recovery, id: string, lost: Charge[]): Promise<Payment | null> {
  const { ctx, installId, isDryRun, rolledBack } = recovery;
  const { payment } = await retryOnConflict<{ payment: Payment | null }>(MAX_TRIES, PAYMENT_BUSY, async () => {
    const [stored = null] = await loadPayments(ctx, [id]);
    const attempts = await lostAttemptsOf(recovery, stored, lost);
    for (const { mark } of attempts) await refuseIfPaidAgain(ctx, stored, mark);
    const draft = replayMarks(stored, attempts);
    if (!draft) return { payment: null };
    const charges = await chargesOf(ctx, draft, lost);
    applyCharges(draft, { installId, charges, rolledBack, isRebuilt: attempts.length > 0 }, ctx.clock.now());
    if (isDeepStrictEqual(draft, stored)) return { payment: null };
    if (isDryRun) {
      applyDecision(draft, ctx.clock.now());
      return { payment: draft };
    }
    for (const { mark, processorCustomerId } of attempts) await restoreOwners(ctx, mark, processorCustomerId);
    if (!(await commitPayment(ctx, stored, draft, (tx) => claimAttempts(tx, recovery, attempts)))) return null;
    // Any call that the commit began may have been made before the restore, so it goes as a resend.
    return { payment: await checkPayment(ctx, id) };
  });
  return payment;
}
