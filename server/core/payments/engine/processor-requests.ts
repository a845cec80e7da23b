import type { Merchant } from "@/server/core/merchants/merchants";
import { presenceOf } from "@/server/core/wallet/payer";
import { sealRequest, storedRequest } from "@/server/outside/processor/stored-request";
import type { ChargeRequest, KeyedRequests, PreparedRequest } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { applicationFeeOf } from "../application-fee";
import { type Allocation, capturesAtOnce, type Payment } from "../model";
import { captureFactsOf, paymentFactsOf } from "./mark";

/** What each of an allocation's calls asks of the processor. It is built once, in the commit that begins the call. */

type Operation = "charge" | "capture" | "release" | "refund";

const OPERATION_FOR_STATE: Partial<Record<Allocation["state"], Operation>> = {
  AUTH_INITIALIZED: "charge",
  CAPTURE_INITIALIZED: "capture",
  CANCEL_INITIALIZED: "release",
  REFUND_INITIALIZED: "refund",
};

/** A payment with the setting of its merchant. Version 0.1.0 had none, so a request that is rebuilt goes without. */
type PaymentToSend = Payment & Partial<Pick<Merchant, "partialSplits">>;

function chargeRequest(payment: PaymentToSend, allocation: Allocation): ChargeRequest {
  const allocationCount = payment.allocations.filter(({ attempt }) => attempt === allocation.attempt).length;
  const maySplitFallShort = payment.partialSplits === true && payment.payer === "MERCHANT";
  const merchantAllowsPartial = payment.partialAuthorization && (allocationCount === 1 || maySplitFallShort);
  const captureAtOnce = capturesAtOnce(payment, allocationCount);
  const isHeld = allocation.method.type === "CARD" && !captureAtOnce;
  return {
    allocationId: allocation.id,
    paymentId: payment.id,
    merchantTransactionId: payment.merchantTransactionId,
    amount: allocation.amount,
    method: allocation.method,
    processorCustomerId: allocation.processorCustomerId,
    isNewMethod: allocation.paymentMethodId === null,
    saveMethod: allocation.saveAs !== null,
    captureAtOnce,
    allowPartial: !allocation.topUp && (merchantAllowsPartial || allocation.position === payment.partialPosition),
    presence: presenceOf(payment),
    description: payment.description,
    statementDescriptorSuffix: payment.statementDescriptorSuffix,
    healthcare: allocation.healthcare,
    consent: allocation.consent,
    receiptEmail: allocation.methodExtras?.receiptEmail,
    connectedAccountId: payment.connectedAccountId,
    applicationFee: isHeld ? 0 : applicationFeeOf(payment, allocation),
  };
}

const REQUESTS: { [Each in Operation]: (payment: PaymentToSend, allocation: Allocation) => KeyedRequests[Each] } = {
  charge: chargeRequest,
  capture: (payment, allocation) => ({
    amount: allocation.amountToCapture,
    applicationFee: applicationFeeOf(payment, allocation),
  }),
  release: (_payment, { cancellationReason }) => ({ reason: cancellationReason }),
  refund: (payment, allocation) => ({
    chargeId: allocation.processorPaymentId ?? "",
    amount: null,
    reason: null,
    reverseTransfer: payment.connectedAccountId !== null,
    refundApplicationFee: Boolean(allocation.applicationFee),
    refundAllocationId: null,
  }),
};

const FACTS: Record<Operation, (merchant: Merchant, payment: Payment) => unknown> = {
  charge: paymentFactsOf,
  capture: (_merchant, payment) => captureFactsOf(payment),
  // A release takes no mark, and its charge shows it.
  release: () => null,
  refund: (_merchant, { id }) => ({ paymentId: id }),
};

/** In the working copy `payment`, stores the request of each call that begins, and drops that of each which has ended. */
export function storeRequests(
  ctx: Context,
  { installId, merchant }: { installId: string; merchant: Merchant },
  before: Payment | null,
  payment: Payment,
): void {
  const { sendDescription, partialSplits } = merchant;
  const description = sendDescription && !payment.billId ? payment.description : null;
  const toSend = { ...payment, partialSplits, description };
  for (const allocation of payment.allocations) {
    const operation = OPERATION_FOR_STATE[allocation.state];
    const stateBefore = before?.allocations.find(({ id }) => id === allocation.id)?.state;
    if (!operation) allocation.sealedRequest = null;
    else if (allocation.state !== stateBefore) {
      const mark = { installId, facts: FACTS[operation](merchant, payment) };
      allocation.sealedRequest = sealRequest(ctx, operation, { ...REQUESTS[operation](toSend, allocation), mark });
    }
  }
}

export function requestOf<Asked extends Operation>(
  { ctx, payment, allocation }: { ctx: Context; payment: Payment; allocation: Allocation },
  operation: Asked,
): PreparedRequest<Asked> {
  return storedRequest(ctx, allocation, operation, () => REQUESTS[operation](payment, allocation));
}
