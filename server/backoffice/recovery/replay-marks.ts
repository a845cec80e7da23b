import type { PaymentMark } from "@/server/core/install/marks";
import { newAllocation } from "@/server/core/payments/attempt";
import { addToTimeline, lastAttemptStart, type Payment, workingCopy } from "@/server/core/payments/model";
import type { Bill } from "@/server/core/payments/requests";
import type { FoundMethod } from "./owners";

/** Gives a payment the attempts and allocations that its marks tell of. What came of them is for apply-charges.ts. */

/** A mark, with what it leaves out and could be found elsewhere. */
export interface LostAttempt {
  mark: PaymentMark;
  at: Date;
  processorCustomerId: string | null;
  /** By allocation. */
  methods: Map<string, FoundMethod>;
  /** From its checkout session, if the backup has that. */
  bill: Bill | null;
}

function begin(previous: Payment | null, { mark, at, bill }: LostAttempt): Payment {
  const { id, merchantId, customerId, amount, authorizeCard, partialAuthorization, shopperPresent, payer } = mark;
  const described = bill ?? (previous?.amount === amount ? previous : null);
  const payment: Payment = {
    id,
    merchantId,
    merchantTransactionId: mark.merchantTransactionId,
    reference: previous?.reference ?? bill?.reference ?? null,
    customerId,
    billId: previous?.billId ?? null,
    billReference: previous?.billReference ?? null,
    version: 0,
    attempt: mark.begunAs,
    goal: authorizeCard ? "HOLD" : "CAPTURE",
    status: "PENDING",
    outcome: null,
    amount,
    authorizedAmount: 0,
    capturedAmount: 0,
    refundedAmount: 0,
    authorizeCard,
    partialAuthorization,
    askOnPartialApproval: false,
    partialPosition: null,
    shopperPresent,
    payer,
    agent: null,
    channel: mark.channel,
    description: described?.description ?? null,
    statementDescriptorSuffix: described?.statementDescriptorSuffix ?? null,
    metadata: described?.metadata ?? {},
    // No mark says which card paid for what, so a refund by line could go to the wrong one.
    healthcare: null,
    sealedLineItems: null,
    refundedByLine: null,
    source: mark.source,
    connectedAccountId: mark.connectedAccountId,
    applicationFeeRate: mark.applicationFeeRate ?? null,
    refusal: null,
    cancellationReason: null,
    cancellationMessage: null,
    abandonedAt: null,
    receiptSerial: null,
    timeline: previous?.timeline ?? [],
    attention: null,
    holdExpiresAt: null,
    nextCheckAt: null,
    createdAt: new Date(mark.createdAt),
    updatedAt: at,
    allocations: previous?.allocations ?? [],
  };
  addToTimeline(payment, at, { type: "ATTEMPT_STARTED", amount });
  return payment;
}

function replay(previous: Payment | null, lost: LostAttempt): Payment {
  const { mark, at, methods, processorCustomerId } = lost;
  const goesOn = previous !== null && lastAttemptStart(previous)?.attempt === mark.begunAs;
  const payment = goesOn ? previous : begin(previous, lost);
  payment.attempt = mark.attempt;
  payment.askOnPartialApproval = false;
  for (const allocation of payment.allocations) allocation.current = false;
  for (const { id, attempt, position, topUp, amount, amountToCapture } of mark.allocations) {
    const terms = { id, attempt, topUp, amount, amountToCapture, current: true };
    const stored = payment.allocations.find((allocation) => allocation.id === id);
    const method = methods.get(id);
    if (stored) Object.assign(stored, terms);
    else if (method) {
      const resolved = { ...method, methodExtras: null, amount, saveAs: null, processorCustomerId };
      payment.allocations.push({ ...newAllocation(payment, position, resolved, at), ...terms });
    }
  }
  return payment;
}

/** A second card joins an attempt under the same number, after the mark that had only the first. */
const orderOf = ({ mark }: LostAttempt): number =>
  2 * mark.attempt + Number(mark.allocations.some(({ topUp }) => topUp));

export function replayMarks(stored: Payment | null, attempts: LostAttempt[]): Payment | null {
  const inOrder = attempts.toSorted((a, b) => orderOf(a) - orderOf(b));
  return inOrder.reduce(replay, stored && workingCopy(stored));
}
