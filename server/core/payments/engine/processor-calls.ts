import { forMerchant, type SendMode } from "@/server/outside/processor/call";
import { outageError, refusalOf, SETUP_ERROR, setupFaultIn } from "@/server/outside/processor/errors";
import type { Charge, Decline, ProcessorRefund } from "@/server/outside/processor/types";
import { elapsedMs, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { newId } from "@/server/platform/ids";
import { sumOf } from "@/server/platform/money";
import { CALL_TIMEOUT_MS, RESEND_LIMIT_MS, UNLISTED_LIMIT_MS } from "@/server/platform/schedule";
import type { Allocation, Payment } from "../model";
import { requestOf } from "./processor-requests";
import { isNews, type ProcessorResult, UNCONFIRMED_REASON } from "./processor-results";

/** How long a capture that has no effect is resent before the payment is rolled back. */
const CAPTURE_RETRY_LIMIT_MS = HOUR_MS;
/** A card that has bounced this many refunds will bounce the next. Only an admin tries again. */
const MAX_FAILED_ROLLBACK_REFUNDS = 3;

export const NEVER_CHARGED = outageError("The processor has no record of this charge. Please try again.");
const NEVER_CAPTURED = outageError("The processor did not capture this payment. Please try again.");

interface AllocationCall {
  ctx: Context;
  payment: Payment;
  allocation: Allocation;
  mode: Exclude<SendMode, "read-only">;
}

const found = (charge: Charge): ProcessorResult => ({ kind: "charge", charge });
const ageMs = ({ ctx, allocation }: AllocationCall): number => elapsedMs(allocation.stateChangedAt, ctx.clock.now());

/** A call that did nothing may have left a stored error under its key, so each failed call moves on to a new one. */
const numberedKey = ({ id, misses }: Allocation, operation: string): string => `${id}:${operation}:${misses}`;

function lookUp({ ctx, allocation }: AllocationCall): Promise<Charge | null> {
  const { id, processorPaymentId, processorCustomerId, createdAt } = allocation;
  if (processorPaymentId) return ctx.processor.readCharge(processorPaymentId);
  return ctx.processor.findCharge(id, processorCustomerId, createdAt);
}

/**
 * A failure at the processor can leave a charge made but not confirmed, where it would stay. Once no call can still be
 * confirming it, it is cancelled: if it was confirmed after all, that releases it or is refused.
 */
async function endIfUnconfirmed({ ctx, allocation }: AllocationCall, charge: Charge): Promise<ProcessorResult> {
  const isStuck = charge.status === "UNCONFIRMED" && elapsedMs(allocation.createdAt, ctx.clock.now()) > CALL_TIMEOUT_MS;
  if (!isStuck) return found(charge);
  const request = ctx.processor.prepare("release", { reason: UNCONFIRMED_REASON });
  return found(await ctx.processor.release(charge.id, request, newId()));
}

/** A card may fail on a resend, because it is watched and can be undone if the first send turns up. */
function setupErrorOfCharge({ allocation, mode }: AllocationCall, error: unknown): Decline | null {
  const fault = setupFaultIn(error);
  return fault && (mode === "send" || (!fault.deniesAccess && allocation.method.type === "CARD")) ? SETUP_ERROR : null;
}

async function authorize(call: AllocationCall): Promise<ProcessorResult> {
  const isResend = call.mode !== "send";
  if (isResend) {
    const charge = await lookUp(call);
    if (charge) return endIfUnconfirmed(call, charge);
    // A debit that turned up later could not be undone at once, so it is left for an admin to fail.
    if (call.allocation.method.type === "CARD" && ageMs(call) >= UNLISTED_LIMIT_MS) {
      return { kind: "refused", decline: NEVER_CHARGED, unproven: true };
    }
    if (ageMs(call) >= RESEND_LIMIT_MS) return { kind: "unknown" };
  }
  try {
    const sent = call.ctx.processor.charge(requestOf(call, "charge"), `${call.allocation.id}:authorize`);
    return found(await forMerchant(call.ctx, call.payment.merchantId, sent));
  } catch (error) {
    const decline = refusalOf(error) ?? setupErrorOfCharge(call, error);
    if (!decline) throw error;
    // A set-up fault is not stored under the key, so a resend that raced this call may have made the charge.
    return { kind: "refused", decline, unproven: isResend || decline === SETUP_ERROR };
  }
}

/**
 * A release never fails for a set-up fault: it is sent until it works. Nor does a merchant lose a hold at once to a key
 * that is being replaced.
 */
function setupErrorOfCapture(call: AllocationCall, error: unknown): Decline | null {
  const fault = setupFaultIn(error);
  if (!fault || call.allocation.state !== "CAPTURE_INITIALIZED") return null;
  return fault.deniesAccess && call.payment.authorizeCard ? null : SETUP_ERROR;
}

/** Sends a capture or release unless the records show that the charge has moved on. A refusal is explained by reading them. */
async function captureOrRelease(
  call: AllocationCall,
  send: (chargeId: string) => Promise<Charge>,
  ifUnmoved: (charge: Charge, refusal: ReturnType<typeof refusalOf>) => ProcessorResult | null,
): Promise<ProcessorResult> {
  const { ctx, allocation, mode } = call;
  const chargeId = allocation.processorPaymentId ?? "";
  const read = async (refusal: ReturnType<typeof refusalOf>): Promise<ProcessorResult | null> => {
    const charge = await ctx.processor.readCharge(chargeId);
    return isNews(allocation.state, charge.status) ? found(charge) : ifUnmoved(charge, refusal);
  };
  const known = mode === "send" ? null : await read(null);
  if (known) return known;
  try {
    return found(await forMerchant(ctx, call.payment.merchantId, send(chargeId)));
  } catch (error) {
    const refusal = refusalOf(error) ?? setupErrorOfCapture(call, error);
    if (!refusal) throw error;
    return (await read(refusal)) ?? { kind: "unknown" };
  }
}

function capture(call: AllocationCall): Promise<ProcessorResult> {
  const { ctx, allocation } = call;
  return captureOrRelease(
    call,
    (chargeId) => ctx.processor.capture(chargeId, requestOf(call, "capture"), numberedKey(allocation, "capture")),
    (charge, refusal) => {
      if (charge.status !== "AUTHORIZED") return { kind: "nothing-new" };
      const hasGivenUp = allocation.misses > 1 && ageMs(call) >= CAPTURE_RETRY_LIMIT_MS;
      const decline = refusal ?? (hasGivenUp ? NEVER_CAPTURED : null);
      return decline && { kind: "refused", decline };
    },
  );
}

function release(call: AllocationCall): Promise<ProcessorResult> {
  const { ctx, allocation } = call;
  return captureOrRelease(
    call,
    (chargeId) => ctx.processor.release(chargeId, requestOf(call, "release"), numberedKey(allocation, "release")),
    (charge, refusal) =>
      refusal && charge.status === "PROCESSING" && allocation.method.type === "BANK_ACCOUNT"
        ? { kind: "cancel-refused" }
        : null,
  );
}

async function refundsOf({ ctx, allocation }: AllocationCall): Promise<ProcessorRefund[]> {
  const refunds = [];
  for await (const refund of ctx.processor.listRefunds({ chargeId: allocation.processorPaymentId ?? "" }))
    refunds.push(refund);
  return refunds;
}

/** Asks for all that remains of the charge, which the processor can give only once, however often it is asked. */
async function rollBackByRefund(call: AllocationCall): Promise<ProcessorResult> {
  const { ctx, allocation, mode } = call;
  const earlier = mode === "send" ? [] : await refundsOf(call);
  const withStatus = (status: ProcessorRefund["status"]): ProcessorRefund[] =>
    earlier.filter((each) => each.status === status);
  const done = sumOf(withStatus("COMPLETED"), ({ amount }) => amount) >= allocation.capturedAmount;
  if (done || allocation.state === "REFUNDED") return { kind: "rollback-refund", done, failed: !done };
  const failures = withStatus("FAILED").length;
  if (withStatus("PENDING").length > 0 || (failures >= MAX_FAILED_ROLLBACK_REFUNDS && mode !== "force")) {
    return { kind: "nothing-new" };
  }
  const sent = ctx.processor.refund(requestOf(call, "refund"), numberedKey(allocation, `roll-back:${failures}`));
  const refund = await forMerchant(ctx, call.payment.merchantId, sent);
  return { kind: "rollback-refund", done: refund.status === "COMPLETED", failed: refund.status === "FAILED" };
}

async function readCurrentState(call: AllocationCall): Promise<ProcessorResult> {
  const charge = await lookUp(call);
  return charge ? endIfUnconfirmed(call, charge) : { kind: "nothing-new" };
}

const CALL_FOR_STATE: Partial<Record<Allocation["state"], (call: AllocationCall) => Promise<ProcessorResult>>> = {
  AUTH_INITIALIZED: authorize,
  CAPTURE_INITIALIZED: capture,
  CANCEL_INITIALIZED: release,
  REFUND_INITIALIZED: rollBackByRefund,
  REFUNDED: rollBackByRefund,
};

/** Makes the call that the allocation's state asks for, or else reads its charge. No database connection is held meanwhile. */
export function callProcessor(
  ctx: Context,
  payment: Payment,
  allocation: Allocation,
  mode: Exclude<SendMode, "read-only">,
): Promise<ProcessorResult> {
  return (CALL_FOR_STATE[allocation.state] ?? readCurrentState)({ ctx, payment, allocation, mode });
}
