import { callWithRetries } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import type { KnownCustomer } from "../customers/identify";
import type { Agent } from "../merchants/agent";
import type { Merchant } from "../merchants/merchants";
import type { MethodSnapshot, SavePreferences } from "./model";
import type { InlineMethod } from "./requests";

export interface WalletOwner {
  merchant: Merchant;
  customer: KnownCustomer;
  agent: Agent | null;
}

export interface NewMethod {
  method: MethodSnapshot;
  preferences: SavePreferences;
}

export function requireManufacturerCards({ merchant, agent }: Pick<WalletOwner, "merchant" | "agent">): void {
  if (!merchant.manufacturerCards)
    throw new Problem("feature-off", "Manufacturer cards are not turned on for this merchant");
  if (!agent) throw new Problem("feature-off", "Only an agent can add a manufacturer card");
}

/** Asks the processor what a token stands for, and checks that it is this customer's to use. */
export async function readToken(ctx: Context, owner: WalletOwner, inline: InlineMethod): Promise<NewMethod> {
  const { nameOnCard, manufacturerCard, healthcareCard } = inline.paymentMethodDetails ?? {};
  if (manufacturerCard) requireManufacturerCards(owner);
  const unknownToken = (): Problem =>
    new Problem("method-unusable", "vendorPaymentMethodId is not a payment method that can be used");
  const { method, processorCustomerId } = await callWithRetries(
    ctx,
    () => ctx.processor.readMethod(inline.vendorPaymentMethodId),
    unknownToken,
  );
  if (processorCustomerId && processorCustomerId !== owner.customer.processorCustomerId) {
    // A concurrent request may have created this customer at the processor since `owner` was read.
    const attachedTo = await ctx.db.customer.findUnique({ where: { processorCustomerId }, select: { id: true } });
    if (attachedTo?.id !== owner.customer.id) throw unknownToken();
  }
  if (inline.type && inline.type !== method.type) {
    throw new Problem("method-unusable", `vendorPaymentMethodId is a ${method.type}, not a ${inline.type}`);
  }
  const isCard = method.type === "CARD";
  return {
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
