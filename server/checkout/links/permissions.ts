import { LinkMode } from "@/prisma/generated/enums";
import type { Merchant } from "@/server/core/merchants/merchants";
import { canSend } from "@/server/core/messages/queue";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { channelsOf, hasMode, type Session } from "../sessions/model";

export const channelOf = (mode: LinkMode): "TEXT" | "EMAIL" => (mode.startsWith("TEXT") ? "TEXT" : "EMAIL");
export const isForPaying = (mode: LinkMode): boolean => mode.endsWith("PAY");

export interface LinkSender {
  parent: Session;
  merchant: Merchant;
  isGuest: boolean;
}

function maySave({ parent, isGuest }: LinkSender): boolean {
  if (isGuest || (parent.bill && parent.config.options.saveDisabled)) return false;
  return parent.bill !== null || hasMode(parent, "PAYMENT_METHOD_ENTRY", "WALLET", "PAYMENT_METHOD_SELECT");
}

/** A link can do nothing that its parent could not. */
export function linkRefusalOf(ctx: Context, sender: LinkSender, mode: LinkMode): Problem | null {
  const { parent, merchant } = sender;
  const channel = channelOf(mode);
  const { card, bankAccount } = channelsOf(parent, merchant);
  const off = (detail: string): Problem => new Problem("feature-off", detail);
  if (parent.payer.kind !== "AGENT") return off("Only an agent's checkout session can have a child session");
  if (![...card, ...bankAccount].includes(channel))
    return off(`The channel ${channel} is not allowed in this checkout session`);
  if (!canSend(ctx, channel)) return off(`The channel ${channel} is not set up on this server`);
  if (isForPaying(mode)) return parent.bill ? null : off(`${mode} needs a checkout session with a payment`);
  return maySave(sender) ? null : off(`${mode} needs a checkout session that can save to a known customer's wallet`);
}

export function offeredLinks(ctx: Context, sender: LinkSender): LinkMode[] {
  return sender.parent.payer.kind === "AGENT"
    ? Object.values(LinkMode).filter((mode) => !linkRefusalOf(ctx, sender, mode))
    : [];
}
