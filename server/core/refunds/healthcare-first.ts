import type { Allocation } from "../payments/model";

type Card = Pick<Allocation, "amount" | "healthcare"> & { method: { healthcareCard: boolean } };

const carried = ({ healthcare }: Card): number => (healthcare ? healthcare.qualified + healthcare.vision : 0);
const isWhollyEligible = (card: Card): boolean => carried(card) >= card.amount;

/**
 * Puts first the card that carried the healthcare amounts. Where both carried some, that is the one marked HSA/FSA, else
 * the one that paid for nothing else, else the one that carried more.
 */
export function healthcareFirst<Paid extends Card>(cards: Paid[]): Paid[] {
  const by = (a: Card, b: Card, has: (card: Card) => boolean | number): number => Number(has(b)) - Number(has(a));
  return cards.toSorted(
    (a, b) =>
      by(a, b, (card) => card.method.healthcareCard && carried(card) > 0) ||
      by(a, b, isWhollyEligible) ||
      (isWhollyEligible(a) ? 0 : by(a, b, carried)),
  );
}
