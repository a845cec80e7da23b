import type { Channel } from "@/prisma/generated/enums";
import type { HealthcareAmounts } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { newId } from "@/server/platform/ids";
import { invalidField, Problem, PROBLEMS } from "@/server/platform/problems";
import { checkConsentOf, checkConsentToSave, type Consent } from "../wallet/consent";
import { storedPayerOf } from "../wallet/payer";
import type { WalletOwner } from "../wallet/tokens";
import type { ResolvedAllocation } from "./allocations";
import { feeRateOf } from "./application-fee";
import { type CardTerms, DEBIT_TERMS, readCardTerms } from "./card-terms";
import { healthcareSideOf, splitHealthcareAmounts } from "./healthcare";
import { addToTimeline, type Allocation, type Payment } from "./model";
import type { Bill } from "./requests";

/** Everything about an attempt except its methods. */
export interface AttemptRequest extends WalletOwner {
  bill: Bill;
  /** Read from `bill` if left out. */
  cardTerms?: CardTerms;
  consent: Consent | null;
  source: string | null;
  channel: Channel;
  /** The payer can be shown a 3-D Secure challenge. */
  authRequired?: boolean;
  askOnPartialApproval: boolean;
}

function checkConsent(ctx: Context, { consent, payer }: AttemptRequest, savesAccount: boolean): void {
  if (!consent) throw invalidField("/consent", "consent is required for a bank account", "required");
  checkConsentOf(payer, consent);
  if (savesAccount) checkConsentToSave(payer, consent);
  if (consent.collectionDetails.type === "TEL" && !ctx.processor.capabilities.telDebits) {
    throw new Problem(
      "feature-off",
      "Bank debits authorized by phone (TEL) are not turned on for this processor account",
    );
  }
}

export function newAllocation(
  payment: Payment,
  position: number,
  allocation: ResolvedAllocation,
  now: Date,
): Allocation {
  return {
    ...allocation,
    id: newId(),
    paymentId: payment.id,
    attempt: payment.attempt,
    position,
    current: true,
    topUp: false,
    state: "AUTH_INITIALIZED",
    stateChangedAt: now,
    misses: 0,
    amountToCapture: null,
    authorizedAmount: 0,
    capturedAmount: 0,
    refundedAmount: 0,
    refundingAmount: 0,
    applicationFee: null,
    last4: allocation.method.last4,
    savedToWallet: null,
    healthcare: null,
    consent: null,
    sealedRequest: null,
    processorPaymentId: null,
    nextAction: null,
    error: null,
    remediation: null,
    cancellationReason: null,
    holdLost: false,
    cancelRefused: false,
    watched: false,
    holdExpiresAt: null,
    createdAt: now,
  };
}

function healthcareByAllocation(
  total: HealthcareAmounts | null,
  [first, second]: ResolvedAllocation[],
): HealthcareAmounts[] {
  if (!total || !first || !second) return total ? [total] : [];
  const shares = [first, second].map(({ amount, method }) => ({ amount, isMarked: method.healthcareCard }));
  return splitHealthcareAmounts(total, [first.amount, second.amount], healthcareSideOf(shares, null));
}

/**
 * Builds the working copy for a first attempt, or for the one after `previous`. A request that makes it throw uses up no
 * attempt.
 */
export function draftAttempt(
  ctx: Context,
  request: AttemptRequest,
  allocations: ResolvedAllocation[],
  previous: Payment | null,
): Payment {
  const { bill, merchant } = request;
  const now = ctx.clock.now();
  const hasBankAccount = allocations.some(({ method }) => method.type === "BANK_ACCOUNT");
  const isDebit = hasBankAccount && allocations.length === 1;
  if (isDebit) checkConsent(ctx, request, Boolean(allocations[0]?.saveAs));
  const terms = isDebit ? DEBIT_TERMS : (request.cardTerms ?? readCardTerms(ctx, bill));

  const payment: Payment = {
    id: previous?.id ?? newId(),
    merchantId: merchant.id,
    merchantTransactionId: previous?.merchantTransactionId ?? bill.merchantTransactionId,
    reference: previous?.reference ?? bill.reference ?? null,
    customerId: request.customer.id,
    billId: previous?.billId ?? null,
    billReference: previous?.billReference ?? null,
    version: 0,
    attempt: (previous?.attempt ?? 0) + 1,
    goal: terms.authorizeCard ? "HOLD" : "CAPTURE",
    status: "PENDING",
    outcome: null,
    amount: bill.amount,
    authorizedAmount: 0,
    capturedAmount: 0,
    refundedAmount: 0,
    ...terms,
    askOnPartialApproval: request.askOnPartialApproval,
    partialPosition: null,
    ...storedPayerOf(request.payer, request.authRequired),
    channel: request.channel,
    description: bill.description ?? null,
    statementDescriptorSuffix: bill.statementDescriptorSuffix ?? null,
    metadata: bill.metadata ?? {},
    sealedLineItems: bill.sealedLineItems ?? null,
    refundedByLine: null,
    source: request.source,
    connectedAccountId: merchant.connectedAccountId,
    applicationFeeRate: feeRateOf(merchant),
    refusal: hasBankAccount && !isDebit ? PROBLEMS["bank-account-in-split"].cause : null,
    cancellationReason: null,
    cancellationMessage: null,
    abandonedAt: null,
    receiptSerial: null,
    timeline: [...(previous?.timeline ?? [])],
    attention: null,
    holdExpiresAt: null,
    nextCheckAt: null,
    createdAt: previous?.createdAt ?? now,
    updatedAt: now,
    allocations: (previous?.allocations ?? []).map((earlier) => ({ ...earlier, current: false })),
  };
  addToTimeline(payment, now, { type: "ATTEMPT_STARTED", amount: bill.amount });
  if (payment.refusal) return payment;

  const healthcare = healthcareByAllocation(payment.healthcare, allocations);
  const consent = isDebit ? request.consent : null;
  payment.allocations.push(
    ...allocations.map((allocation, position) => ({
      ...newAllocation(payment, position, allocation, now),
      healthcare: healthcare[position] ?? null,
      consent,
    })),
  );
  return payment;
}
