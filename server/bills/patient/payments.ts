import { longDate, methodName } from "@/server/checkout/receipts/content";
import { RECEIPT_TEXTS } from "@/server/checkout/receipts/texts";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { currentAllocations, type Payment } from "@/server/core/payments/model";
import { receiptCents } from "@/server/core/payments/receipt-emails";
import { paidAt, receiptUrlOf } from "@/server/core/payments/receipt-link";
import type { Context } from "@/server/platform/context";
import { readEmailAddress } from "@/server/platform/email-address";
import type { Language } from "@/server/platform/language";
import { sumOf } from "@/server/platform/money";
import type { BillTexts } from "./texts";
import type { Visit } from "./visit";

export interface ShownPayment {
  id: string;
  date: string;
  amount: number;
  refundedAmount: number;
  /** What the bank took back, which may be one card of a split or a part of one charge. */
  returnedAmount: number;
  state: keyof BillTexts["paymentStates"];
  /** These two are for a verified patient alone. */
  methods: string[];
  receiptUrl: string | null;
  /** For anyone else: the receipt can go to the address on the bill. */
  canEmailReceipt: boolean;
}

/** Null for a try that never looked paid to the one who made it. */
function stateOf(payment: Payment, returnedAmount: number): ShownPayment["state"] | null {
  const { status, attempt, timeline, capturedAmount, refundedAmount } = payment;
  if (status === "CANCELLED") return null;
  if (status === "FAILED")
    return timeline.some((entry) => entry.type === "PAYMENT_ACCEPTED" && entry.attempt === attempt) ? "RETURNED" : null;
  if (status !== "COMPLETED") return "PENDING";
  if (returnedAmount > 0 && returnedAmount >= capturedAmount) return "RETURNED";
  return refundedAmount >= capturedAmount ? "REFUNDED" : "PAID";
}

/** Newest first. */
export async function shownPayments(
  ctx: Context,
  visit: Visit,
  payments: Payment[],
  language: Language,
): Promise<ShownPayment[]> {
  const { bill, merchant, isVerified } = visit;
  const reversals = await ctx.db.movement.findMany({
    where: {
      paymentId: { in: payments.map(({ id }) => id) },
      kind: { in: ["RETURN", "DISPUTE_LOST", "DISPUTE_REVERSED"] },
    },
    select: { paymentId: true, amount: true },
  });
  const canEmail = !isVerified && ctx.settings.mail !== null && readEmailAddress(bill.email ?? "") !== null;
  return payments.toReversed().flatMap((payment) => {
    const returnedAmount = sumOf(reversals, (each) => (each.paymentId === payment.id ? -each.amount : 0));
    const state = stateOf(payment, returnedAmount);
    if (!state) return [];
    const url = receiptUrlOf(ctx, payment);
    const methods = currentAllocations(payment).map((allocation) => methodName(RECEIPT_TEXTS[language], allocation));
    return {
      id: payment.id,
      date: longDate(paidAt(payment), language, timeZoneOf(ctx, merchant)),
      amount: receiptCents(payment, payment),
      refundedAmount: payment.refundedAmount,
      returnedAmount,
      state,
      methods: isVerified ? methods : [],
      receiptUrl: isVerified && url ? `${url}?lang=${language}` : null,
      canEmailReceipt: canEmail && url !== null,
    };
  });
}
