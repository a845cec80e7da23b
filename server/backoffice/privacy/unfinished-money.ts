import type { Prisma } from "@/prisma/generated/client";
import type { Transaction } from "@/server/platform/database";
import { formatDollars } from "@/server/platform/money";
import { Problem } from "@/server/platform/problems";

const REASONS: Partial<Record<string, string>> = {
  AUTHORIZED: "is still held. Capture or cancel it first",
  ACCEPTED: "is still on its way from the bank. Try again when it has settled",
};
const UNDER_WAY = "is still being settled with the processor. Try again when it is";

/** A call that may be sent again needs what it was first sent with, so nothing is erased while one is possible. */
export async function requireMoneyFinished(
  tx: Transaction,
  customerId: string,
  among: Prisma.PaymentWhereInput = {},
): Promise<void> {
  const payment = await tx.payment.findFirst({
    where: {
      ...among,
      customerId,
      OR: [
        { status: { notIn: ["COMPLETED", "FAILED", "CANCELLED"] } },
        { nextCheckAt: { not: null } },
        { attention: { not: null } },
      ],
    },
  });
  if (payment) {
    const { amount, merchantTransactionId, status } = payment;
    const reason = REASONS[status] ?? UNDER_WAY;
    throw new Problem("wrong-state", `The ${formatDollars(amount)} payment ${merchantTransactionId} ${reason}`);
  }
  const refund = await tx.refund.findFirst({
    where: { status: "PENDING", OR: [{ customerId }, { payment: { customerId } }] },
  });
  if (refund) throw new Problem("wrong-state", `A refund of ${formatDollars(refund.amount)} ${UNDER_WAY}`);
  const bill = await tx.patientBill.findFirst({ where: { customerId, status: "OPEN" }, select: { reference: true } });
  if (bill) throw new Problem("wrong-state", `The bill ${bill.reference} is still open. Void it first`);
}
