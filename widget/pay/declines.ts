import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { AllocationView } from "@/server/core/payments/view";
import { declineMessage } from "../messages/decline-codes";
import type { PlainKey } from "../messages/translate";
import { eligibleAmount, payableCards } from "../session/payment-options";
import type { Side } from "./allocations";
import { healthcareShare, isHealthcareCard, limitsHealthcareCard } from "./split-plans";

/** What a failed attempt suggests for the next. */

export const reasonOf = ({ error, paymentMethod }: AllocationView): PlainKey =>
  declineMessage(error?.errorDetails ?? {}, paymentMethod.type);

/** Issuers have no one code for "more than is eligible". Any other reason would fail a smaller share too. */
const MAY_BE_ABOVE_ELIGIBLE: PlainKey[] = ["decline_funds", "decline_generic", "decline_limit", "decline_unsupported"];

const failedAllocations = ({ payment }: CheckoutView): AllocationView[] =>
  payment?.status === "FAILED" ? (payment.paymentAllocations ?? []) : [];

/** The card that was just declined, if that may be because it is an HSA/FSA card and was not treated as one. */
export function possibleHealthcareCard(view: CheckoutView): AllocationView | null {
  const { bill } = view;
  const tried = failedAllocations(view);
  const [declined, another] = tried.filter(({ error }) => error);
  if (!declined || another || !bill || !limitsHealthcareCard(bill) || eligibleAmount(bill) === 0) return null;
  const wasTreated =
    tried.some(({ paymentMethod }) => isHealthcareCard(paymentMethod)) ||
    declined.amount === healthcareShare(view, bill);
  const mayBe = declined.paymentMethod.type === "CARD" && MAY_BE_ABOVE_ELIGIBLE.includes(reasonOf(declined));
  return mayBe && !wasTreated ? declined : null;
}

/** The HSA/FSA card of the split that just failed, if it was to pay all that it may and the other card was declined. */
function fullHealthcareCard(view: CheckoutView): AllocationView | undefined {
  const share = view.bill && healthcareShare(view, view.bill);
  return failedAllocations(view).find(
    ({ error, amount, paymentMethod }) => !error && amount === share && isHealthcareCard(paymentMethod),
  );
}

/** The side that was just declined, if that may be because the two cards were put in each other's places. */
export function misplacedSide(view: CheckoutView): Side | null {
  const named = fullHealthcareCard(view);
  const isCertain = payableCards(view).some((card) => card.id === named?.paymentMethod.id && isHealthcareCard(card));
  if (!named || isCertain) return null;
  const tried = failedAllocations(view);
  const side = tried[0] === named ? 1 : 0;
  const declined = tried[side];
  return declined?.error && MAY_BE_ABOVE_ELIGIBLE.includes(reasonOf(declined)) ? side : null;
}

/** Whether one card was just declined for funds, so that a smaller share might go through. */
export function lackedFunds(view: CheckoutView): boolean {
  // An HSA/FSA card that pays all that is eligible can take none of the other card's share.
  if (fullHealthcareCard(view)) return false;
  const declined = failedAllocations(view).filter(({ error }) => error);
  return declined.length === 1 && declined.every((allocation) => reasonOf(allocation) === "decline_funds");
}
