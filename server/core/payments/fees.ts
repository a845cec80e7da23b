import { type Allocation, currentAllocations, type Payment } from "./model";

export interface Fee {
  feeAmount: number | null;
  netAmount: number | null;
}

const UNKNOWN: Fee = { feeAmount: null, netAmount: null };

export function feeOfAllocation({ fees }: Pick<Payment, "fees">, { id }: Pick<Allocation, "id">): Fee {
  const { feeAmount, netAmount } = fees?.find(({ allocationId }) => allocationId === id) ?? UNKNOWN;
  return { feeAmount, netAmount };
}

/** Of the latest attempt. It is unknown until that of each captured card is known, so half a split never passes for the whole. */
export function feeOfPayment(payment: Payment): Fee {
  const fees = currentAllocations(payment).flatMap((allocation) => {
    const fee = feeOfAllocation(payment, allocation);
    return allocation.capturedAmount > 0 || fee.feeAmount !== null ? [fee] : [];
  });
  if (payment.status === "PENDING" || fees.length === 0 || fees.some(({ feeAmount }) => feeAmount === null))
    return UNKNOWN;
  const sum = (field: keyof Fee): number => fees.reduce((cents, fee) => cents + (fee[field] ?? 0), 0);
  return { feeAmount: sum("feeAmount"), netAmount: sum("netAmount") };
}
