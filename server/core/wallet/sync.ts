import type { Context } from "@/server/platform/context";
import { changeMethod } from "./changes";

/** Syncs a method that was updated or detached at the processor. */
export async function syncMethod(ctx: Context, processorMethodId: string): Promise<void> {
  const known = await ctx.db.paymentMethod.findFirst({ where: { processorMethodId, deletedAt: null } });
  if (!known) return;
  const { method, processorCustomerId } = await ctx.processor.readMethod(processorMethodId);
  const { last4, cardBrand, expiryMonth, expiryYear, holderName, zipCode } = method;
  await ctx.db.$transaction((tx) =>
    changeMethod(ctx, tx, { merchantId: known.merchantId, source: null }, known, (stored) => {
      // An edit that landed while the processor was being read has an event of its own on the way.
      if (JSON.stringify(stored) !== JSON.stringify(known)) return null;
      // A method with no customer has been detached, unless it is a bank account that still awaits verification.
      if (!processorCustomerId && stored.status !== "VERIFICATION_PENDING")
        return { deletedAt: ctx.clock.now(), isDefault: false };
      return {
        last4,
        cardBrand,
        expiryMonth,
        expiryYear,
        holderName: holderName ?? undefined,
        zipCode: zipCode ?? undefined,
      };
    }),
  );
}
