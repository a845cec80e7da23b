import type { Message } from "@/prisma/generated/client";
import { discreetNameOf } from "@/server/core/merchants/discreet-name";
import { merchantById } from "@/server/core/merchants/merchants";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import type { MessageKind } from "@/server/core/messages/kinds";
import { currentAllocations } from "@/server/core/payments/model";
import type { ReceiptFacts, ReceiptKind } from "@/server/core/payments/receipt-emails";
import { receiptUrlOf } from "@/server/core/payments/receipt-link";
import { loadPayment } from "@/server/core/payments/repository";
import type { Consent } from "@/server/core/wallet/consent";
import type { MethodExtras, MethodSnapshot } from "@/server/core/wallet/model";
import type { Email } from "@/server/outside/messages/email";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import { type Language, pickLanguage } from "@/server/platform/language";
import { sessionFrom } from "../sessions/model";
import { authorizationOf } from "./content";
import { receiptEmail } from "./email-text";

async function checkoutLanguage(ctx: Context, paymentId: string, customerId: string): Promise<Language> {
  const paidIn = await ctx.db.checkoutSession.findFirst({
    where: { customerId, paymentId, status: "COMPLETED" },
    // A link is newer than the agent's session that sent it, and is in the patient's language.
    orderBy: { createdAt: "desc" },
  });
  return pickLanguage(paidIn && sessionFrom(paidIn).config.options.preferredLanguage);
}

async function compose(ctx: Context, message: Message): Promise<Email | null> {
  const kind = message.kind as ReceiptKind;
  const { amount, ...queued } = fromJson<ReceiptFacts>(message.facts);
  const payment = await loadPayment(ctx.pool, message.paymentId ?? "");
  if (payment.attempt !== queued.attempt) return null;
  // An address that a holder typed must not get the link that has replaced theirs.
  if (kind === "REQUESTED_RECEIPT" && payment.receiptSerial !== queued.receiptSerial) return null;
  const merchant = await merchantById(ctx, payment.merchantId);
  const language = pickLanguage(queued.language ?? (await checkoutLanguage(ctx, payment.id, payment.customerId)));
  const url = kind === "REQUESTED_RECEIPT" || merchant.emailReceipts ? receiptUrlOf(ctx, payment) : null;
  const authorization =
    kind === "REFUND_RECEIPT"
      ? null
      : authorizationOf(timeZoneOf(ctx, merchant), currentAllocations(payment)[0], language);
  if (!url && !(authorization && kind === "PAYMENT_RECEIPT")) return null;
  const occasion =
    kind === "REFUND_RECEIPT"
      ? "refund"
      : authorization
        ? "debit"
        : payment.outcome === "AUTHORIZED"
          ? "hold"
          : "payment";
  return receiptEmail({ occasion, merchant: discreetNameOf(merchant), amount, url, authorization, language });
}

export const receiptMessages: MessageKind = { compose };

export const savedAccountMessages: MessageKind = {
  async compose(ctx, { id }) {
    const setup = await ctx.db.paymentMethodSetup.findUnique({ where: { id } });
    if (!setup) return null;
    const session =
      setup.checkoutSessionId && (await ctx.db.checkoutSession.findUnique({ where: { id: setup.checkoutSessionId } }));
    const language = pickLanguage(session ? sessionFrom(session).config.options.preferredLanguage : null);
    const merchant = await merchantById(ctx, setup.merchantId);
    const agreed = {
      consent: fromJson<Consent>(setup.consent),
      method: fromJson<MethodSnapshot>(setup.method),
      methodExtras: fromJson<MethodExtras | null>(setup.methodExtras),
    };
    const authorization = authorizationOf(timeZoneOf(ctx, merchant), agreed, language);
    return receiptEmail({
      occasion: "saved",
      merchant: discreetNameOf(merchant),
      amount: 0,
      url: null,
      authorization,
      language,
    });
  },
};
