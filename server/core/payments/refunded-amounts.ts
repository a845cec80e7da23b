import type { Transaction } from "@/server/platform/database";
import { sumOf } from "@/server/platform/money";
import { currentAllocations, type Payment, workingCopy } from "./model";
import { loadPayment, lockPayment, writePayment } from "./repository";

/** Locks a payment until the transaction ends, so that refunds of it are checked one after another. */
export async function lockAndLoadPayment(tx: Transaction, id: string): Promise<Payment> {
  await lockPayment(tx, id);
  return loadPayment(tx, id);
}

export interface RefundMovement {
  allocationId: string | null;
  refunding: number;
  refunded: number;
}

/** Moves cents between an allocation's refundable, reserved and refunded sums. `locked` comes from `lockAndLoadPayment`. */
export async function moveRefundedCents(
  tx: Transaction,
  locked: Payment,
  movements: RefundMovement[],
  now: Date,
): Promise<Payment> {
  const payment = { ...workingCopy(locked), version: locked.version + 1, updatedAt: now };
  for (const allocation of payment.allocations) {
    const own = movements.filter(({ allocationId }) => allocationId === allocation.id);
    allocation.refundingAmount += sumOf(own, ({ refunding }) => refunding);
    allocation.refundedAmount += sumOf(own, ({ refunded }) => refunded);
  }
  payment.refundedAmount = sumOf(currentAllocations(payment), ({ refundedAmount }) => refundedAmount);
  const written = await writePayment(tx, {
    payment,
    changedAllocations: payment.allocations,
    events: [],
  });
  if (!written) throw new Error(`Payment ${payment.id} changed while it was locked`);
  return payment;
}
