import type { KnownCustomer } from "../customers/identify";
import type { Merchant } from "../merchants/merchants";
import type { Context } from "../platform/context";
import type { Agent } from "../platform/fields";
import { Problem } from "../platform/problems";
import { askProcessor } from "../processor/ask";
import type { MethodSnapshot, SavePreferences } from "./model";
import type { InlineMethod } from "./requests";

export interface Holder {
  merchant: Merchant;
  customer: KnownCustomer;
  agent: Agent | null;
}

export interface NewMethod {
  method: MethodSnapshot;
  preferences: SavePreferences;
}

export function requireManufacturerCards({ merchant, agent }: Pick<Holder, "merchant" | "agent">): void {
  if (!merchant.manufacturerCards)
    throw new Problem("feature-off", "Manufacturer cards are not turned on for this merchant");
  if (!agent) throw new Problem("feature-off", "Only an agent can add a manufacturer card");
}

/** Asks the processor what a token stands for, and checks that it is this customer's to use. */
export async function readToken(ctx: Context, holder: Holder, inline: InlineMethod): Promise<NewMethod> {
  const { nameOnCard, manufacturerCard, healthcareCard } = inline.paymentMethodDetails ?? {};
  if (manufacturerCard) requireManufacturerCards(holder);
  const unknownToken = (): Problem =>
    new Problem("method-unusable", "vendorPaymentMethodId is not a payment method that can be used");
  const { method, processorCustomerId } = await askProcessor(
    ctx,
    () => ctx.processor.readMethod(inline.vendorPaymentMethodId),
    unknownToken,
  );
  if (processorCustomerId && processorCustomerId !== holder.customer.processorCustomerId) {
    // Another request may have made the processor's customer since this one read its own.
    const owner = await ctx.db.customer.findUnique({ where: { processorCustomerId }, select: { id: true } });
    if (owner?.id !== holder.customer.id) throw unknownToken();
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
