import { queueMessage } from "@/server/core/messages/queue";
import type { Payment } from "@/server/core/payments/model";
import { receiptCents, type ReceiptFacts } from "@/server/core/payments/receipt-emails";
import { lockPayment } from "@/server/core/payments/repository";
import type { Context } from "@/server/platform/context";
import { readEmailAddress } from "@/server/platform/email-address";
import type { Language } from "@/server/platform/language";
import { Problem } from "@/server/platform/problems";
import type { Session } from "../sessions/model";
import { holderReceiptUrl } from "./holder-link";

const MAX_REQUESTS = 3;

export type EmailRequestResult = "QUEUED" | "BAD_ADDRESS" | "USED_UP";

/** The e-mail carries the lasting link, so only a holder who may have that link can ask for it. */
export async function requestReceiptEmail(
  ctx: Context,
  session: Session,
  typed: string,
  language: Language,
): Promise<EmailRequestResult> {
  const payment = session.billPayment;
  if (!payment || !holderReceiptUrl(ctx, session, payment))
    throw new Problem("forbidden", "Only the checkout that paid can send its receipt, and only for an hour");
  return queueRequestedReceipt(ctx, payment, { email: typed, language, max: MAX_REQUESTS });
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
