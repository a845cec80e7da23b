import { amountText } from "@/components/ui/money";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import { eligibleShareOf } from "@/server/core/payments/healthcare";
import type { UsedMethodView } from "@/server/core/wallet/view";
import { type Bill, canEnter, eligibleAmount, payableCards } from "../session/payment-options";
import type { Side, TypedAllocation } from "./allocations";

/** Used in place of a saved card's id when the shopper enters a new card. It is also that method's type. */
export const NEW_CARD = "CARD";

export interface SplitPlan {
  cards: [string, string];
  /** Null while the shares are as preset. */
  typed: TypedAllocation | null;
  /** The side that the screen names as the HSA/FSA card. Null in a split made by hand. */
  healthcareSide: Side | null;
}

export const isHealthcareCard = (card: UsedMethodView): boolean => card.paymentMethodDetails.healthcareCard;

export function offersSplit(view: CheckoutView, bill: Bill): boolean {
  const hasTwoCards = canEnter(view, "CARD") || payableCards(view).length > 1;
  return view.canSplit && hasTwoCards && bill.amount >= 2 * view.minimumCharge;
}

/** Whether an HSA/FSA card may not pay all of the bill. */
export const limitsHealthcareCard = (bill: Bill): boolean =>
  bill.healthcare !== null && eligibleAmount(bill) < bill.amount;

/** What an HSA/FSA card pays beside another card. Null if this bill or this checkout has no such split. */
export function healthcareShare(view: CheckoutView, bill: Bill): number | null {
  return offersSplit(view, bill) ? eligibleShareOf(eligibleAmount(bill), bill.amount, view.minimumCharge) : null;
}

/** A saved card that is not marked HSA/FSA, or else a new one. */
export function ordinaryCard(view: CheckoutView, except: string): string {
  return payableCards(view).find((card) => card.id !== except && !isHealthcareCard(card))?.id ?? NEW_CARD;
}

/** Starts with the card that was chosen, so that what has been typed stays. */
export function splitByHand(view: CheckoutView, bill: Bill, chosen: string | undefined): SplitPlan {
  const cards = payableCards(view);
  const first = chosen ?? cards[0]?.id ?? NEW_CARD;
  const others = cards.filter(({ id }) => id !== first);
  const isFirstMarked = cards.some((card) => card.id === first && isHealthcareCard(card));
  const second = limitsHealthcareCard(bill)
    ? (!isFirstMarked && healthcareShare(view, bill) !== null && others.find(isHealthcareCard)?.id) ||
      ordinaryCard(view, first)
    : (others[0]?.id ?? NEW_CARD);
  return { cards: [first, second], typed: null, healthcareSide: null };
}

/** The HSA/FSA card and another. `isIt` says that the chosen card is, or may well be, the HSA/FSA card. */
export function healthcareSplit(view: CheckoutView, chosen: string | undefined, isIt: boolean): SplitPlan {
  const plan = (cards: [string, string], healthcareSide: Side = 0): SplitPlan => ({
    cards,
    typed: null,
    healthcareSide,
  });
  if (chosen && isIt) return plan([chosen, ordinaryCard(view, chosen)]);
  const marked = payableCards(view).find(isHealthcareCard)?.id;
  // Only the first side keeps the fields of a new card.
  if (marked && chosen === NEW_CARD) return plan([NEW_CARD, marked], 1);
  return plan([marked ?? NEW_CARD, chosen ?? ordinaryCard(view, NEW_CARD)]);
}

export function lastSplit(view: CheckoutView, bill: Bill): SplitPlan | null {
  const [first, second] = view.payment?.paymentAllocations ?? [];
  if (!first || !second || !view.canSplit || first.amount + second.amount !== bill.amount) return null;
  const share = healthcareShare(view, bill);
  const side = ([0, 1] as const).find((each) => isHealthcareCard((each ? second : first).paymentMethod));
  const healthcareSide = share === null ? null : (side ?? null);
  const isPreset = healthcareSide !== null && (healthcareSide ? second : first).amount === share;
  return {
    cards: [first.paymentMethod.id ?? NEW_CARD, second.paymentMethod.id ?? NEW_CARD],
    typed: isPreset ? null : { side: 0, text: amountText(first.amount) },
    healthcareSide,
  };
}
