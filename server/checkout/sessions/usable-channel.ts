import type { Channel } from "@/prisma/generated/enums";
import type { Merchant } from "@/server/core/merchants/merchants";
import { canSend } from "@/server/core/messages/queue";
import { walletOf } from "@/server/core/wallet/methods";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { channelsOf, hasMode, type Session } from "./model";
import { allowsSavedMethod } from "./saved-method-rule";

type NewSession = Pick<Session, "config" | "agent" | "customerId">;

/** What keeps this session's holder from entering a card through the channel, or null. */
function obstacleTo(ctx: Context, session: NewSession, channel: Channel): string | null {
  const { agent } = session;
  if (channel === "WEBFORM") return agent && !agent.isAccessVerified ? "needs agent.isAccessVerified" : null;
  if (channel === "APPLE_PAY" || channel === "GOOGLE_PAY")
    return !agent && hasMode(session, "PAYMENT", "PAYMENT_WITH_WALLET") ? null : "needs a paying mode and no agent";
  if (!agent) return "needs an agent";
  const isSetUp = channel === "TEXT" || channel === "EMAIL" ? canSend(ctx, channel) : ctx.settings.casi !== null;
  return isSetUp ? null : "is not set up on this server";
}

/** Refuses a session whose holder could neither enter a method nor use a saved one. */
export async function requireUsableChannel(ctx: Context, session: NewSession, merchant: Merchant): Promise<void> {
  const channels = channelsOf(session, merchant);
  if (hasMode(session, "WALLET", "PAYMENT_METHOD_DISPLAY") || channels.bankAccount.includes("WEBFORM")) return;
  const allowed = [...new Set([...channels.card, ...channels.bankAccount])];
  if (allowed.some((channel) => !obstacleTo(ctx, session, channel))) return;
  if (hasMode(session, "PAYMENT_WITH_WALLET", "PAYMENT_METHOD_SELECT")) {
    const saved = await walletOf(ctx, session.customerId);
    if (saved.some((method) => allowsSavedMethod(channels, session.agent !== null, method))) return;
  }
  const obstacles = allowed.map((channel) => `${channel} ${obstacleTo(ctx, session, channel)}`);
  throw new Problem("feature-off", `No channel can be used in this checkout session: ${obstacles.join("; ")}`);
}
