import { customerById } from "@/server/core/customers/customers";
import { activeMerchant } from "@/server/core/merchants/merchants";
import type { WalletOwner } from "@/server/core/wallet/tokens";
import type { Context } from "@/server/platform/context";
import type { Session } from "./model";

export async function walletOwnerOf(ctx: Context, session: Session): Promise<WalletOwner> {
  const [merchant, customer] = await Promise.all([
    activeMerchant(ctx, session.merchantId),
    customerById(ctx, session.customerId),
  ]);
  return { merchant, customer, agent: session.agent };
}
