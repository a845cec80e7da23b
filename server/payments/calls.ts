import { elapsedMs, HOUR_MS } from "../platform/clock";
import type { Context } from "../platform/context";
import { RESEND_LIMIT_MS, UNLISTED_LIMIT_MS } from "../platform/schedule";
import { plainDecline, refusalOf } from "../processor/errors";
import type { Charge, ChargeRequest, ProcessorRefund } from "../processor/types";
import { type Finding, isNews } from "./findings";
import { type Allocation, type Payment, sumOf } from "./model";

/** How long a capture that has no effect is resent before the payment is rolled back. */
const CAPTURE_PATIENCE_MS = HOUR_MS;
/** A card that has bounced this many refunds will bounce the next. Only an admin tries again. */
const MOST_FAILED_ROLLBACK_REFUNDS = 3;

export const NEVER_CHARGED = plainDecline(
  "processing_error",
  "The processor has no record of this charge. Please try again.",
);
const NEVER_CAPTURED = plainDecline(
  "processing_error",
  "The processor did not capture this payment. Please try again.",
);

/** `first`: this process has just recorded the intent. `again`: the call may have been sent before. `insist`: an admin asks. */
export type Occasion = "first" | "again" | "insist";

interface Subject {
  ctx: Context;
  payment: Payment;
  allocation: Allocation;
  occasion: Occasion;
}

const found = (charge: Charge): Finding => ({ kind: "charge", charge });
const ageMs = ({ ctx, allocation }: Subject): number => elapsedMs(allocation.stateChangedAt, ctx.clock.now());

/** A call that did nothing may have left a stored error under its key, so each miss moves on to a new one. */
const numberedKey = ({ id, misses }: Allocation, operation: string): string => `${id}:${operation}:${misses}`;

function chargeRequest({ payment, allocation }: Subject): ChargeRequest {
  const isAlone = payment.allocations.every((other) => other === allocation || other.attempt !== allocation.attempt);
  return {
    allocationId: allocation.id,
    paymentId: payment.id,
    merchantTransactionId: payment.merchantTransactionId,
    amount: allocation.amount,
    method: allocation.method,
    processorCustomerId: allocation.processorCustomerId,
    isNewMethod: allocation.paymentMethodId === null,
    saveMethod: allocation.saveAs !== null,
    // A shopper can walk away from 3-D Secure and approve it later, so their card is only held until we have seen the answer.
    captureAtOnce: isAlone && !payment.authorizeCard && !payment.shopperPresent,
    allowPartial: isAlone && !allocation.topUp && payment.partialAuthorization,
    presence: payment.shopperPresent ? "SHOPPER" : payment.agent ? "AGENT" : "NOBODY",
    description: payment.description,
    statementDescriptorSuffix: payment.statementDescriptorSuffix,
    healthcare: allocation.healthcare,
    consent: allocation.consent,
    connectedAccountId: payment.connectedAccountId,
  };
}

function lookUp({ ctx, allocation }: Subject): Promise<Charge | null> {
  const { id, processorPaymentId, processorCustomerId, createdAt } = allocation;
  if (processorPaymentId) return ctx.processor.readCharge(processorPaymentId);
  return ctx.processor.findCharge(id, processorCustomerId, createdAt);
}

async function authorize(subject: Subject): Promise<Finding> {
  const isResend = subject.occasion !== "first";
  if (isResend) {
    const charge = await lookUp(subject);
    if (charge) return found(charge);
    // A debit that turned up later could not be undone at once, so it is left for an admin to fail.
    if (subject.allocation.method.type === "CARD" && ageMs(subject) >= UNLISTED_LIMIT_MS) {
      return { kind: "refused", decline: NEVER_CHARGED, unproven: true };
    }
    if (ageMs(subject) >= RESEND_LIMIT_MS) return { kind: "unknown" };
  }
  try {
    return found(await subject.ctx.processor.charge(chargeRequest(subject)));
  } catch (error) {
    const decline = refusalOf(error);
    if (!decline) throw error;
    return { kind: "refused", decline, unproven: isResend };
  }
}

/** Sends a capture or release unless the records show that the charge has moved on. A refusal is explained by reading them. */
async function moveHold(
  subject: Subject,
  send: (chargeId: string) => Promise<Charge>,
  ifUnmoved: (charge: Charge, refusal: ReturnType<typeof refusalOf>) => Finding | null,
): Promise<Finding> {
  const { ctx, allocation, occasion } = subject;
  const chargeId = allocation.processorPaymentId ?? "";
  const read = async (refusal: ReturnType<typeof refusalOf>): Promise<Finding | null> => {
    const charge = await ctx.processor.readCharge(chargeId);
    return isNews(allocation.state, charge.status) ? found(charge) : ifUnmoved(charge, refusal);
  };
  const known = occasion === "first" ? null : await read(null);
  if (known) return known;
  try {
    return found(await send(chargeId));
  } catch (error) {
    if (!refusalOf(error)) throw error;
    return (await read(refusalOf(error))) ?? { kind: "unknown" };
  }
}

function capture(subject: Subject): Promise<Finding> {
  const { ctx, allocation } = subject;
  return moveHold(
    subject,
    (chargeId) => ctx.processor.capture(chargeId, allocation.amountToCapture, numberedKey(allocation, "capture")),
    (charge, refusal) => {
      if (charge.status !== "AUTHORIZED") return { kind: "nothing-new" };
      const hasGivenUp = allocation.misses > 1 && ageMs(subject) >= CAPTURE_PATIENCE_MS;
      const decline = refusal ?? (hasGivenUp ? NEVER_CAPTURED : null);
      return decline && { kind: "refused", decline };
    },
  );
}

function release(subject: Subject): Promise<Finding> {
  const { ctx, allocation } = subject;
  return moveHold(
    subject,
    (chargeId) => ctx.processor.release(chargeId, allocation.cancellationReason, numberedKey(allocation, "release")),
    (charge, refusal) =>
      refusal && charge.status === "PROCESSING" && allocation.method.type === "BANK_ACCOUNT"
        ? { kind: "cancel-refused" }
        : null,
  );
}

async function refundsOf({ ctx, allocation }: Subject): Promise<ProcessorRefund[]> {
  const refunds = [];
  for await (const refund of ctx.processor.listRefunds({ chargeId: allocation.processorPaymentId ?? "" }))
    refunds.push(refund);
  return refunds;
}

/** Asks for all that remains of the charge, which the processor can give only once, however often it is asked. */
async function rollBackByRefund(subject: Subject): Promise<Finding> {
  const { ctx, payment, allocation, occasion } = subject;
  const earlier = occasion === "first" ? [] : await refundsOf(subject);
  const withStatus = (status: ProcessorRefund["status"]): ProcessorRefund[] =>
    earlier.filter((each) => each.status === status);
  const done = sumOf(withStatus("COMPLETED"), ({ amount }) => amount) >= allocation.capturedAmount;
  if (done || allocation.state === "REFUNDED") return { kind: "rollback-refund", done, failed: !done };
  const failures = withStatus("FAILED").length;
  if (withStatus("PENDING").length > 0 || (failures >= MOST_FAILED_ROLLBACK_REFUNDS && occasion !== "insist")) {
    return { kind: "nothing-new" };
  }
  const refund = await ctx.processor.refund({
    idempotencyKey: numberedKey(allocation, `roll-back:${failures}`),
    chargeId: allocation.processorPaymentId ?? "",
    amount: null,
    reason: null,
    reverseTransfer: payment.connectedAccountId !== null,
    legId: null,
  });
  return { kind: "rollback-refund", done: refund.status === "COMPLETED", failed: refund.status === "FAILED" };
}

async function look(subject: Subject): Promise<Finding> {
  const charge = await lookUp(subject);
  return charge ? found(charge) : { kind: "nothing-new" };
}

const CALL_FOR_STATE: Partial<Record<Allocation["state"], (subject: Subject) => Promise<Finding>>> = {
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
  occasion: Occasion,
): Promise<Finding> {
  return (CALL_FOR_STATE[allocation.state] ?? look)({ ctx, payment, allocation, occasion });
}
