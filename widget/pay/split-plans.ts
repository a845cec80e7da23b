import { amountText } from "@/components/ui/money";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { MethodView } from "@/server/core/wallet/view";
import { type Bill, canEnter, eligibleAmount, payableCards } from "../session/payment-options";
import { healthcareAllocation, type TypedAllocation } from "./allocations";

/** Used in place of a saved card's id when the shopper enters a new card. */
export const NEW_CARD = "new";

export interface SplitPlan {
  cards: [string, string];
  typed: TypedAllocation;
}

export const isHealthcareCard = (card: MethodView): boolean => card.paymentMethodDetails.healthcareCard;

export function offersSplit(view: CheckoutView, bill: Bill): boolean {
  const hasTwoCards = canEnter(view, "CARD") || payableCards(view).length > 1;
  return view.canSplit && hasTwoCards && bill.amount >= 2 * view.minimumCharge;
}

/** Half each, starting with the card that was chosen. */
export function evenSplit(view: CheckoutView, bill: Bill, chosenId?: string): SplitPlan {
  const ids = payableCards(view).map(({ id }) => id);
  const [first = NEW_CARD, second = NEW_CARD] = [
    ...ids.filter((id) => id === chosenId),
    ...ids.filter((id) => id !== chosenId),
  ];
  return { cards: [first, second], typed: { side: 0, text: amountText(Math.ceil(bill.amount / 2)) } };
}

export function eligibleAllocation(view: CheckoutView, bill: Bill): number | null {
  return healthcareAllocation(eligibleAmount(bill), bill.amount, view.minimumCharge);
}

/** The eligible amount on a saved HSA/FSA card, and the rest on an ordinary one. Null if there is no such card or amount. */
export function healthcareSplit(view: CheckoutView, bill: Bill, preferred: string[] = []): SplitPlan | null {
  const cards = payableCards(view);
  const eligible = eligibleAllocation(view, bill);
  const pick = (among: MethodView[]): MethodView | undefined =>
    among.find(({ id }) => preferred.includes(id)) ?? among[0];
  const healthcare = pick(cards.filter(isHealthcareCard));
  if (!healthcare || eligible === null) return null;
  const other = pick(cards.filter((card) => !isHealthcareCard(card)));
  return { cards: [healthcare.id, other?.id ?? NEW_CARD], typed: { side: 0, text: amountText(eligible) } };
}

export function lastSplit(view: CheckoutView): SplitPlan | null {
  const [first, second] = view.payment?.paymentAllocations ?? [];
  if (!first || !second || !view.canSplit || first.amount + second.amount !== view.bill?.amount) return null;
  return {
    cards: [first.paymentMethod.id ?? NEW_CARD, second.paymentMethod.id ?? NEW_CARD],
    typed: { side: 0, text: amountText(first.amount) },
  };
}
