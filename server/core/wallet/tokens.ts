import { callWithRetries } from "@/server/outside/processor/call";
import type { Method } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { runStatement } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import type { KnownCustomer } from "../customers/identify";
import { areOneCustomer } from "../customers/survivors";
import type { Agent } from "../merchants/agent";
import type { Merchant } from "../merchants/merchants";
import { type Medication, readManufacturerMark } from "./medications";
import type { MethodExtras, MethodSnapshot, PaymentMethod, SavePreferences } from "./model";
import { actingAgentOf, type Payer } from "./payer";
import type { InlineMethod } from "./requests";

export interface WalletOwner {
  merchant: Merchant;
  customer: KnownCustomer;
  payer: Payer;
  /** Those that a checkout session offers for a manufacturer card. */
  medications?: Medication[];
}

export interface NewMethod {
  method: MethodSnapshot;
  extras: MethodExtras;
  preferences: SavePreferences;
  /** Set if the token is attached to another of this person's processor customers, as after a merge. It must stay there. */
  attachedTo: string | null;
}

export function requireManufacturerCards({ merchant, agent }: { merchant: Merchant; agent: Agent | null }): void {
  if (!merchant.manufacturerCards)
    throw new Problem("feature-off", "Manufacturer cards are not turned on for this merchant");
  if (!agent) throw new Problem("feature-off", "Only an agent can add a manufacturer card");
}

const unknownToken = (): Problem =>
  new Problem("method-unusable", "vendorPaymentMethodId is not a payment method that can be used");

export interface WalletMatch {
  /** The entry that the token stands for. */
  saved: PaymentMethod | null;
  /** The entry for the same card or account, even if the token is a new one. */
  twin: PaymentMethod | null;
}

const ENTRIES_LIKE = {
  name: "entries-like-token",
  text: `
    SELECT *, "customerId" = (SELECT surviving_customer($1::uuid)) AS "isOwn" FROM payment_methods
    WHERE "processorMethodId" = $2
      OR "customerId" = (SELECT surviving_customer($1::uuid)) AND type::text = $3 AND fingerprint = $4`,
};

/** A token that was removed, or is another customer's, is refused. */
async function matchInWallet(
  ctx: Context,
  customerId: string,
  method: Method,
  isAttached: boolean,
): Promise<WalletMatch> {
  const { processorMethodId, type, fingerprint } = method;
  const values = [customerId, processorMethodId, type, fingerprint];
  const entries = await runStatement<PaymentMethod & { isOwn: boolean }>(ctx.pool, ENTRIES_LIKE, values);
  const own = entries.filter(({ isOwn, deletedAt }) => isOwn && !deletedAt);
  const twin = own[0] ?? null;
  // Saving a card again gives its entry a new token, and the old one stays attached for a while.
  const saved = own.find((entry) => entry.processorMethodId === processorMethodId) ?? (isAttached ? twin : null);
  if (!saved && entries.some((entry) => entry.processorMethodId === processorMethodId)) throw unknownToken();
  return { saved, twin };
}

/** Asks the processor what a token stands for, and checks that it is this customer's to use. */
export async function readToken(
  ctx: Context,
  owner: WalletOwner,
  inline: InlineMethod,
): Promise<NewMethod & WalletMatch> {
  const { nameOnCard, healthcareCard } = inline.paymentMethodDetails ?? {};
  const { manufacturerCard, sealedMedication } = readManufacturerMark(
    ctx,
    inline.paymentMethodDetails,
    owner.medications ?? [],
    "/paymentMethod",
  );
  if (manufacturerCard) requireManufacturerCards({ merchant: owner.merchant, agent: actingAgentOf(owner.payer) });
  const { method, processorCustomerId, funding, routingNumber, isBlocked } = await callWithRetries(
    ctx,
    () => ctx.processor.readMethod(inline.vendorPaymentMethodId),
    unknownToken,
  );
  const attachedTo = processorCustomerId === owner.customer.processorCustomerId ? null : processorCustomerId;
  if (attachedTo) {
    // It may be a merged customer's, or a concurrent request may have created it since `owner` was read.
    const holder = await ctx.db.customer.findUnique({
      where: { processorCustomerId: attachedTo },
      select: { id: true },
    });
    if (!holder || !(await areOneCustomer(ctx.db, holder.id, owner.customer.id))) throw unknownToken();
  }
  if (inline.type && inline.type !== method.type) {
    throw new Problem("method-unusable", `vendorPaymentMethodId is a ${method.type}, not a ${inline.type}`);
  }
  const match = await matchInWallet(ctx, owner.customer.id, method, processorCustomerId !== null);
  if (isBlocked) throw new Problem("bank-account-blocked");
  const isCard = method.type === "CARD";
  return {
    ...match,
    attachedTo,
    extras: { funding, routingNumber, ...(isCard && { sealedMedication }) },
    method: {
      ...method,
      holderName: nameOnCard ?? method.holderName,
      nickname: inline.nickname || null,
      manufacturerCard: isCard && Boolean(manufacturerCard),
      healthcareCard: isCard && Boolean(healthcareCard),
    },
    preferences: { isDefault: inline.default, ...(isCard && { manufacturerCard, healthcareCard }) },
  };
}
