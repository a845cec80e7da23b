import type { Merchant } from "@/prisma/generated/client";
import { cachedLookup } from "@/server/platform/cache";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";

export type { Merchant };

/** A new merchant's `voidMinutes`. One that is older than the setting has voids off. */
export const NEW_VOID_MINUTES = 30;

/** Call `forget` after changing a merchant. */
export const merchantCache = cachedLookup("merchants", (ctx, id) => ctx.db.merchant.findUnique({ where: { id } }));

/** Active or not: work that has begun is finished even if its merchant is switched off. */
export async function merchantById(ctx: Context, id: string): Promise<Merchant> {
  const merchant = await merchantCache.get(ctx, id);
  if (!merchant) throw new Problem("merchant-not-found");
  return merchant;
}

export async function activeMerchant(ctx: Context, id: string): Promise<Merchant> {
  const merchant = await merchantById(ctx, id);
  if (!merchant.active) throw new Problem("merchant-not-found");
  return merchant;
}

export function minimumChargeOf(ctx: Context, merchant: Merchant): number {
  return Math.max(merchant.minimumCharge, ctx.processor.capabilities.minimumCharge);
}
