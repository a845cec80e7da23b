import type { SendMode } from "@/server/outside/processor/call";
import { plainDecline, refusalOf } from "@/server/outside/processor/errors";
import type { Charge, ProcessorRefund } from "@/server/outside/processor/types";
import { elapsedMs, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";
import { RESEND_LIMIT_MS, UNLISTED_LIMIT_MS } from "@/server/platform/schedule";
import type { Allocation, Payment } from "../model";
import { requestOf } from "./processor-requests";
import { isNews, type ProcessorResult } from "./processor-results";

/** How long a capture that has no effect is resent before the payment is rolled back. */
const CAPTURE_RETRY_LIMIT_MS = HOUR_MS;
/** A card that has bounced this many refunds will bounce the next. Only an admin tries again. */
const MAX_FAILED_ROLLBACK_REFUNDS = 3;

export const NEVER_CHARGED = plainDecline(
  "processing_error",
  "The processor has no record of this charge. Please try again.",
);
const NEVER_CAPTURED = plainDecline(
  "processing_error",
  "The processor did not capture this payment. Please try again.",
);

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

async function authorize(call: AllocationCall): Promise<ProcessorResult> {
  const isResend = call.mode !== "send";
  if (isResend) {
    const charge = await lookUp(call);
    if (charge) return found(charge);
    // A debit that turned up later could not be undone at once, so it is left for an admin to fail.
    if (call.allocation.method.type === "CARD" && ageMs(call) >= UNLISTED_LIMIT_MS) {
      return { kind: "refused", decline: NEVER_CHARGED, unproven: true };
    }
    if (ageMs(call) >= RESEND_LIMIT_MS) return { kind: "unknown" };
  }
  try {
    return found(await call.ctx.processor.charge(requestOf(call, "charge"), `${call.allocation.id}:authorize`));
  } catch (error) {
    const decline = refusalOf(error);
    if (!decline) throw error;
    return { kind: "refused", decline, unproven: isResend };
  }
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
    return found(await send(chargeId));
  } catch (error) {
    if (!refusalOf(error)) throw error;
    return (await read(refusalOf(error))) ?? { kind: "unknown" };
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
  const refund = await ctx.processor.refund(
    requestOf(call, "refund"),
    numberedKey(allocation, `roll-back:${failures}`),
  );
  return { kind: "rollback-refund", done: refund.status === "COMPLETED", failed: refund.status === "FAILED" };
}

async function readCurrentState(call: AllocationCall): Promise<ProcessorResult> {
  const charge = await lookUp(call);
  return charge ? found(charge) : { kind: "nothing-new" };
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
