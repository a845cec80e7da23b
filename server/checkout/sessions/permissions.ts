import type { Channel } from "@/prisma/generated/enums";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { MethodSnapshot } from "@/server/core/wallet/model";
import type { Method } from "@/server/outside/processor/types";
import { Problem } from "@/server/platform/problems";
import { channelsOf, hasMode, type Session } from "./model";
import type { Mode } from "./modes";
import { allowsSavedMethod } from "./saved-method-rule";

/**
 * What a session's status, modes and channels allow. Every REST route and tRPC procedure comes through these checks.
 */

export function requireMode(session: Session, ...modes: Mode[]): void {
  if (!hasMode(session, ...modes))
    throw new Problem("forbidden", `This needs a checkout session in mode ${modes.join(" or ")}`);
}

export const WALLET_MODES: Mode[] = ["PAYMENT_WITH_WALLET", "WALLET", "PAYMENT_METHOD_SELECT"];

export function seesWallet(session: Session): boolean {
  return hasMode(session, ...WALLET_MODES);
}

export function canSplit(session: Session, merchant: Merchant): boolean {
  return merchant.splitTender && session.apiVersion > 1 && channelsOf(session, merchant).card.length > 0;
}

export function requireSplit(session: Session, merchant: Merchant): void {
  if (!canSplit(session, merchant))
    throw new Problem("feature-off", "Split tender is not turned on for this checkout session");
}

export function offersSavedMethod(
  session: Session,
  merchant: Merchant,
  method: Pick<Method, "type" | "digitalWallet">,
): boolean {
  return allowsSavedMethod(channelsOf(session, merchant), session.payer.kind === "AGENT", method);
}

/** The channel through which a new method came, if the session allows it. `keyedByPhone` must come from the server's records, never from the browser. */
export function channelOfNewMethod(
  session: Session,
  merchant: Merchant,
  method: MethodSnapshot,
  keyedByPhone: boolean,
): Channel {
  const channels = channelsOf(session, merchant);
  const wallet =
    method.digitalWallet === "APPLE_PAY" || method.digitalWallet === "GOOGLE_PAY" ? method.digitalWallet : null;
  const channel = keyedByPhone ? "TELEPHONIC_ENTRY" : (wallet ?? "WEBFORM");
  const allowed = method.type === "CARD" ? channels.card : channels.bankAccount;
  // A link is a form that travels by text or e-mail, so it is the link's channel that has to be allowed.
  const isLinksForm = channel === "WEBFORM" && session.linkChannel !== null && allowed.includes(session.linkChannel);
  if (!allowed.includes(channel) && !isLinksForm) {
    const kind = method.type === "CARD" ? "card" : "bankAccount";
    throw new Problem("feature-off", `The ${kind} channel ${channel} is not allowed in this checkout session`);
  }
  const { payer } = session;
  if (channel === "WEBFORM" && method.type === "CARD" && payer.kind === "AGENT" && !payer.agent.isAccessVerified) {
    throw new Problem("feature-off", "An agent may type a card only if isAccessVerified is true");
  }

  return channel;
}

export function requireOpen(session: Session): void {
  if (session.status === "EXPIRED") throw new Problem("session-expired");
  if (session.status !== "CREATED") throw new Problem("session-finished");
}
