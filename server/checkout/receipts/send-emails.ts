import type { ReceiptEmail } from "@/prisma/generated/client";
import { merchantById } from "@/server/core/merchants/merchants";
import { receiptUrlOf } from "@/server/core/payments/receipt-link";
import { loadPayment } from "@/server/core/payments/repository";
import { type Email, sendMail } from "@/server/outside/messages/email";
import { addMs, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { runStatement } from "@/server/platform/database";
import { readEmailAddress } from "@/server/platform/email-address";
import { type Language, pickLanguage } from "@/server/platform/language";
import { sessionFrom } from "../sessions/model";
import { authorizationOf } from "./content";
import { receiptEmail } from "./email-text";

/** Far longer than a send can take, so that a slow mail server never leads to a second copy. */
const LEASE_MS = 5 * MINUTE_MS;
const RETRY_DELAYS_MS = [5 * SECOND_MS, 30 * SECOND_MS, 5 * MINUTE_MS, HOUR_MS, 6 * HOUR_MS, 24 * HOUR_MS];

const CLAIM = {
  name: "claim-receipt-emails",
  text: `
    UPDATE receipt_emails SET "nextCheckAt" = $2 WHERE id = ANY(ARRAY(
      SELECT id FROM receipt_emails WHERE "nextCheckAt" <= $1 ORDER BY "nextCheckAt" LIMIT $3 FOR NO KEY UPDATE SKIP LOCKED
    ))
    RETURNING *`,
};

export function claimReceiptEmails(ctx: Context, limit: number): Promise<ReceiptEmail[]> {
  const now = ctx.clock.now();
  return runStatement<ReceiptEmail>(ctx.pool, CLAIM, [now, addMs(now, LEASE_MS), limit]);
}

async function checkoutLanguage(ctx: Context, paymentId: string, customerId: string): Promise<Language> {
  const paidIn = await ctx.db.checkoutSession.findFirst({
    where: { customerId, paymentId, status: "COMPLETED" },
    // A link is newer than the agent's session that sent it, and is in the patient's language.
    orderBy: { createdAt: "desc" },
  });
  return pickLanguage(paidIn && sessionFrom(paidIn).config.options.preferredLanguage);
}

/** Null if there is no longer anything to tell. */
async function compose(ctx: Context, queued: ReceiptEmail): Promise<Email | null> {
  const { kind, amount } = queued;
  const payment = await loadPayment(ctx.pool, queued.paymentId);
  if (payment.attempt !== queued.attempt) return null;
  const merchant = await merchantById(ctx, payment.merchantId);
  const language = pickLanguage(queued.language ?? (await checkoutLanguage(ctx, payment.id, payment.customerId)));
  const url = kind === "REQUESTED" || merchant.emailReceipts ? receiptUrlOf(ctx, payment) : null;
  const authorization = kind === "REFUND" ? null : authorizationOf(ctx, payment, language);
  if (!url && !(authorization && kind === "PAYMENT")) return null;
  const occasion =
    kind === "REFUND" ? "refund" : authorization ? "debit" : payment.outcome === "AUTHORIZED" ? "hold" : "payment";
  return receiptEmail({ occasion, merchant: merchant.name, amount, url, authorization, language });
}

/** Of two runs for one claim, only the first to count its try sends. */
export async function sendReceiptEmail(ctx: Context, queued: ReceiptEmail): Promise<void> {
  const { id, tries, recipient } = queued;
  const update = (data: Partial<ReceiptEmail>): Promise<unknown> =>
    ctx.db.receiptEmail.updateMany({ where: { id }, data });
  const { count } = await ctx.db.receiptEmail.updateMany({
    where: { id, tries, nextCheckAt: { not: null } },
    data: { tries: tries + 1 },
  });
  if (count === 0) return;
  // A merchant's text could name several recipients.
  const email = readEmailAddress(recipient) !== null && tries <= RETRY_DELAYS_MS.length && (await compose(ctx, queued));
  const sent = email ? await sendMail(ctx.settings.mail, recipient, email) : null;
  const now = ctx.clock.now();
  if (!sent?.failure) {
    await update({ sentAt: sent && now, nextCheckAt: null });
    return;
  }
  ctx.log.warn({ paymentId: queued.paymentId, failure: sent.failure, code: sent.code }, "A receipt could not be sent");
  const delayMs = sent.failure === "UNAVAILABLE" ? RETRY_DELAYS_MS[tries] : undefined;
  await update({ nextCheckAt: delayMs ? addMs(now, delayMs) : null });
}
