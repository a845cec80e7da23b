import type { Account } from "../core/account";
import type { CardRecord, Metadata, PaymentRecord } from "../core/records";
import { westernmostDate } from "../methods/cards";
import type { DeclineName } from "../test-data/declines";

const PARTIAL_PERCENT = 70;

export type Verdict = { approved: number } | { decline: DeclineName };

export function acceptsPartial(payment: PaymentRecord): boolean {
  return payment.options?.card?.request_partial_authorization === "if_available";
}

/** What the card's issuer answers to a request for the payment's amount. */
export function askIssuer(account: Account, payment: PaymentRecord, card: CardRecord): Verdict {
  if (card.behavior?.decline) return { decline: card.behavior.decline };
  if (westernmostDate(account.clock.nowMs()).getTime() >= Date.UTC(card.expYear, card.expMonth))
    return { decline: "expired_card" };
  const available = availableAmount(account, payment, card);
  if (available >= payment.amount) return { approved: payment.amount };
  return acceptsPartial(payment) && available > 0 ? { approved: available } : { decline: "insufficient_funds" };
}

function availableAmount({ features }: Account, payment: PaymentRecord, card: CardRecord): number {
  if (card.behavior?.limit === "partial") return Math.floor((payment.amount * PARTIAL_PERCENT) / 100);
  return card.behavior?.limit === "healthcare" && features.healthcareAmounts
    ? eligibleAmount(payment.metadata)
    : Infinity;
}

/** Prescriptions are part of the qualified amount, so they add nothing to it. */
function eligibleAmount({ iiasQualifiedAmount, iiasPrescriptionAmount, visionAmount }: Metadata = {}): number {
  if ((iiasQualifiedAmount ?? iiasPrescriptionAmount ?? visionAmount) === undefined) return Infinity;
  return cents(iiasQualifiedAmount) + cents(visionAmount);
}

function cents(text = ""): number {
  return /^\d+$/.test(text) ? Number(text) : 0;
}
