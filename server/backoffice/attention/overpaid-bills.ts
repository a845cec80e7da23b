import type { PatientBill } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";

export interface OverpaidBillRow extends Pick<PatientBill, "id" | "reference" | "status" | "overpaidAmount"> {
  merchantName: string;
  /** The latest payment that has money left to refund. */
  paymentId: string | null;
}

export async function overpaidBillRows(ctx: Context, ids: string[]): Promise<OverpaidBillRow[]> {
  const bills = await ctx.db.patientBill.findMany({ where: { id: { in: ids } }, include: { merchant: true } });
  const payments = await ctx.db.payment.findMany({
    where: { billId: { in: ids }, status: "COMPLETED", disputes: { none: { status: "LOST" } } },
    orderBy: { createdAt: "desc" },
    select: { id: true, billId: true, capturedAmount: true, refundedAmount: true },
  });
  const refundable = payments.filter(({ capturedAmount, refundedAmount }) => capturedAmount > refundedAmount);
  return bills.map(({ id, reference, status, overpaidAmount, merchant }) => ({
    id,
    reference,
    status,
    overpaidAmount,
    merchantName: merchant.name,
    paymentId: refundable.find(({ billId }) => billId === id)?.id ?? null,
  }));
}
