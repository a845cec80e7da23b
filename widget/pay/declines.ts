import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { AllocationView } from "@/server/core/payments/view";
import { declineMessage } from "../messages/decline-codes";
import type { PlainKey } from "../messages/translate";
import { eligibleAmount } from "../session/payment-options";
import { limitsHealthcareCard } from "./split-plans";

/** What a failed attempt suggests for the next. */

export const reasonOf = ({ error, paymentMethod }: AllocationView): PlainKey =>
  declineMessage(error?.errorDetails ?? {}, paymentMethod.type);

/** Issuers have no one code for "more than is eligible". Any other reason would fail a smaller share too. */
const MAY_BE_ABOVE_ELIGIBLE: PlainKey[] = ["decline_funds", "decline_generic", "decline_limit", "decline_unsupported"];

const failedAllocations = ({ payment }: CheckoutView): AllocationView[] =>
  payment?.status === "FAILED" ? (payment.paymentAllocations ?? []) : [];

/** The card that was just declined for the whole bill, if that may be because it is an HSA/FSA card. */
export function possibleHealthcareCard(view: CheckoutView): AllocationView | null {
  const { bill } = view;
  const [only, second] = failedAllocations(view);
  if (!only || second || !bill || !limitsHealthcareCard(bill) || eligibleAmount(bill) === 0) return null;
  return only.paymentMethod.type === "CARD" && MAY_BE_ABOVE_ELIGIBLE.includes(reasonOf(only)) ? only : null;
}

/** Whether one card was just declined for funds, so that a smaller share might go through. */
export function lackedFunds(view: CheckoutView): boolean {
  const declined = failedAllocations(view).filter(({ error }) => error);
  return declined.length === 1 && declined.every((allocation) => reasonOf(allocation) === "decline_funds");
}
