import type { Merchant } from "@/server/core/merchants/merchants";
import { canSend } from "@/server/core/messages/queue";
import type { Context } from "@/server/platform/context";
import { orNotFound, Problem } from "@/server/platform/problems";
import type { AgentContext } from "@/server/staff/agent-context";
import { findCaller } from "../customers/callers";
import { managerNames } from "./managers";

const NO_CHANNEL =
  "Every channel is off for this merchant. A manager or an admin can turn one on under Features and channels, on the merchant’s page of the dashboard";

/** What each checkout of the console needs. */
export async function requireCallerAndChannel(ctx: Context, merchant: Merchant, callerId: string): Promise<void> {
  orNotFound(await findCaller(ctx, merchant, callerId), "caller");
  if (merchant.cardChannels.length + merchant.bankAccountChannels.length === 0)
    throw new Problem("feature-off", NO_CHANNEL);
}

type Channel = "TELEPHONIC_ENTRY" | "TEXT" | "EMAIL" | "WEBFORM";

/** Why an agent has no way to take a new card. */
export interface MissingChannels {
  /** Channels that would give them one, and that the merchant has turned off. */
  off: Channel[];
  /** Channels that the install lacks the settings for. */
  notSetUp: Channel[];
  isAccessVerified: boolean;
  managers: string[];
}

/** Null if the agent can take a new card by keypad, by link or by typing it. */
export async function missingChannels(
  ctx: Context,
  { merchant, agent }: AgentContext,
): Promise<MissingChannels | null> {
  const isAccessVerified = agent.isAccessVerified === true;
  const setUp = {
    TELEPHONIC_ENTRY: ctx.settings.casi !== null,
    TEXT: canSend(ctx, "TEXT"),
    EMAIL: canSend(ctx, "EMAIL"),
  };
  const remote = ["TELEPHONIC_ENTRY", "TEXT", "EMAIL"] as const;
  const usable: Channel[] = [
    ...remote.filter((channel) => setUp[channel]),
    ...(isAccessVerified ? (["WEBFORM"] as const) : []),
  ];
  if (usable.some((channel) => merchant.cardChannels.includes(channel))) return null;
  return {
    off: usable,
    notSetUp: remote.filter((channel) => !setUp[channel]),
    isAccessVerified,
    managers: await managerNames(ctx, merchant.id),
  };
}
