import type { Language } from "../pages/language";
import type { Context } from "../platform/context";
import type { Consent } from "../platform/fields";
import { invalidField, Problem } from "../platform/problems";
import { getMethod } from "../wallet/methods";
import type { InlineMethod } from "../wallet/requests";
import { readToken } from "../wallet/tokens";
import { requireOpen } from "./close";
import { debitWording } from "./debit-wording";
import { isAgentsOwn, type Session } from "./model";
import { holderOf } from "./pay";
import { requireMode } from "./permissions";

export interface Debit {
  method: { paymentMethodId: string } | { paymentMethod: InlineMethod };
  purpose: "PAY" | "SAVE";
  language: Language;
}

export interface DebitAuthorization {
  text: string;
  /** Cents; null when the account is only being saved. */
  amount: number | null;
  date: string;
  payer: string | null;
  bankName: string | null;
  last4: string;
}

const dollars = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });

/** The authorization to show before a bank account is debited or saved. Each fact in it is the server's own. */
export async function authorizationFor(
  ctx: Context,
  session: Session,
  { method, purpose, language }: Debit,
): Promise<DebitAuthorization> {
  requireOpen(session);
  if ("paymentMethodId" in method) requireMode(session, "PAYMENT_WITH_WALLET");
  const holder = await holderOf(ctx, session);
  const account =
    "paymentMethodId" in method
      ? await getMethod(ctx, holder.merchant, method.paymentMethodId, session.customerId)
      : (await readToken(ctx, holder, method.paymentMethod)).method;
  if (account.type !== "BANK_ACCOUNT")
    throw new Problem("method-unusable", "Only a bank account needs an authorization");

  const { name } = await ctx.db.customer.findUniqueOrThrow({
    where: { id: session.customerId },
    select: { name: true },
  });
  const amount = purpose === "PAY" ? (session.bill?.amount ?? null) : null;
  const facts = {
    date: ctx.clock.now().toLocaleDateString(`${language}-US`, { dateStyle: "long", timeZone: ctx.settings.timeZone }),
    payer: account.holderName ?? name,
    last4: account.last4,
  };
  const text = debitWording(isAgentsOwn(session) ? "TEL" : "WEB", language, {
    ...facts,
    merchant: holder.merchant.name,
    amount: amount === null ? null : dollars.format(amount / 100),
    saved: purpose === "SAVE" || ("paymentMethod" in method && Boolean(method.paymentMethod.savePaymentMethod)),
  });
  return { ...facts, text, amount, bankName: account.bankName };
}

interface Agreed {
  text: string;
  ipAddress: string | null;
  userAgent: string | null;
  callerPhone?: string;
}

/** The consent to store, provided that the text agreed to is the one that holds now, word for word. */
export async function consentFrom(ctx: Context, session: Session, debit: Debit, agreed: Agreed): Promise<Consent> {
  const { text } = await authorizationFor(ctx, session, debit);
  if (agreed.text !== text) throw new Problem("wrong-state", "The authorization has changed since it was shown");
  const given = { merchantConsentText: text, collectionTimestamp: ctx.clock.now().toISOString() };
  if (isAgentsOwn(session)) {
    if (!agreed.callerPhone) throw invalidField("/agreement/callerPhone", "The caller's phone number is required");
    return { ...given, collectionDetails: { type: "TEL", tel: { inboundPhoneNumber: agreed.callerPhone } } };
  }
  if (!agreed.ipAddress)
    throw invalidField("/headers/x-forwarded-for", "X-Forwarded-For must end in the shopper's IP address");
  const web = { ipAddress: agreed.ipAddress, userAgent: agreed.userAgent || "unknown" };
  return { ...given, collectionDetails: { type: "WEB", web } };
}
