import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { sumOf } from "@/server/platform/money";
import type { LineItemView } from "../payments/line-items";
import type { Payment } from "../payments/model";
import { linesOf } from "../payments/sealed-lines";
import type { LineBalance, LinePart } from "./divide-by-line";
import type { RefundAllocation } from "./model";

export type RefundableLine = LineItemView & LineBalance;

export function partsOfLine(allocations: Pick<RefundAllocation, "lineParts">[], position: number): LinePart[] {
  return allocations.flatMap(({ lineParts }) => lineParts ?? []).filter(({ line }) => line === position);
}

/** A payment's lines with what is left of each. It is read from the refunds themselves, so a failed allocation frees its parts. */
export async function refundableLines(ctx: Context, tx: Transaction, payment: Payment): Promise<RefundableLine[]> {
  const lines = linesOf(ctx, payment);
  if (!lines) return [];
  const standing = (await tx.refundAllocation.findMany({
    where: { refund: { paymentId: payment.id, merchantId: payment.merchantId }, status: { not: "FAILED" } },
    select: { status: true, lineParts: true },
  })) as Pick<RefundAllocation, "status" | "lineParts">[];
  const completed = standing.filter(({ status }) => status === "COMPLETED");
  return lines.map((line, position) => {
    const taken = partsOfLine(standing, position);
    return {
      ...line,
      position,
      refundedAmount: sumOf(partsOfLine(completed, position), ({ amount }) => amount),
      left: line.amount - sumOf(taken, ({ amount }) => amount),
      eligibleLeft: line.eligibleAmount - sumOf(taken, ({ eligible }) => eligible),
    };
  });
}
