import { forMerchant, nullIfUnknown, type SendMode } from "@/server/outside/processor/call";
import { plainDecline, ProcessorError, SETUP_ERROR } from "@/server/outside/processor/errors";
import { storedRequest } from "@/server/outside/processor/stored-request";
import type { CreditRequest, Decline, ProcessorRefund, RefundRequest } from "@/server/outside/processor/types";
import { elapsedMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { holdingLease } from "@/server/platform/lease";
import { LEASE_MS, nextCheckTime, RESEND_LIMIT_MS, UNLISTED_LIMIT_MS } from "@/server/platform/schedule";
import { customerById } from "../customers/customers";
import { survivorOf } from "../customers/survivors";
import { requireChecked } from "../install/restore-check";
import { merchantById } from "../merchants/merchants";
import { lockAndLoadPayment } from "../payments/refunded-amounts";
import { loadPayment } from "../payments/repository";
import { loadRefund, type Refund, type RefundAllocation } from "./model";
import { chargeIdOf, creditRequestOf, refundRequestOf } from "./processor-requests";
import { REFUSAL_FOR_DECLINE } from "./refusals";
import { updateRefund } from "./repository";

export type AllocationOutcome = Pick<RefundAllocation, "status" | "processorRefundId" | "error">;

export function outcomeOf({ id, status, failureReason }: ProcessorRefund): AllocationOutcome {
  const code = failureReason ?? "refund_failed";
  const message = REFUSAL_FOR_DECLINE[code]?.detail ?? "The refund could not be paid to the card or account.";
  return { status, processorRefundId: id, error: status === "FAILED" ? plainDecline(code, message) : null };
}

export const failedWith = (error: Decline): AllocationOutcome => ({ status: "FAILED", processorRefundId: null, error });

interface AllocationCalls {
  earlier(): AsyncIterable<ProcessorRefund>;
  /**
   * Always uses the same idempotency key, because a second partial refund, unlike a second capture, would go through.
   */
  send(): Promise<ProcessorRefund>;
}

/** A customer who is made of several has as many at the processor. */
async function* creditsOf(ctx: Context, customerId: string): AsyncIterable<ProcessorRefund> {
  const id = await survivorOf(ctx.db, customerId);
  const customers = await ctx.db.customer.findMany({ where: { OR: [{ id }, { mergedIntoId: id }] } });
  for (const { processorCustomerId } of customers)
    if (processorCustomerId) yield* ctx.processor.listCredits({ processorCustomerId });
}

async function callsFor(ctx: Context, refund: Refund, allocation: RefundAllocation): Promise<AllocationCalls> {
  if (!refund.paymentId) {
    const customer = await customerById(ctx, refund.customerId ?? "");
    const entry = refund.method?.id ? await ctx.db.paymentMethod.findUnique({ where: { id: refund.method.id } }) : null;
    const method = refund.method && { ...refund.method, processorCustomerId: entry?.processorCustomerId };
    const legacy = (): CreditRequest => creditRequestOf(customer, method, allocation);
    return {
      earlier: () => creditsOf(ctx, customer.id),
      send: () => ctx.processor.credit(storedRequest(ctx, allocation, "credit", legacy), `${allocation.id}:credit`),
    };
  }
  const payment = await loadPayment(ctx.pool, refund.paymentId);
  const legacy = (): RefundRequest => refundRequestOf(payment, refund, allocation);
  return {
    earlier: () => ctx.processor.listRefunds({ chargeId: chargeIdOf(payment, allocation) }),
    send: () => ctx.processor.refund(storedRequest(ctx, allocation, "refund", legacy), `${allocation.id}:refund`),
  };
}

/** Null if the processor has no such refund, and none was sent. */
export async function sendOrFindRefund(
  ctx: Context,
  refund: Refund,
  allocation: RefundAllocation,
  mode: SendMode,
): Promise<AllocationOutcome | null> {
  await requireChecked(ctx);
  const calls = await callsFor(ctx, refund, allocation);
  if (mode !== "send") {
    for await (const earlier of calls.earlier()) {
      if (earlier.refundAllocationId === allocation.id || earlier.id === allocation.processorRefundId)
        return outcomeOf(earlier);
    }
    const isTooLate = elapsedMs(refund.createdAt, ctx.clock.now()) >= RESEND_LIMIT_MS;
    if (mode === "read-only" || allocation.processorRefundId || isTooLate) return null;
  }
  try {
    return outcomeOf(await forMerchant(ctx, refund.merchantId, calls.send()));
  } catch (error) {
    if (!(error instanceof ProcessorError)) throw error;
    // A set-up fault leaves open what another send did, and a refund cannot be undone. Once the first lease has run
    // out, a worker may have made one.
    const isOnlySend = mode === "send" && elapsedMs(refund.createdAt, ctx.clock.now()) < LEASE_MS;
    const neverRan = error.setupFault && (isOnlySend || error.isReplay);
    const refusal = neverRan ? SETUP_ERROR : error.refusal;
    if (!refusal) throw error;
    return failedWith(refusal);
  }
}

/** An allocation only moves forward: pending, then completed, then perhaps failed. */
function withOutcome(allocation: RefundAllocation, outcome: AllocationOutcome | null | undefined): RefundAllocation {
  if (!outcome || allocation.status === "FAILED") return allocation;
  const isRefusalOfResend = allocation.processorRefundId !== null && outcome.processorRefundId === null;
  const isNews = allocation.status === "PENDING" || outcome.status === "FAILED";
  return isNews && !isRefusalOfResend ? { ...allocation, ...outcome, sealedRequest: null } : allocation;
}

export async function commitOutcomes(
  ctx: Context,
  known: Refund,
  outcomes: Map<string, AllocationOutcome | null>,
): Promise<Refund> {
  const merchant = await merchantById(ctx, known.merchantId);
  return ctx.db.$transaction(async (tx) => {
    const payment = known.paymentId ? await lockAndLoadPayment(tx, known.paymentId) : null;
    await tx.$executeRaw`SELECT 1 FROM refunds WHERE id = ${known.id}::uuid FOR NO KEY UPDATE`;
    const refund = await loadRefund(tx, known.id);
    const now = ctx.clock.now();
    const allocations = refund.allocations.map((allocation) => withOutcome(allocation, outcomes.get(allocation.id)));
    const pending = allocations.filter(({ status }) => status === "PENDING");
    const isUnaccountedFor =
      pending.some(({ processorRefundId }) => !processorRefundId) &&
      elapsedMs(refund.createdAt, now) >= UNLISTED_LIMIT_MS;
    return updateRefund({ ctx, tx, merchant, payment, now }, refund, {
      allocations,
      attention: isUnaccountedFor ? "UNKNOWN_OUTCOME" : null,
      nextCheckAt: pending.length > 0 ? nextCheckTime(refund.createdAt, now) : null,
    });
  });
}

/** Takes each pending allocation to the processor, in parallel, and records what came of it. */
export async function driveRefund(ctx: Context, refund: Refund, mode: SendMode): Promise<Refund> {
  const calls = Promise.all(
    refund.allocations
      .filter(({ status }) => status === "PENDING")
      .map(
        async (allocation) =>
          [
            allocation.id,
            await nullIfUnknown(ctx, { refundId: refund.id }, sendOrFindRefund(ctx, refund, allocation, mode)),
          ] as const,
      ),
  );
  return commitOutcomes(ctx, refund, new Map(await holdingLease(ctx, "refunds", refund.id, calls)));
}

export async function checkRefund(ctx: Context, id: string): Promise<Refund> {
  return driveRefund(ctx, await loadRefund(ctx.db, id), "resend");
}
