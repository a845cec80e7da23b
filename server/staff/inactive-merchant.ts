import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import type { Staff } from "./authorize";

/** Read past the cache of merchants, so that switching one off stops its staff at once on every copy of the app. */
export async function requireActiveMerchant(ctx: Context, id: string, consequence: string): Promise<Merchant> {
  const merchant = await ctx.db.merchant.findUnique({ where: { id } });
  if (!merchant) throw new Problem("merchant-not-found");
  if (!merchant.active) throw new Problem("forbidden", `${merchant.name} is inactive, so ${consequence}`);
  return merchant;
}

/** An admin belongs to no merchant, and can still settle what an inactive one has left. */
export async function requireMayMoveMoney(ctx: Context, { merchantId }: Staff): Promise<void> {
  if (merchantId) await requireActiveMerchant(ctx, merchantId, "its staff can’t move money. Ask an admin");
}
