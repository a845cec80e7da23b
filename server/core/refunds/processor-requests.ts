import type { CreditRequest, RefundRequest } from "@/server/outside/processor/types";
import type { Payment } from "../payments/model";
import type { Refund, RefundAllocation } from "./model";

/** What a refund allocation asks of the processor. It is built once, when the refund is stored. */

type Asked = Pick<RefundAllocation, "id" | "allocationId" | "amount">;

export function chargeIdOf(payment: Payment, { allocationId }: Asked): string {
  return payment.allocations.find(({ id }) => id === allocationId)?.processorPaymentId ?? "";
}

export function refundRequestOf(
  payment: Payment,
  { reason }: Pick<Refund, "reason">,
  allocation: Asked,
): RefundRequest {
  return {
    refundAllocationId: allocation.id,
    chargeId: chargeIdOf(payment, allocation),
    amount: allocation.amount,
    reason,
    reverseTransfer: payment.connectedAccountId !== null,
    refundApplicationFee: payment.allocations.some(
      ({ id, applicationFee }) => id === allocation.allocationId && applicationFee,
    ),
  };
}

export function creditRequestOf(
  customer: { processorCustomerId: string | null } | null,
  method: { processorMethodId: string; processorCustomerId?: string | null } | null,
  allocation: Asked,
): CreditRequest {
  return {
    refundAllocationId: allocation.id,
    amount: allocation.amount,
    processorCustomerId: method?.processorCustomerId ?? customer?.processorCustomerId ?? "",
    processorMethodId: method?.processorMethodId ?? "",
  };
}
