import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { checkConsentToSave, type Consent } from "@/server/core/wallet/consent";
import { getMethod } from "@/server/core/wallet/methods";
import type { InlineMethod } from "@/server/core/wallet/requests";
import type { Context } from "@/server/platform/context";
import type { Language } from "@/server/platform/language";
import { formatDollars } from "@/server/platform/money";
import { invalidField, Problem } from "@/server/platform/problems";
import { mayBeStranger } from "../sessions/bill-page";
import type { Session } from "../sessions/model";
import { requireMode, requireOpen } from "../sessions/permissions";
import { readHoldersToken, walletOwnerOf } from "../sessions/wallet-owner";
import { authorizationText } from "./authorization-text";
import { collectorOf } from "./collector";

export interface Debit {
  method: { paymentMethodId: string } | { paymentMethod: InlineMethod };
  purpose: "PAY" | "SAVE";
  language: Language;
}

export interface DebitAuthorization {
  text: string;
  /** The merchant's own words for this session's debit, which are shown too. */
  merchantText: string | null;
  /** Cents; null when the account is only being saved. */
  amount: number | null;
  date: string;
  payer: string | null;
  bankName: string | null;
  last4: string;
}

/** The authorization to show before a bank account is debited or saved. No fact in it comes from the browser. */
export async function authorizationFor(
  ctx: Context,
  session: Session,
  { method, purpose, language }: Debit,
): Promise<DebitAuthorization> {
  requireOpen(session);
  if ("paymentMethodId" in method) requireMode(session, "PAYMENT_WITH_WALLET");
  const owner = await walletOwnerOf(ctx, session);
  const account =
    "paymentMethodId" in method
      ? await getMethod(ctx, owner.merchant, method.paymentMethodId, session.customerId)
      : (await readHoldersToken(ctx, session, owner, method.paymentMethod)).method;
  if (account.type !== "BANK_ACCOUNT")
    throw new Problem("method-unusable", "Only a bank account needs an authorization");

  const saved = purpose === "SAVE" || ("paymentMethod" in method && Boolean(method.paymentMethod.savePaymentMethod));
  if (saved) checkConsentToSave(session.payer, null);

  const { name } = await ctx.db.customer.findUniqueOrThrow({
    where: { id: session.customerId },
    select: { name: true },
  });
  const amount = purpose === "PAY" ? (session.bill?.amount ?? null) : null;
  const facts = {
    date: ctx.clock
      .now()
      .toLocaleDateString(`${language}-US`, { dateStyle: "long", timeZone: timeZoneOf(ctx, owner.merchant) }),
    // A link may have reached a stranger, so it never names the patient.
    payer: account.holderName ?? (mayBeStranger(session) ? null : name),
    last4: account.last4,
  };
  const text = authorizationText(session.payer.kind === "AGENT" ? "TEL" : "WEB", language, {
    ...facts,
    merchant: owner.merchant.name,
    collector: await collectorOf(ctx),
    amount: amount === null ? null : formatDollars(amount),
    saved,
  });
  const merchantText = (purpose === "PAY" && session.bill?.consent?.merchantConsentText) || null;
  return { ...facts, text, merchantText, amount, bankName: account.bankName };
}

interface Agreed {
  text: string;
  ipAddress: string | null;
  userAgent: string | null;
  callerPhone?: string;
}

/** The consent to store, provided that the text agreed to is still the current one, word for word. */
export async function consentFrom(ctx: Context, session: Session, debit: Debit, agreed: Agreed): Promise<Consent> {
  const { text } = await authorizationFor(ctx, session, debit);
  if (agreed.text !== text) throw new Problem("wrong-state", "The authorization has changed since it was shown");
  const given = { merchantConsentText: text, collectionTimestamp: ctx.clock.now().toISOString() };
  if (session.payer.kind === "AGENT") {
    if (!agreed.callerPhone) throw invalidField("/agreement/callerPhone", "The caller's phone number is required");
    return { ...given, collectionDetails: { type: "TEL", tel: { inboundPhoneNumber: agreed.callerPhone } } };
  }
  if (!agreed.ipAddress)
    throw invalidField("/headers/x-forwarded-for", "X-Forwarded-For must end in the shopper's IP address");
  const web = { ipAddress: agreed.ipAddress, userAgent: agreed.userAgent || "unknown" };
  return { ...given, collectionDetails: { type: "WEB", web } };
}
