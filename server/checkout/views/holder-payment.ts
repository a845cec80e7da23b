import { NIL } from "uuid";
import type { Agent } from "@/server/core/merchants/agent";
import type { Merchant } from "@/server/core/merchants/merchants";
import {
  type Allocation,
  currentAllocations,
  lastAttemptStart,
  attemptsLeft,
  type Payment,
  type TimelineEntry,
} from "@/server/core/payments/model";
import { lineItemViews } from "@/server/core/payments/sealed-lines";
import {
  allocationStatus,
  type AllocationView,
  paymentDetailsView,
  type PaymentView,
  remediationView,
} from "@/server/core/payments/view";
import { errorView } from "@/server/outside/processor/views";
import type { Context } from "@/server/platform/context";
import { holderReceiptUrl } from "../receipts/holder-link";
import { originOf, visibleAttemptsOf } from "../sessions/attempts";
import { seesOnlyAmounts } from "../sessions/bill-page";
import type { Session } from "../sessions/model";
import { holderHealthcare, holderMerchantName, holderTransactionId } from "./holder-bill";
import { holderDecline } from "./holder-decline";
import { holderLineView } from "./holder-lines";
import { holderUsedMethodView } from "./holder-methods";

/** A payment as a checkout's holder sees it. Each field is listed, so that a new one stays private. */

/** Any other reason is a judgement by staff. */
const PUBLIC_REASONS = ["ABANDONED", "EXPIRED", "REQUESTED_BY_CUSTOMER"];

const publicReason = (reason: string | null): string | null => PUBLIC_REASONS.find((each) => each === reason) ?? null;

/** The agent's screen needs their phone line and whether they may type a card. Nobody else is told of them. */
export function holderAgentView({ payer }: Session): Agent | null {
  return payer.kind === "AGENT" ? { userId: payer.agent.userId, isAccessVerified: payer.agent.isAccessVerified } : null;
}

export function holderAllocationView(session: Session, payment: Payment, allocation: Allocation): AllocationView {
  const { error, nextAction } = allocation;
  const status = allocationStatus(allocation, payment.status);
  // A link's challenge is for its shopper to answer, so the agent who watches does not get its secret.
  const isOthersSecret = nextAction?.type === "AUTHENTICATE" && originOf(session, payment) !== "SELF";
  return {
    id: allocation.id,
    amount: allocation.amount,
    authorizedAmount: allocation.authorizedAmount,
    capturedAmount: allocation.capturedAmount,
    refundedAmount: allocation.refundedAmount,
    feeAmount: null,
    netAmount: null,
    status,
    paymentMethod: holderUsedMethodView(allocation.paymentMethodId, allocation.method),
    vendorPaymentId: allocation.processorPaymentId,
    paymentDetails: paymentDetailsView(holderHealthcare(session, allocation.healthcare)),
    ...(nextAction && { nextAction: isOthersSecret ? { type: nextAction.type } : nextAction }),
    ...(error && { error: errorView(holderDecline(error)) }),
    ...remediationView(allocation, status),
  };
}

/** The entries of this session's attempts, without the details, which quote the processor and staff. */
function timelineOf(session: Session, payment: Payment): TimelineEntry[] {
  const visible = [...visibleAttemptsOf(session), lastAttemptStart(payment)?.attempt];
  const starts = payment.timeline.filter(({ type }) => type === "ATTEMPT_STARTED").map(({ attempt }) => attempt);
  return payment.timeline
    .filter(({ attempt }) => visible.includes(starts.findLast((start) => start <= attempt)))
    .map(({ at, type, attempt, paymentAllocationId, amount }) => ({ at, type, attempt, paymentAllocationId, amount }));
}

/** `payment` must be one whose current attempt this session or its link began. */
export function holderPaymentView(ctx: Context, session: Session, payment: Payment, merchant: Merchant): PaymentView {
  const current = currentAllocations(payment);
  const allocations = current.map((allocation) => holderAllocationView(session, payment, allocation));
  const nextAction = allocations.find((allocation) => allocation.nextAction)?.nextAction;
  const timeline = timelineOf(session, payment);
  const lineItems = lineItemViews(ctx, payment)?.map((line) => ({
    ...holderLineView(session, line),
    refundedAmount: line.refundedAmount,
  }));
  return {
    id: payment.id,
    merchantTransactionId: holderTransactionId(session, payment.merchantTransactionId),
    status: payment.status,
    amount: payment.amount,
    authorizedAmount: payment.authorizedAmount,
    capturedAmount: payment.capturedAmount,
    refundedAmount: payment.refundedAmount,
    feeAmount: null,
    netAmount: null,
    currencyCode: "USD",
    attempt: payment.attempt,
    attemptsRemaining: attemptsLeft(payment),
    authorizeCard: payment.authorizeCard,
    partialAuthorization: payment.partialAuthorization,
    description: payment.description,
    statementDescriptorSuffix: payment.statementDescriptorSuffix,
    paymentDateUtc: timeline[0]?.at ?? payment.createdAt.toISOString(),
    holdExpiresAt: payment.holdExpiresAt?.toISOString() ?? null,
    paymentCancellationReason: payment.status === "CANCELLED" ? publicReason(payment.cancellationReason) : null,
    paymentCancellationMessage: null,
    metadata: null,
    paymentDetails: paymentDetailsView(holderHealthcare(session, payment.healthcare)),
    ...(lineItems && { lineItems }),
    receiptUrl: holderReceiptUrl(ctx, session, payment),
    vendor: { name: "STRIPE", merchantId: null },
    merchant: { id: merchant.id, groupId: merchant.groupId, name: holderMerchantName(session, merchant) },
    customer: { id: seesOnlyAmounts(session) ? NIL : session.customerId },
    agent: holderAgentView(session),
    consent: originOf(session, payment) === "SELF" ? (current[0]?.consent ?? null) : null,
    ...(nextAction && { nextAction }),
    ...(allocations.length > 0 && { paymentAllocations: allocations }),
    timeline,
  };
}
