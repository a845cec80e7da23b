import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { AllocationView } from "@/server/core/payments/view";
import { declineMessage } from "../messages/decline-codes";
import type { PlainKey } from "../messages/translate";
import { eligibleAmount } from "../session/payment-options";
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

/** Whether one card was just declined for funds, so that a smaller share might go through. */
export function lackedFunds(view: CheckoutView): boolean {
  const declined = failedAllocations(view).filter(({ error }) => error);
  return declined.length === 1 && declined.every((allocation) => reasonOf(allocation) === "decline_funds");
}
