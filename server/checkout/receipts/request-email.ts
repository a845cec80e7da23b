import { queueMessage } from "@/server/core/messages/queue";
import type { Payment } from "@/server/core/payments/model";
import { receiptCents, type ReceiptFacts } from "@/server/core/payments/receipt-emails";
import { receiptUrlOf } from "@/server/core/payments/receipt-link";
import { lockPayment } from "@/server/core/payments/repository";
import { DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { readEmailAddress } from "@/server/platform/email-address";
import type { Language } from "@/server/platform/language";
import { Problem } from "@/server/platform/problems";
import { takeUse } from "@/server/platform/usage";
import type { Session } from "../sessions/model";
import { holderReceiptUrl, maySendReceiptToBill } from "./holder-link";

const MAX_REQUESTS = 3;
/** A bill's page has `MAX_REQUESTS` each day, so that a stranger cannot use up what the patient needs at the year's end. */
const MAX_FROM_BILL_PAGE = 100;

export type EmailRequestResult = "QUEUED" | "BAD_ADDRESS" | "USED_UP";

/** The e-mail carries the lasting link, so only a holder who may have that link can choose where it goes. */
export async function requestReceiptEmail(
  ctx: Context,
  session: Session,
  typed: string,
  language: Language,
): Promise<EmailRequestResult> {
  const payment = session.billPayment;
  if (payment && maySendReceiptToBill(ctx, session)) return emailReceiptToBill(ctx, payment, language);
  if (!payment || !holderReceiptUrl(ctx, session, payment))
    throw new Problem("forbidden", "Only the checkout that paid can send its receipt, and only for an hour");
  return queueRequestedReceipt(ctx, payment, { email: typed, language, max: MAX_REQUESTS });
}

/** Sends a payment's full receipt to the address on its bill, which whoever asks is never told. */
export async function emailReceiptToBill(
  ctx: Context,
  payment: Payment,
  language: Language,
): Promise<EmailRequestResult> {
  const { billId: id, merchantId } = payment;
  const bill = id ? await ctx.db.patientBill.findUnique({ where: { id, merchantId }, select: { email: true } }) : null;
  if (!bill?.email || !receiptUrlOf(ctx, payment))
    throw new Problem("forbidden", "This payment has no receipt, or its bill has no e-mail address");
  const limit = { subject: ["receipts to a bill", payment.id], max: MAX_REQUESTS, windowMs: DAY_MS };
  if (!(await takeUse(ctx, [limit]))) return "USED_UP";
  return queueRequestedReceipt(ctx, payment, { email: bill.email, language, max: MAX_FROM_BILL_PAGE });
}

/** `max` bounds how often the receipt of one attempt is asked for. */
export async function queueRequestedReceipt(
  ctx: Context,
  payment: Payment,
  { email, language, max }: { email: string; language: Language; max: number },
): Promise<EmailRequestResult> {
  if (!ctx.settings.mail) throw new Problem("feature-off", "This install sends no e-mail");
  const recipient = readEmailAddress(email);
  if (!recipient) return "BAD_ADDRESS";
  const { id: paymentId, customerId, attempt, receiptSerial } = payment;
  const request = { paymentId, kind: "REQUESTED_RECEIPT" };
  const facts: ReceiptFacts = { attempt, amount: receiptCents(payment, payment), language, receiptSerial };
  return ctx.db.$transaction(async (tx) => {
    await lockPayment(tx, payment.id);
    if ((await tx.message.count({ where: { ...request, facts: { path: ["attempt"], equals: attempt } } })) >= max)
      return "USED_UP";
    await queueMessage(ctx, tx, { ...request, channel: "EMAIL", recipient, customerId, facts });
    return "QUEUED";
  });
}
