import { ApiError } from "./errors";
import type { Payment, PaymentRequest, Refund, RefundRequest } from "./types";

/** After a lost reply, these tell whether what a look-up found is the request's own work, and what the reply would have said. */

export type Charge = Pick<PaymentRequest, "amount" | "merchantTransactionId" | "paymentAllocations">;

export function isAttemptOf(request: Charge, { amount, paymentAllocations: made }: Payment): boolean {
  const asked = request.paymentAllocations;
  if (amount !== request.amount) return false;
  // A payment has no allocations only if it was a split that was refused for including a bank account.
  if (!made) return asked.length > 1;
  return (
    made.length === asked.length &&
    made.every(({ amount: cents, paymentMethod }, index) => {
      const allocation = asked[index];
      const isSameMethod = allocation?.paymentMethodId
        ? allocation.paymentMethodId.toLowerCase() === paymentMethod.id
        : isSameToken(allocation?.paymentMethod?.vendorPaymentMethodId, paymentMethod.vendorPaymentMethodId);
      return allocation?.amount === cents && isSameMethod;
    })
  );
}

/** A test token such as pm_card_visa stands for a new method each time, so it cannot be compared. */
function isSameToken(sent: string | undefined, used: string): boolean {
  return sent === used || /^pm_(card|usBankAccount)_/.test(sent ?? "");
}

export function attemptStartedAt({ timeline, paymentDateUtc }: Payment): string {
  return timeline.findLast(({ type }) => type === "ATTEMPT_STARTED")?.at ?? paymentDateUtc;
}

export function failureOfPayment(data: Payment): ApiError {
  if (!data.paymentAllocations)
    return new ApiError("bank-account-in-split", { status: 422, detail: "A split cannot use a bank account", data });
  const setupError = data.paymentAllocations.find(({ error }) => error?.errorDetails.fault === "SETUP")?.error;
  if (setupError) return new ApiError("processor-setup", { status: 422, detail: setupError.message, data });
  const detail = data.paymentAllocations.find(({ error }) => error)?.error?.message ?? "The processor declined";
  return new ApiError("declined", { status: 422, detail, data });
}

function hasSameLines(request: RefundRequest, refund: Refund): boolean {
  // A refund that was refused has neither allocations nor lines to compare.
  if (refund.refundAllocations.length === 0) return true;
  const [asked, made] = [request.lineItems ?? [], refund.lineItems ?? []];
  return (
    asked.length === made.length &&
    asked.every(({ id, amount }) => made.some((line) => line.id === id && line.amount === (amount ?? line.amount)))
  );
}

export function isRefundOf(request: RefundRequest, refund: Refund): boolean {
  if (!hasSameLines(request, refund)) return false;
  const allocations = request.refundAllocations ?? [];
  const isWhole = allocations.length === 0 || allocations.some(({ amount }) => !amount);
  const amount =
    request.amount ??
    (isWhole ? refund.amount : allocations.reduce((sum, allocation) => sum + (allocation.amount ?? 0), 0));
  return amount === refund.amount && (request.paymentId?.toLowerCase() ?? null) === (refund.payment?.id ?? null);
}

export function failureOfRefund(data: Refund): ApiError {
  const { code, description: detail = "The refund failed" } = data.error ?? {};
  if (code === "processor_setup_error") return new ApiError("processor-setup", { status: 422, detail, data });
  if (code === "PAYMENT_ERROR") return new ApiError("payment-not-refundable", { status: 400, detail, data });
  return new ApiError("refund-refused", { status: 400, detail, data });
}
