import type { CaptureMark, PaymentMark } from "@/server/core/install/marks";
import type { Merchant } from "@/server/core/merchants/merchants";
import { currentAllocations, lastAttemptStart, type Payment } from "../model";

/** What `tandem recover` needs to rebuild a payment. See server/core/install/marks.ts for what may be in it. */

export function paymentFactsOf(merchant: Merchant, payment: Payment): PaymentMark {
  return {
    id: payment.id,
    merchantId: merchant.id,
    groupId: merchant.groupId,
    connectedAccountId: payment.connectedAccountId,
    applicationFeeRate: payment.applicationFeeRate ?? undefined,
    customerId: payment.customerId,
    merchantTransactionId: payment.merchantTransactionId,
    source: payment.source,
    createdAt: payment.createdAt.toISOString(),
    attempt: payment.attempt,
    begunAs: lastAttemptStart(payment)?.attempt ?? payment.attempt,
    checkouts: payment.begunIn ?? [],
    amount: payment.amount,
    authorizeCard: payment.authorizeCard,
    partialAuthorization: payment.partialAuthorization,
    shopperPresent: payment.shopperPresent,
    payer: payment.payer,
    channel: payment.channel,
    allocations: currentAllocations(payment).map(
      ({ id, attempt, position, topUp, amount, amountToCapture, method, paymentMethodId }) => ({
        id,
        attempt,
        position,
        topUp,
        amount,
        amountToCapture,
        method: { token: method.processorMethodId, type: method.type, id: paymentMethodId },
      }),
    ),
  };
}

export function captureFactsOf(payment: Payment): CaptureMark {
  const current = currentAllocations(payment).toSorted((a, b) => a.position - b.position);
  return Object.fromEntries(current.map(({ id, amountToCapture }) => [id, amountToCapture]));
}
