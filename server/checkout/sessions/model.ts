import type { CheckoutSession, PaymentMethodSetup } from "@/prisma/generated/client";
import type { Channel } from "@/prisma/generated/enums";
import type { Agent } from "@/server/core/merchants/agent";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Payment } from "@/server/core/payments/model";
import type { Bill } from "@/server/core/payments/requests";
import type { Payer } from "@/server/core/wallet/payer";
import { addMs, earliest, HOUR_MS, MINUTE_MS } from "@/server/platform/clock";
import type { Mode } from "./modes";
import type { Appearance, SessionConfig } from "./requests";

const IDLE_LIMIT_MS = 15 * MINUTE_MS;
const LIFE_LIMIT_MS = HOUR_MS;

/** Against card testing: five declined tries at saving end a checkout, as five at paying do. */
export const MAX_FAILED_SETUPS = 5;
export const MAX_SETUPS = 10;

export type StoredSession = Omit<CheckoutSession, "bill" | "config" | "appearance" | "agent"> & {
  bill: Bill | null;
  config: SessionConfig;
  appearance: Appearance | null;
  agent: Agent | null;
  /** Who holds the session's id. */
  payer: Exclude<Payer, { kind: "MERCHANT" }>;
};

/** A session with what its status and its screen depend on, all read at one moment. */
export interface Session extends StoredSession {
  /** The payment under its merchantTransactionId, whoever began it. Before using it, see attempts.ts. */
  billPayment: Payment | null;
  latestSetup: PaymentMethodSetup | null;
}

function payerOf(agent: Agent | null, parentId: string | null): StoredSession["payer"] {
  if (!agent) return { kind: "SHOPPER" };
  return parentId ? { kind: "LINK", sentBy: agent } : { kind: "AGENT", agent };
}

/** The Json columns hold what the request's schema let through. */
export function sessionFrom(row: CheckoutSession): StoredSession {
  const stored = row as unknown as StoredSession;
  return { ...stored, payer: payerOf(stored.agent, stored.parentId) };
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
