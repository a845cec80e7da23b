import { customerById } from "@/server/core/customers/customers";
import { activeMerchant } from "@/server/core/merchants/merchants";
import { openMedications } from "@/server/core/wallet/medications";
import type { InlineMethod } from "@/server/core/wallet/requests";
import { type NewMethod, readToken, type WalletOwner } from "@/server/core/wallet/tokens";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import type { Session } from "./model";
import { requireMode, WALLET_MODES } from "./permissions";
import { requireProcessorCalls } from "./processor-calls";

export async function walletOwnerOf(ctx: Context, session: Session): Promise<WalletOwner> {
  const [merchant, customer] = await Promise.all([
    activeMerchant(ctx, session.merchantId),
    customerById(ctx, session.customerId),
  ]);
  return {
    merchant,
    customer,
    payer: session.payer,
    medications: openMedications(ctx, session.config.sealedMedications),
  };
}

/** Reads a token that the holder sent. One that stands for a saved method is theirs only in a mode that shows the wallet. */
export async function readHoldersToken(
  ctx: Context,
  session: Session,
  owner: WalletOwner,
  inline: InlineMethod,
): Promise<NewMethod> {
  await requireProcessorCalls(ctx, session, 1);
  const { saved, twin: _twin, ...token } = await readToken(ctx, owner, inline);
  if (!saved) return token;
  requireMode(session, ...WALLET_MODES);
  if (saved.status === "INVALIDATED") throw new Problem("method-unusable");
  return token;
}
