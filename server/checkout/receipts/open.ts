import { billDetailsOf } from "@/server/core/bills/terms";
import { merchantById } from "@/server/core/merchants/merchants";
import { opensReceipt, paymentIdIn } from "@/server/core/payments/receipt-link";
import { loadPayments } from "@/server/core/payments/repository";
import type { Context } from "@/server/platform/context";
import type { Language } from "@/server/platform/language";
import { receiptContent, type ReceiptContent, type ReceiptRefund } from "./content";

/** Null for a token that is wrong, replaced, ended or too old, which all look the same from outside. */
export async function openReceipt(ctx: Context, token: string, language: Language): Promise<ReceiptContent | null> {
  const id = paymentIdIn(token);
  const [payment] = id ? await loadPayments(ctx, [id]) : [];
  if (!payment || !(await opensReceipt(ctx, token, payment))) return null;
  const [merchant, customer, stored, refunds] = await Promise.all([
    merchantById(ctx, payment.merchantId),
    ctx.db.customer.findUniqueOrThrow({ where: { id: payment.customerId }, select: { name: true } }),
    payment.billId
      ? ctx.db.patientBill.findUnique({ where: { id: payment.billId, merchantId: payment.merchantId } })
      : null,
    ctx.db.refundAllocation.findMany({
      where: { refund: { paymentId: payment.id, merchantId: payment.merchantId }, status: { not: "FAILED" } },
      select: {
        allocationId: true,
        amount: true,
        status: true,
        lineParts: true,
        refund: { select: { createdAt: true } },
      },
      orderBy: [{ refund: { createdAt: "asc" } }, { position: "asc" }],
    }),
  ]);
  const bill = stored && { ...stored, ...billDetailsOf(ctx, stored) };
  const customerName = stored?.patientName ?? customer.name;
  return receiptContent(ctx, { payment, merchant, customerName, bill, refunds: refunds as ReceiptRefund[] }, language);
}
