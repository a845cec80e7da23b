import { receiptCents } from "@/server/core/payments/receipt-emails";
import { lockPayment } from "@/server/core/payments/repository";
import type { Context } from "@/server/platform/context";
import { readEmailAddress } from "@/server/platform/email-address";
import { newId } from "@/server/platform/ids";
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
  if (!ctx.settings.mail) throw new Problem("feature-off", "This install sends no e-mail");
  const recipient = readEmailAddress(typed);
  if (!recipient) return "BAD_ADDRESS";
  const request = { paymentId: payment.id, attempt: payment.attempt, kind: "REQUESTED" } as const;
  const [amount, now] = [receiptCents(payment, payment), ctx.clock.now()];
  return ctx.db.$transaction(async (tx) => {
    await lockPayment(tx, payment.id);
    if ((await tx.receiptEmail.count({ where: request })) >= MAX_REQUESTS) return "USED_UP";
    await tx.receiptEmail.create({
      data: { ...request, id: newId(), amount, recipient, language, nextCheckAt: now, createdAt: now },
    });
    return "QUEUED";
  });
}
