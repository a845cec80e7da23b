import type { PayerKind } from "@/prisma/generated/enums";
import type { Presence } from "@/server/outside/processor/types";
import type { Agent } from "../merchants/agent";

/** Who is acting. It is decided once, from the token or the stored checkout session, and never from a request's body. */
export type Payer =
  | { kind: "SHOPPER" }
  /** Whoever holds a link. The agent who sent it goes on record, but is not acting. */
  | { kind: "LINK"; sentBy: Agent }
  | { kind: "AGENT"; agent: Agent }
  /** A merchant's server, which may speak for one of its agents. */
  | { kind: "MERCHANT"; agent: Agent | null };

export function merchantPayer(agent?: Agent | null): Payer {
  return { kind: "MERCHANT", agent: agent ?? null };
}

export function actingAgentOf(payer: Payer): Agent | null {
  return "agent" in payer ? payer.agent : null;
}

export function isCustomerPresent(kind: PayerKind | null): boolean {
  return kind === "SHOPPER" || kind === "LINK";
}

/** What a payment or a set-up stores of its payer. */
export interface StoredPayer {
  payer: PayerKind | null;
  agent: Agent | null;
  /** A 3-D Secure challenge can be shown. */
  shopperPresent: boolean;
}

export function storedPayerOf(payer: Payer, authRequired = false): StoredPayer {
  return {
    payer: payer.kind,
    agent: payer.kind === "LINK" ? payer.sentBy : actingAgentOf(payer),
    shopperPresent: authRequired && isCustomerPresent(payer.kind),
  };
}

export function presenceOf({
  payer,
  agent,
  shopperPresent,
}: Omit<StoredPayer, "agent"> & { agent: unknown }): Presence {
  if (shopperPresent) return "SHOPPER";
  if (isCustomerPresent(payer)) return "SHOPPER_WITHOUT_CHALLENGE";
  return agent ? "AGENT" : "NOBODY";
}
