import type { CheckoutSession } from "@/prisma/generated/client";
import type { Channel } from "@/prisma/generated/enums";
import type { Agent } from "@/server/core/merchants/agent";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Bill } from "@/server/core/payments/requests";
import { addMs, earliest, HOUR_MS, MINUTE_MS } from "@/server/platform/clock";
import type { Mode } from "./modes";
import type { Appearance, SessionConfig } from "./requests";

const IDLE_LIMIT_MS = 15 * MINUTE_MS;
const LIFE_LIMIT_MS = HOUR_MS;

/** Against card testing: five declined tries at saving end a checkout, as five at paying do. */
export const MAX_FAILED_SETUPS = 5;
export const MAX_SETUPS = 10;

export type Session = Omit<CheckoutSession, "bill" | "config" | "appearance" | "agent"> & {
  bill: Bill | null;
  config: SessionConfig;
  appearance: Appearance | null;
  agent: Agent | null;
};

/** The Json columns hold what the request's schema let through. */
export function sessionFrom(row: CheckoutSession): Session {
  return row as unknown as Session;
}

export function lastPossibleExpiry({ createdAt }: Pick<Session, "createdAt">): Date {
  return addMs(createdAt, LIFE_LIMIT_MS);
}

export function expiryAfterActivity(session: Pick<Session, "createdAt">, now: Date): Date {
  return earliest([addMs(now, IDLE_LIMIT_MS), lastPossibleExpiry(session)]) ?? now;
}

export function hasMode({ config }: Pick<Session, "config">, ...modes: Mode[]): boolean {
  return modes.some((mode) => config.modes.includes(mode));
}

/** Whether an agent is at this session's screen. A link records its agent too, but the shopper opens it. */
export function isAgentsOwn({ agent, parentId }: Pick<Session, "agent" | "parentId">): boolean {
  return agent !== null && parentId === null;
}

export interface Channels {
  card: Channel[];
  bankAccount: Channel[];
}

/** The channels that both the merchant and the session allow. A session that names channels for one kind of method gets none of the other. */
export function channelsOf({ config }: Pick<Session, "config">, merchant: Merchant): Channels {
  const { card, bankAccount } = config.paymentMethodChannel ?? {};
  if (!card?.length && !bankAccount?.length)
    return { card: merchant.cardChannels, bankAccount: merchant.bankAccountChannels };
  const common = (offered: Channel[], requested: Channel[] = []): Channel[] =>
    offered.filter((channel) => requested.includes(channel));
  return { card: common(merchant.cardChannels, card), bankAccount: common(merchant.bankAccountChannels, bankAccount) };
}
