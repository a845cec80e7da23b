import { customerById } from "../customers/customers";
import { merchantById } from "../merchants/merchants";
import { paymentForRefund } from "../payments/refunded";
import { loadPayment } from "../payments/store";
import { elapsedMs } from "../platform/clock";
import type { Context } from "../platform/context";
import { nextLook, RESEND_LIMIT_MS, UNLISTED_LIMIT_MS } from "../platform/schedule";
import { unlessUnknown } from "../processor/ask";
import { plainDecline, refusalOf } from "../processor/errors";
import type { Decline, ProcessorRefund } from "../processor/types";
import { type Leg, loadRefund, type Refund } from "./model";
import { REFUSAL_FOR_DECLINE } from "./refusals";
import { updateRefund } from "./store";

export type LegOutcome = Pick<Leg, "status" | "processorRefundId" | "error">;

export function outcomeOf({ id, status, failureReason }: ProcessorRefund): LegOutcome {
  const code = failureReason ?? "refund_failed";
  const message = REFUSAL_FOR_DECLINE[code]?.detail ?? "The refund could not be paid to the card or account.";
  return { status, processorRefundId: id, error: status === "FAILED" ? plainDecline(code, message) : null };
}

export const failedWith = (error: Decline): LegOutcome => ({ status: "FAILED", processorRefundId: null, error });

interface LegCalls {
  earlier(): AsyncIterable<ProcessorRefund>;
  /** Always under the leg's one idempotency key: unlike a capture, a second partial refund would go through. */
  send(): Promise<ProcessorRefund>;
}

async function callsFor(ctx: Context, refund: Refund, leg: Leg): Promise<LegCalls> {
  const { id: legId, amount } = leg;
  if (!refund.paymentId) {
    const processorCustomerId = (await customerById(ctx, refund.customerId ?? "")).processorCustomerId ?? "";
    const processorMethodId = refund.method?.processorMethodId ?? "";
    return {
      earlier: () => ctx.processor.listCredits({ processorCustomerId }),
      send: () => ctx.processor.credit({ legId, amount, processorCustomerId, processorMethodId }),
    };
  }
  const payment = await loadPayment(ctx.pool, refund.paymentId);
  const chargeId = payment.allocations.find(({ id }) => id === leg.allocationId)?.processorPaymentId ?? "";
  const request = {
    legId,
    chargeId,
    amount,
    reason: refund.reason,
    reverseTransfer: payment.connectedAccountId !== null,
  };
  return {
    earlier: () => ctx.processor.listRefunds({ chargeId }),
    send: () => ctx.processor.refund({ ...request, idempotencyKey: `${legId}:refund` }),
  };
}

/** `look`: never send. `resend`: look first, and send if the processor has no such refund. */
export type Approach = "send" | "resend" | "look";

export async function consultAboutLeg(
  ctx: Context,
  refund: Refund,
  leg: Leg,
  approach: Approach,
): Promise<LegOutcome | null> {
  const calls = await callsFor(ctx, refund, leg);
  if (approach !== "send") {
    for await (const earlier of calls.earlier()) {
      if (earlier.legId === leg.id || earlier.id === leg.processorRefundId) return outcomeOf(earlier);
    }
    const isTooLate = elapsedMs(refund.createdAt, ctx.clock.now()) >= RESEND_LIMIT_MS;
    if (approach === "look" || leg.processorRefundId || isTooLate) return null;
  }
  try {
    return outcomeOf(await calls.send());
  } catch (error) {
    const refusal = refusalOf(error);
    if (!refusal) throw error;
    return failedWith(refusal);
  }
}

/** A leg only moves forward: pending, then completed, then perhaps failed. */
function withOutcome(leg: Leg, outcome: LegOutcome | null | undefined): Leg {
  if (!outcome || leg.status === "FAILED") return leg;
  const isRefusalOfResend = leg.processorRefundId !== null && outcome.processorRefundId === null;
  const isNews = leg.status === "PENDING" || outcome.status === "FAILED";
  return isNews && !isRefusalOfResend ? { ...leg, ...outcome } : leg;
}

export async function recordOutcomes(
  ctx: Context,
  known: Refund,
  outcomes: Map<string, LegOutcome | null>,
): Promise<Refund> {
  const merchant = await merchantById(ctx, known.merchantId);
  return ctx.db.$transaction(async (tx) => {
    const payment = known.paymentId ? await paymentForRefund(tx, known.paymentId) : null;
    await tx.$executeRaw`SELECT 1 FROM refunds WHERE id = ${known.id}::uuid FOR NO KEY UPDATE`;
    const refund = await loadRefund(tx, known.id);
    const now = ctx.clock.now();
    const legs = refund.legs.map((leg) => withOutcome(leg, outcomes.get(leg.id)));
    const pending = legs.filter(({ status }) => status === "PENDING");
    const isUnaccountedFor =
      pending.some(({ processorRefundId }) => !processorRefundId) &&
      elapsedMs(refund.createdAt, now) >= UNLISTED_LIMIT_MS;
    return updateRefund({ tx, merchant, payment, now }, refund, {
      legs,
      attention: isUnaccountedFor ? "UNKNOWN_OUTCOME" : null,
      nextCheckAt: pending.length > 0 ? nextLook(refund.createdAt, now) : null,
    });
  });
}

/** Takes each pending leg to the processor, in parallel, and records what came of it. */
export async function driveRefund(ctx: Context, refund: Refund, approach: Approach): Promise<Refund> {
  const outcomes = await Promise.all(
    refund.legs
      .filter(({ status }) => status === "PENDING")
      .map(
        async (leg) =>
          [
            leg.id,
            await unlessUnknown(ctx, { refundId: refund.id }, consultAboutLeg(ctx, refund, leg, approach)),
          ] as const,
      ),
  );
  return recordOutcomes(ctx, refund, new Map(outcomes));
}

export async function checkRefund(ctx: Context, id: string): Promise<Refund> {
  return driveRefund(ctx, await loadRefund(ctx.db, id), "resend");
}
